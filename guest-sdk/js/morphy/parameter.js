// A parameter, whose type is that of its default.

import { Float } from "./codec/float.js";
import { encode, isRecord } from "./codec/packer.js";
import { show } from "./show.js";

/**
 * `fit` gives a value as the morphism should see it, or throws the reason that it does not fit.
 * @typedef {{ name: string, fit: (value: unknown) => unknown }} Type
 * @typedef {{ name: string, type: Type, encoded: Uint8Array }} Parameter
 */

/** @param {string} name @param {unknown} preset @returns {Parameter} */
export const parameter = (name, preset) => ({
  name,
  encoded: encode(preset),
  type: typeOf(preset),
});

/** @param {Parameter} one @param {Parameter} other */
export const isDeclaredAlike = (one, other) =>
  one.type.name === other.type.name && one.encoded.join() === other.encoded.join();

/**
 * @param {string} name
 * @param {string} wanted
 * @param {(value: unknown) => boolean} accepts
 * @param {(value: never) => unknown} convert
 * @returns {Type}
 */
function type(name, wanted, accepts, convert = (value) => value) {
  return {
    name,
    fit(value) {
      if (!accepts(value)) throw new TypeError(`expected ${wanted}, got ${show(value)}`);
      return convert(/** @type {never} */ (value));
    },
  };
}

/** @param {unknown} value */
const isNumeric = (value) => typeof value === "number" || typeof value === "bigint";
/** @param {unknown} value */
const isWhole = (value) => typeof value === "bigint" || Number.isInteger(value);

const ANY = type("any", "any value", () => true);
const BOOLEAN = type("boolean", "true or false", (value) => typeof value === "boolean");
const STRING = type("string", "a string", (value) => typeof value === "string");
const INTEGER = type("integer", "an integer of at most 53 bits", Number.isSafeInteger);
const NUMBER = type("number", "a number", isNumeric, Number);
const BIGINT = type("bigint", "an integer", isWhole, BigInt);
const BYTES = type("Uint8Array", "bytes", (value) => value instanceof Uint8Array);
const OBJECT = type("object", "an object", isRecord);
const MAP = type(
  "Map",
  "a map",
  (value) => value instanceof Map || isRecord(value),
  (/** @type {object} */ value) => (value instanceof Map ? value : new Map(Object.entries(value))),
);

/** @param {unknown} preset @returns {Type} */
function typeOf(preset) {
  if (preset === null) return ANY;
  if (typeof preset === "boolean") return BOOLEAN;
  if (typeof preset === "string") return STRING;
  if (typeof preset === "bigint") return BIGINT;
  if (Number.isSafeInteger(preset)) return INTEGER;
  if (typeof preset === "number" || preset instanceof Float) return NUMBER;
  if (preset instanceof Uint8Array) return BYTES;
  if (preset instanceof Map) return MAP;
  if (!Array.isArray(preset)) return OBJECT;

  const item = common(preset.map(typeOf));
  const fitEach = (/** @type {unknown[]} */ items) => items.map(item.fit);
  return type(`${item.name}[]`, "an array", Array.isArray, fitEach);
}

/**
 * The narrowest type that covers all of these.
 * @param {Type[]} types
 */
function common(types) {
  if (types.length === 0) return ANY;
  if (types.every(({ name }) => name === types[0].name)) return types[0];
  return types.every((one) => one === INTEGER || one === NUMBER) ? NUMBER : ANY;
}
