// What the morphisms that have no rows may return, and how it reaches the host.

import * as host from "morphy:spec/host@1.0.0";
import { KEY, Seed } from "../case.js";
import { encode, Packer } from "../codec/packer.js";
import { blocksOf, isPart } from "../report.js";
import { show, wrongReturn } from "../show.js";
import { SheetCase } from "./sheet.js";

/** Seeds go to the host whenever this many of them, or of their bytes, are waiting. */
const CHUNK_SEEDS = 4096;
const CHUNK_BYTES = 1 << 20;

/** @param {unknown} seeds @param {string} pool */
export function emitSeeds(seeds, pool) {
  let [inputs, expected] = [new Packer(), new Packer()];
  for (const seed of iterable(seeds, "seeds")) {
    if (seed instanceof Seed) {
      inputs.push(seed.input);
      expected.push(seed.expected);
    } else {
      inputs.push(seed);
      expected.pushAbsent();
    }
    if (inputs.ends.length === CHUNK_SEEDS || inputs.size + expected.size >= CHUNK_BYTES) {
      host.emit(pool, inputs.values(), expected.values());
      [inputs, expected] = [new Packer(), new Packer()];
    }
  }
  host.emit(pool, inputs.values(), expected.values());
}

/** @param {unknown} cases */
export function keptKeys(cases) {
  const keys = Array.from(iterable(cases, "cases"), (kept) => {
    if (kept instanceof SheetCase) return kept[KEY];
    throw new TypeError(`a set filter keeps cases of its pool, not ${show(kept)}`);
  });
  return new Uint32Array(keys);
}

/** @param {unknown} report */
export function blocks(report) {
  if (!isPart(report)) throw wrongReturn(report, "a string, a Table, a Chart or a Report");
  return blocksOf(report);
}

/** @param {unknown} variants */
export function variations(variants) {
  const named =
    variants instanceof Map
      ? [...variants]
      : Array.from(iterable(variants, "variants"), (one) => [one, one]);
  return named.map(([name, value]) => {
    if (typeof name === "object" && !(name instanceof Number)) {
      throw new TypeError(`${show(name)} cannot name a variant; return a Map from names to values`);
    }
    return { name: String(name), data: encode(value) };
  });
}

/**
 * A string is iterable, but is never what was meant.
 * @param {unknown} value
 * @param {string} items
 */
function iterable(value, items) {
  if (typeof value === "object" && value !== null && Symbol.iterator in value) {
    return /** @type {Iterable<unknown>} */ (value);
  }
  throw wrongReturn(value, `an array or other iterable of ${items}`);
}
