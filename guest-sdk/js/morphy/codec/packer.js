// Encodes values as canonical CBOR, laid end to end.

import { show } from "../show.js";
import { Float } from "./float.js";
import * as wire from "./wire.js";

const MAX_DEPTH = 128;
const MAX_HEAD = 9;
const utf8 = new TextEncoder();
// The engine looks a global up afresh each time that it is named.
const { isSafeInteger } = Number;
const { isArray } = Array;

/** @param {unknown} value */
export const encode = (value) => new Packer().push(value).values().bytes;

export class Packer {
  bytes = new Uint8Array(256);
  view = new DataView(this.bytes.buffer);
  capacity = this.bytes.length;
  size = 0;
  /** @type {number[]} */
  ends = [];

  /**
   * Adds a value, or throws and adds nothing.
   * @param {unknown} value
   */
  push(value) {
    const start = this.size;
    try {
      this.write(value, 0);
    } catch (error) {
      this.size = start;
      throw error;
    }
    this.ends.push(this.size);
    return this;
  }

  /** Adds the absence of a value. */
  pushAbsent() {
    this.ends.push(this.size);
  }

  /** @returns {import("../guest/wit.js").Values} */
  values() {
    return { bytes: this.bytes.subarray(0, this.size), ends: new Uint32Array(this.ends) };
  }

  /** @private @param {unknown} value @param {number} depth */
  write(value, depth) {
    if (this.size + MAX_HEAD > this.capacity) this.reserve(MAX_HEAD);
    if (typeof value === "number") {
      // Beyond 2⁵³ every float is whole, and as an integer it would come back a BigInt.
      if (!isSafeInteger(value)) this.float(value);
      else if (value < 0) this.head(wire.NEGATIVE, -1 - value);
      else if (value > 0 || 1 / value > 0) this.head(wire.UNSIGNED, value);
      else this.float(value);
    } else if (typeof value === "string") this.text(value);
    else if (typeof value === "boolean") this.bytes[this.size++] = value ? wire.TRUE : wire.FALSE;
    else if (value === null) this.bytes[this.size++] = wire.NULL;
    else if (isArray(value)) this.array(value, depth + 1);
    else if (typeof value === "bigint") this.bigint(value);
    else if (value instanceof Float) this.float(value.valueOf());
    else if (value instanceof Uint8Array) this.byteString(value);
    else if (value instanceof Map) this.map([...value], depth + 1);
    else if (isRecord(value)) this.map(Object.entries(value), depth + 1);
    else throw new TypeError(`${show(value)} is not a value that a case can hold`);
  }

  /** @private @param {number} major @param {number} argument */
  head(major, argument) {
    const at = this.size;
    if (argument < wire.ONE_BYTE) {
      this.bytes[at] = major | argument;
      this.size = at + 1;
    } else if (argument <= 0xff) {
      this.bytes[at] = major | wire.ONE_BYTE;
      this.bytes[at + 1] = argument;
      this.size = at + 2;
    } else if (argument <= 0xffff) {
      this.bytes[at] = major | wire.TWO_BYTES;
      this.view.setUint16(at + 1, argument);
      this.size = at + 3;
    } else if (argument <= 0xffff_ffff) {
      this.bytes[at] = major | wire.FOUR_BYTES;
      this.view.setUint32(at + 1, argument);
      this.size = at + 5;
    } else this.longHead(major, BigInt(argument));
  }

  /** @private @param {number} major @param {bigint} argument */
  longHead(major, argument) {
    this.bytes[this.size] = major | wire.EIGHT_BYTES;
    this.view.setBigUint64(this.size + 1, argument);
    this.size += 9;
  }

  /** @private @param {number} value */
  float(value) {
    const at = this.size;
    this.bytes[at] = wire.FLOAT;
    this.view.setFloat64(at + 1, value);
    this.size = at + 9;
  }

  /** @private @param {bigint} value */
  bigint(value) {
    const [major, argument] = value < 0n ? [wire.NEGATIVE, -1n - value] : [wire.UNSIGNED, value];
    if (argument <= 0xffff_ffffn) this.head(major, Number(argument));
    else if (argument < 2n ** 64n) this.longHead(major, argument);
    else {
      const hex = argument.toString(16);
      const pairs = (hex.length % 2 ? `0${hex}` : hex).match(/../g) ?? [];
      this.bytes[this.size++] = value < 0n ? wire.BIG_NEGATIVE : wire.BIG_UNSIGNED;
      this.byteString(Uint8Array.from(pairs, (pair) => Number.parseInt(pair, 16)));
    }
  }

  /** @private @param {string} text */
  text(text) {
    // Most text is ASCII, whose length is known ahead, so it can be encoded in place.
    const { length } = text;
    const start = this.size;
    this.reserve(MAX_HEAD + length);
    this.head(wire.TEXT, length);
    const { read } = utf8.encodeInto(text, this.bytes.subarray(this.size, this.size + length));
    if (read === length) {
      this.size += length;
    } else if (!text.isWellFormed()) {
      throw new TypeError(
        "a string with half of a surrogate pair is not text that a case can hold",
      );
    } else {
      this.size = start;
      this.byteString(utf8.encode(text), wire.TEXT);
    }
  }

  /** @private @param {Uint8Array} bytes */
  byteString(bytes, major = wire.BYTES) {
    this.reserve(MAX_HEAD + bytes.length);
    this.head(major, bytes.length);
    this.bytes.set(bytes, this.size);
    this.size += bytes.length;
  }

  /** @private @param {unknown[]} items @param {number} depth */
  array(items, depth) {
    if (depth > MAX_DEPTH) throw tooDeep();
    const { length } = items;
    this.head(wire.ARRAY, length);
    for (let i = 0; i < length; i++) this.write(items[i], depth);
  }

  /** @private @param {[unknown, unknown][]} entries @param {number} depth */
  map(entries, depth) {
    if (depth > MAX_DEPTH) throw tooDeep();
    const { length } = entries;
    this.head(wire.MAP, length);
    for (let i = 0; i < length; i++) {
      this.write(entries[i][0], depth);
      this.write(entries[i][1], depth);
    }
  }

  /** @private @param {number} more */
  reserve(more) {
    if (this.size + more <= this.capacity) return;
    const bytes = new Uint8Array(Math.max(this.size + more, this.capacity * 2));
    bytes.set(this.bytes);
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
    this.capacity = bytes.length;
  }
}

/**
 * Whether an object's own fields are all there is to it, as they are not for a Set or a Date.
 * @param {unknown} value
 * @returns {value is Record<string, unknown>}
 */
export const isRecord = (value) => Object.prototype.toString.call(value) === "[object Object]";

const tooDeep = () => new RangeError(`a value holds itself, or is nested over ${MAX_DEPTH} deep`);
