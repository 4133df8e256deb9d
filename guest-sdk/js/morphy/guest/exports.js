// The exports of the WIT. This module loads after the user's, and serves the spec that they made.

/** @import { Batch, Result, Values } from "./wit.js" */
import * as host from "morphy:spec/host@1.0.0";
import * as environment from "wasi:cli/environment@0.2.12";
import { decode, Unpacker } from "../codec/unpacker.js";
import { outside } from "../outside.js";
import { definitions } from "../spec.js";
import { SKIP } from "../verdict.js";
import { once, onRows } from "./call.js";
import { describe, only } from "./describe.js";
import { explain } from "./explain.js";
import { readFile } from "./files.js";
import { blocks, emitSeeds, keptKeys, variations } from "./returns.js";
import { answers, measurement, numbers, results, YES } from "./rows.js";
import { Sheet } from "./sheet.js";

const definition = only(definitions);
const description = describe(definition);
const all = definition.morphisms;
let isSeeding = false;

outside.log = (level, message) => host.log(level, message);
outside.readFile = readFile;
outside.variables = () => Object.fromEntries(environment.getEnvironment());
outside.ask = (prompt) => {
  if (!isSeeding) throw new Error("only a seed maker can ask the operator");
  return host.ask(prompt);
};

export const morphisms = {
  describe: () => description,

  /**
   * @param {number} index
   * @param {number} position
   * @param {Uint8Array} value
   * @returns {Result<void>}
   */
  checkParameter(index, position, value) {
    try {
      all[index].parameters[position].type.fit(decode(value));
      return { tag: "ok", val: undefined };
    } catch (misfit) {
      return { tag: "err", val: /** @type {Error} */ (misfit).message };
    }
  },

  /** @param {number} index @param {bigint} seed */
  makeSeeds(index, seed) {
    isSeeding = true;
    const result = whole(index, seed, (seeds) =>
      emitSeeds(seeds, all[index].options.pool ?? "main"),
    );
    isSeeding = false;
    return result;
  },

  /** @param {number} index @param {Uint8Array} variant @param {Batch} batch */
  mutate: (index, variant, batch) =>
    results(onRows(all[index], index, batch, new Sheet(batch.cases), { variant })),

  /** @param {Uint32Array} indices @param {Batch} batch */
  check(indices, batch) {
    const sheet = new Sheet(batch.cases);
    return Array.from(indices, (index) => answers(onRows(all[index], index, batch, sheet)));
  },

  /** @param {number} index @param {Batch} batch */
  measureCases: (index, batch) => numbers(rows(index, batch)),
  /** @param {number} index @param {Batch} batch */
  filterCases: (index, batch) => answers(rows(index, batch)),
  /** @param {number} index @param {Batch} batch */
  execute: (index, batch) => results(rows(index, batch)),
  /** @param {number} index @param {Batch} batch */
  request: (index, batch) => results(rows(index, batch)),
  /** @param {number} index @param {Batch} batch */
  sameClass: (index, batch) => answers(rows(index, batch)),

  /** @param {number} index @param {Batch} batch @param {Values} values */
  reply(index, batch, values) {
    const { reply } = all[index];
    if (!reply) return { values, failures: [] };
    const responses = new Unpacker(values);
    return results(onRows(reply, index, batch, new Sheet(batch.cases), { responses }));
  },

  /** @param {number} index @param {bigint} seed */
  measureSet: (index, seed) => whole(index, seed, measurement, Number.NaN),
  /** @param {number} index @param {bigint} seed */
  filterSet: (index, seed) => whole(index, seed, keptKeys),
  /** @param {number} index @param {bigint} seed */
  analyse: (index, seed) => whole(index, seed, blocks),
  /** @param {number} index @param {bigint} seed */
  listVariants: (index, seed) => whole(index, seed, variations),

  /** @param {number | undefined} helper @param {Batch} batch */
  validate(helper, batch) {
    if (helper !== undefined) return answers(rows(helper, batch));
    // JavaScript declares no types, so any value is an input.
    return { codes: new Uint8Array(batch.rows.length / batch.width).fill(YES), notes: [] };
  },
};

/** @param {number} index @param {Batch} batch */
function rows(index, batch) {
  return onRows(all[index], index, batch, new Sheet(batch.cases));
}

/**
 * Calls a morphism that has no rows, and converts what it returns.
 * @template T
 * @param {number} index
 * @param {bigint} seed
 * @param {(returned: unknown) => T} convert
 * @param {T} [skipped] The reply if it skips, for a kind that may.
 * @returns {Result<T>}
 */
function whole(index, seed, convert, skipped) {
  try {
    return { tag: "ok", val: convert(once(all[index], index, seed)) };
  } catch (thrown) {
    if (thrown === SKIP && skipped !== undefined) return { tag: "ok", val: skipped };
    return { tag: "err", val: explain(thrown, all[index]) };
  }
}
