// The values that are easy to get wrong: tests/specs/values, in JavaScript.

import { float, Spec, Table } from "morphy";

/** @type {Spec<unknown, unknown>} */
const spec = new Spec("values", {
  doc: "The values that are easy to get wrong, made, wrapped and handed back.",
});

/** @param {[unknown, unknown][]} entries */
const map = (...entries) => new Map(entries);

spec.seedMaker("awkward", () => [
  null,
  true,
  false,
  0,
  1,
  -1,
  2n ** 53n + 1n,
  -(2n ** 64n),
  2n ** 70n,
  -(2n ** 70n),
  float(1),
  0.1,
  -0,
  Number.NaN,
  Number.POSITIVE_INFINITY,
  Number.NEGATIVE_INFINITY,
  "",
  "naïve 🦀",
  Uint8Array.of(),
  Uint8Array.of(0, 255),
  [],
  {},
  [[null, { a: [] }]],
  map(["z", 1], ["2", 2], ["1", 3]),
  map([1, "one"], [null, "none"], [[1, 2], "pair"]),
  { $float: "NaN" },
  { ["__proto__"]: 1 },
]);

spec.datamorphism("wrap", (value) => [value]);

spec.executer("identity", (value) => value);

spec.analyser("dump", (pool) => {
  const table = new Table("Cases", ["id", "input", "output"]);
  for (const { id, input, output } of pool) table.row(id, input, output);
  return table;
});
