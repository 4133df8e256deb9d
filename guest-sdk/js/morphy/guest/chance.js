// The random numbers of the row in hand. `Math.random` draws on them too, so that no result
// depends on which rows an instance has seen before.

import { Rng } from "../rng.js";

/** A row loop sets `row` and clears `rng`. The generator is only made if the row asks for it. */
export const chance = {
  /** @type {(row: number) => number | bigint} */
  seedOf: () => 0,
  row: 0,
  /** @type {Rng | undefined} */
  rng: undefined,
};

export function rowRng() {
  chance.rng ??= new Rng(chance.seedOf(chance.row));
  return chance.rng;
}

/**
 * A seed from a row's inputs (FNV-1a), for a morphism that is not `random` and so is sent none.
 * @param {import("./wit.js").Batch} batch
 * @param {number} row
 * @param {number} arity
 */
export function hashRow({ cases: { inputs }, rows, width }, row, arity) {
  let hash = 0x811c9dc5;
  for (const position of rows.subarray(row * width, row * width + arity)) {
    for (let at = inputs.ends[position - 1] ?? 0; at < inputs.ends[position]; at++) {
      hash = Math.imul(hash ^ inputs.bytes[at], 0x01000193);
    }
  }
  return hash;
}
