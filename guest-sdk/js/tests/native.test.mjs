// What a native test makes by hand: cases, pools, generators and reports.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as morphy from "../morphy/index.js";
import { blocksOf } from "../morphy/report.js";

const { Case, Chart, Pool, Report, Rng, Table } = morphy;

test("the package exports just what it declares", () => {
  const declarations = readFileSync(new URL("../morphy/morphy.d.ts", import.meta.url), "utf8");
  const declared = declarations.match(/(?<=^export (class|const|function) )\w+/gm) ?? [];
  assert.deepEqual(Object.keys(morphy), declared.toSorted());
});

test("a case's origins and verdicts say what it is", () => {
  const seed = new Case(1);
  const mutant = new Case(2, { origins: [seed], verdicts: new Map([["rule", "failed"]]) });
  assert.deepEqual([seed.isMutant, seed.failed], [false, false]);
  assert.deepEqual([mutant.isMutant, mutant.failed], [true, true]);
});

test("a pool tells a null output from none, and a case from its twin", () => {
  const [waiting, done] = [new Case(1), new Case(1, { output: null })];
  const pool = new Pool([waiting, done]);
  assert.equal(pool.size, 2);
  assert.deepEqual([...pool.executed()], [done]);
  assert.deepEqual([...pool.others(done)], [waiting]);
});

test("a generator depends on all 64 bits of its seed, and on nothing else", () => {
  const firsts = [1, 1n, 2, 1n + 2n ** 63n].map((seed) => new Rng(seed).random());
  assert.equal(firsts[0], firsts[1]);
  assert.equal(new Set(firsts).size, 3);
});

test("first draws from neighbouring seeds are even, and reach both bounds", () => {
  const counts = [0, 0, 0, 0];
  for (let seed = 0; seed < 4000; seed++) counts[new Rng(seed).integer(0, 3)] += 1;
  for (const count of counts) assert.ok(Math.abs(count - 1000) < 100, `${counts}`);
});

test("shuffling reaches every order", () => {
  const rng = new Rng(0);
  assert.equal(new Set(Array.from({ length: 100 }, () => rng.shuffled("abc").join(""))).size, 6);
});

test("skip and fail throw errors that a test can name", () => {
  assert.throws(morphy.skip, { name: "Skip" });
  assert.throws(() => morphy.fail("why"), { name: "Failure", message: "why" });
});

test("a report keeps its parts in order, and bars share their categories", () => {
  const bars = Chart.bars("Bars", "x", "y").bar("a", "p", 1).bar("a", "q", 2).bar("b", "q", 3);
  const [text, chart] = blocksOf(new Report("Hello").add(new Report(bars)));
  assert.deepEqual(text, { tag: "text", val: "Hello" });
  assert.ok(chart.tag === "chart");
  assert.deepEqual(chart.val.categories, ["p", "q"]);
  assert.deepEqual(chart.val.series[1].xs, Float64Array.of(1));
});

test("a table refuses a row of the wrong length", () => {
  assert.throws(() => new Table("T", ["a", "b"]).row(1), /2 heading\(s\), but the row has 1/);
});
