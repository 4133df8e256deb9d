// Morphisms are plain functions, so they can be tested in Node with no build.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Case, Pool, Rng } from "morphy";
import { distinctLengths, leastFirst, randomLists, sort } from "./spec.js";

/** @param {number[]} input @param {number[]} output */
const executed = (input, output) => new Case(input, { output });

test("randomLists makes as many as it is asked for", () => {
  assert.equal([...randomLists({ rng: new Rng(1), count: 5 })].length, 5);
});

test("leastFirst tells sorting by value from sorting as text", () => {
  assert.equal(leastFirst(executed([10, 9], sort([10, 9]))), true);
  assert.equal(leastFirst(executed([10, 9], [10, 9])), false);
  assert.throws(() => leastFirst(executed([], [])), { name: "Skip" });
});

test("distinctLengths counts each length once", () => {
  assert.equal(distinctLengths(new Pool([new Case([1]), new Case([2]), new Case([1, 2])])), 2);
});
