// Calls a morphism's function: where each of its arguments comes from.

/** @import { Morphism } from "../morphism.js" */
/** @import { Sheet } from "./sheet.js" */
/** @import * as wit from "./wit.js" */
import * as host from "morphy:spec/host@1.0.0";
import { decode, Unpacker } from "../codec/unpacker.js";
import { chance, hashRow, rowRng } from "./chance.js";
import { PagedPool } from "./paged-pool.js";
import { SheetCase } from "./sheet.js";

/**
 * A morphism, ready to be applied to each row of a batch.
 * @typedef {{ morphism: Morphism, count: number, apply: (row: number) => unknown }} Call
 */

/**
 * @param {Morphism} morphism
 * @param {number} index
 * @param {wit.Batch} batch
 * @param {Sheet} sheet
 * @param {{ variant?: Uint8Array, responses?: Unpacker }} [extras]
 * @returns {Call}
 */
export function onRows(morphism, index, batch, sheet, { variant, responses } = {}) {
  const { body, arity, options } = morphism;
  const { rows, width, randomSeeds } = batch;
  const values = morphism.takes === "output" ? sheet.outputs : sheet.inputs;
  const takesCases = morphism.takes === "case";
  const context = morphism.hasContext ? contextMaker(morphism, index, variant) : undefined;
  const taken = Math.min(arity, width);
  chance.seedOf = (row) => (options.random ? randomSeeds[row] : hashRow(batch, row, taken));

  // The engine only interprets, so the commonest shapes are spared an array and a spread.
  /** @param {number} row */
  const apply = (row) => {
    chance.row = row;
    chance.rng = undefined;
    const start = row * width;
    const first = takesCases ? new SheetCase(sheet, rows[start]) : values.get(rows[start]);
    if (arity === 1) return context ? body(first, context()) : body(first);
    if (responses) {
      const response = responses.get(row);
      return context ? body(first, response, context()) : body(first, response);
    }
    const second = takesCases ? new SheetCase(sheet, rows[start + 1]) : values.get(rows[start + 1]);
    if (arity === 2) return context ? body(first, second, context()) : body(first, second);

    const all = [first, second];
    for (let at = start + 2; at < start + arity; at++) {
      all.push(takesCases ? new SheetCase(sheet, rows[at]) : values.get(rows[at]));
    }
    return context ? body(...all, context()) : body(...all);
  };
  return { morphism, count: rows.length / width, apply };
}

/**
 * Calls a morphism that has no rows.
 * @param {Morphism} morphism
 * @param {number} index
 * @param {bigint} randomSeed
 */
export function once(morphism, index, randomSeed) {
  const { body, takes, hasContext } = morphism;
  chance.seedOf = () => randomSeed;
  chance.rng = undefined;
  const pool = takes === "pool" ? [new PagedPool("main")] : [];
  return hasContext ? body(...pool, contextMaker(morphism, index)()) : body(...pool);
}

/**
 * Gives a function that makes a row's context. What a row could change is made afresh for it.
 * @param {Morphism} morphism
 * @param {number} index
 * @param {Uint8Array} [variant]
 */
function contextMaker({ options, parameters }, index, variant) {
  /** @type {Record<string, unknown>} */
  const shared = {};
  /** @type {{ name: string, make: () => unknown }[]} */
  const fresh = options.random ? [{ name: "rng", make: rowRng }] : [];
  /** @param {string} name @param {() => unknown} make */
  const addValue = (name, make) => {
    shared[name] = make();
    if (typeof shared[name] === "object") fresh.push({ name, make });
  };

  for (const name of options.pools ?? []) shared[name] = new PagedPool(name);
  if (variant?.length) addValue("variant", () => decode(variant));
  if (options.parameters) {
    const values = new Unpacker(host.parameters(index));
    for (const [position, { name, type }] of parameters.entries()) {
      if (!Object.hasOwn(options.parameters, name)) continue; // Only its other step takes it.
      addValue(name, () => type.fit(values.get(position)));
    }
  }

  return () => {
    const context = { ...shared };
    for (let i = 0; i < fresh.length; i++) context[fresh[i].name] = fresh[i].make();
    return context;
  };
}
