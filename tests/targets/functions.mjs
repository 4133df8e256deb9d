// Functions under test. Most double a number, and go wrong at 7.

import { writeSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import common from "./common.cjs";

/** @param {unknown} value */
export const identity = (value) => value;

/** @param {any} value */
export const kind = (value) => value?.constructor?.name ?? "null";

/** @param {number} x */
export async function noisy(x) {
  console.log(JSON.stringify({ id: x + 1, output: -1 }));
  writeSync(1, "half a line");
  await setTimeout(1);
  return common.model.scale(x);
}

/** @param {number} x */
export async function rejecting(x) {
  if (x === 7) throw new RangeError("no sevens");
  return 2 * x;
}

/** @param {number} x */
export const forgetful = (x) => (x === 7 ? undefined : 2 * x);

/** @param {number} x */
export const exiting = (x) => (x === 7 ? process.exit(3) : 2 * x);
