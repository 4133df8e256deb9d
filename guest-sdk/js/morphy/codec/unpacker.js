// Decodes values that are laid end to end, in the canonical CBOR that the host always sends.

import * as wire from "./wire.js";

const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });

/** @param {Uint8Array} bytes */
export const decode = (bytes) => new Unpacker({ bytes, ends: [bytes.length] }).get(0);

export class Unpacker {
  /** @param {{ bytes: Uint8Array, ends: ArrayLike<number> }} values */
  constructor({ bytes, ends }) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.ends = ends;
    this.at = 0;
    /** Values that cannot be changed, and so can be shared. @type {unknown[]} */
    this.primitives = new Array(ends.length);
  }

  /**
   * The value at a position, or undefined if it is absent. Objects are made afresh each time, so
   * that one row cannot change what another sees.
   * @param {number} position
   */
  get(position) {
    const known = this.primitives[position];
    if (known !== undefined) return known;
    const { ends } = this;
    const start = position === 0 ? 0 : ends[position - 1];
    if (!(start < ends[position])) return undefined;
    this.at = start;
    const value = this.read();
    if (typeof value !== "object") this.primitives[position] = value;
    return value;
  }

  /** @private @returns {unknown} */
  read() {
    const at = this.at++;
    const first = this.bytes[at];
    if (first < wire.ONE_BYTE) return first;
    if (first === wire.FLOAT) {
      this.at = at + 9;
      return this.view.getFloat64(at + 1);
    }
    if (first >= wire.TAG) return this.special(first);

    const major = first & 0xe0;
    const size = first & 0x1f;
    if (size === wire.EIGHT_BYTES) return this.long(major);
    const argument = size < wire.ONE_BYTE ? size : this.argument(size);
    if (major === wire.UNSIGNED) return argument;
    if (major === wire.NEGATIVE) return -1 - argument;
    if (major === wire.ARRAY) return this.array(argument);
    if (major === wire.MAP) return this.object(argument);
    const content = this.bytes.subarray(this.at, this.at + argument);
    this.at += argument;
    // The host's arrays are of another realm, where `slice` would make one that fails `instanceof`.
    return major === wire.TEXT ? utf8.decode(content) : new Uint8Array(content);
  }

  /** @private @param {number} size */
  argument(size) {
    const { at } = this;
    this.at = at + (1 << (size - wire.ONE_BYTE));
    if (size === wire.ONE_BYTE) return this.bytes[at];
    return size === wire.TWO_BYTES ? this.view.getUint16(at) : this.view.getUint32(at);
  }

  /**
   * An integer of eight bytes. Nothing in a sandbox is that long.
   * @private
   * @param {number} major
   */
  long(major) {
    const argument = this.view.getBigUint64(this.at);
    this.at += 8;
    const value = major === wire.NEGATIVE ? -1n - argument : argument;
    return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  }

  /** @private @param {number} first */
  special(first) {
    if (first === wire.NULL) return null;
    if (first === wire.TRUE || first === wire.FALSE) return first === wire.TRUE;
    if (first !== wire.BIG_UNSIGNED && first !== wire.BIG_NEGATIVE) {
      throw new RangeError(`no value in canonical CBOR starts with 0x${first.toString(16)}`);
    }
    const argument = BigInt(`0x${hex(/** @type {Uint8Array} */ (this.read()))}`);
    return first === wire.BIG_NEGATIVE ? -1n - argument : argument;
  }

  /** @private @param {number} length */
  array(length) {
    const items = [];
    for (let i = 0; i < length; i++) items[i] = this.read();
    return items;
  }

  /** @private @param {number} length */
  object(length) {
    /** @type {Record<string, unknown>} */
    const object = {};
    for (let left = length; left > 0; left--) {
      const key = this.read();
      // An object puts keys that are numerals first, and assigning to `__proto__` adds no key.
      if (typeof key !== "string" || key < ":" || key === "__proto__") {
        /** @type {[unknown, unknown][]} */
        const entries = [...Object.entries(object), [key, this.read()]];
        while (entries.length < length) entries.push([this.read(), this.read()]);
        return objectOrMap(entries);
      }
      object[key] = this.read();
    }
    return object;
  }
}

/**
 * An object if one keeps these keys as they are, and else a Map.
 * @param {[unknown, unknown][]} entries
 */
function objectOrMap(entries) {
  if (entries.some(([key]) => typeof key !== "string")) return new Map(entries);
  const object = Object.fromEntries(entries);
  return Object.keys(object).every((key, i) => key === entries[i][0]) ? object : new Map(entries);
}

/** @param {Uint8Array} bytes */
export const hex = (bytes) =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
