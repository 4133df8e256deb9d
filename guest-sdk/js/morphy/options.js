// Checks the names and options that a spec gives, so that a slip is reported at its own line.

import { isRecord } from "./codec/packer.js";
import { show } from "./show.js";

/** A mistake in how a spec is put together. */
export class SpecError extends Error {
  name = "SpecError";
}

/** The engine has no Unicode tables, so which letters beyond ASCII count is left to the host. */
const NAME = /^[\w\u0080-\uffff-]{1,100}$/;

/** @typedef {[wanted: string, accepts: (value: unknown) => boolean]} Rule */

/** @param {unknown} value */
const isName = (value) => typeof value === "string" && NAME.test(value);
/** @param {unknown} value */
const isText = (value) => typeof value === "string";
/** @param {unknown} value */
const isReference = (value) => isText(value) || typeof value === "function";

/** @type {Rule} */
const FLAG = ["true or false", (value) => typeof value === "boolean"];
/** @type {Rule} */
const TEXT = ["a string", isText];
/** @type {Rule} */
const TEXTS = ["an array of strings", (value) => Array.isArray(value) && value.every(isText)];
/** @type {Rule} */
const REFERENCE = ["a registered function or its name", isReference];
/** @type {Rule} */
const INTEGER = ["an integer", Number.isInteger];

/** @type {Record<string, Rule>} */
const CONTEXT = {
  parameters: ["an object of defaults", isRecord],
  pools: ["an array of names", (value) => Array.isArray(value) && value.every(isName)],
  random: FLAG,
};

/** @type {Record<string, Rule>} */
const COMMON = { doc: TEXT, optional: FLAG, ...CONTEXT };

/** @type {Record<string, Record<string, Rule>>} */
const RULES = {
  Spec: { doc: TEXT, folders: TEXTS, variables: TEXTS },
  seedMaker: { ...COMMON, pool: ["a name", isName] },
  datamorphism: {
    ...COMMON,
    arity: INTEGER,
    cases: FLAG,
    distinct: FLAG,
    unordered: FLAG,
    filter: REFERENCE,
    variants: REFERENCE,
  },
  metamorphism: {
    ...COMMON,
    arity: INTEGER,
    after: [
      "a datamorphism, its name, or an array of these",
      (value) => [value].flat().length > 0 && [value].flat().every(isReference),
    ],
    on: [
      '"seed", "mutant" or "all"',
      (value) => ["seed", "mutant", "all"].some((on) => on === value),
    ],
    message: TEXT,
  },
  executer: { ...COMMON, default: FLAG },
  request: { ...COMMON, default: FLAG, target: TEXT },
  reply: CONTEXT,
};

/** @param {string} kind @param {unknown} options */
export function checkOptions(kind, options) {
  if (!isRecord(options)) throw new SpecError(`options go in an object, not ${show(options)}`);
  const rules = RULES[kind] ?? COMMON;
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name)) {
      const known = Object.keys(rules).join(", ");
      throw new SpecError(`${kind} has no option \`${name}\`; it has ${known}`);
    }
    const [wanted, accepts] = rules[name];
    if (!accepts(value)) throw new SpecError(`\`${name}\` must be ${wanted}, not ${show(value)}`);
  }
}

/**
 * Checks a name's spelling, and that it is free.
 * @param {string} name
 * @param {string[]} taken
 */
export function checkName(name, taken = []) {
  if (!isName(name)) {
    throw new SpecError(`expected a name of 1 to 100 letters, digits, _ and -, got ${show(name)}`);
  }
  const twin = taken.find((other) => isSameName(name, other));
  if (twin === name) throw new SpecError(`the name \`${name}\` is taken; choose another`);
  if (twin)
    throw new SpecError(`\`${name}\` is the same name as \`${twin}\`: case, _ and - do not count`);
}

/** @param {string} name */
const normalised = (name) => name.replace(/[_-]/g, "").toLowerCase();

/** @param {string} one @param {string} other */
export const isSameName = (one, other) => normalised(one) === normalised(other);
