// Registering morphisms: what is described to the host, and which mistakes are refused.

import assert from "node:assert/strict";
import { test } from "node:test";
import { describe, only } from "../morphy/guest/describe.js";
import { float, Spec } from "../morphy/index.js";
import { parameter } from "../morphy/parameter.js";
import { definitions } from "../morphy/spec.js";

const one = (/** @type {unknown} */ x) => x;
const two = (/** @type {unknown} */ a, /** @type {unknown} */ b) => [a, b];

/** @param {(spec: Spec) => void} fill */
function described(fill) {
  definitions.length = 0;
  fill(new Spec("example"));
  return describe(only(definitions)).morphisms;
}

test("registering gives back the function", () => {
  assert.equal(new Spec("example").executer("run", one), one);
});

test("arity counts the arguments ahead of the context", () => {
  const kinds = described((spec) => {
    spec.datamorphism("pair", two);
    spec.datamorphism("jitter", { random: true }, two);
    spec.datamorphism("many", { arity: 5 }, (...inputs) => inputs);
  }).map(({ kind }) => kind.val?.arity);
  assert.deepEqual(kinds, [2, 1, 5]);
});

test("a metamorphism applies to what its arguments and options say", () => {
  const [, ...rules] = described((spec) => {
    spec.datamorphism("pi_minus", one);
    spec.metamorphism("alone", one);
    spec.metamorphism("paired", two);
    spec.metamorphism("seeded", { on: "seed" }, one);
    spec.metamorphism("following", { after: [one, "piMinus", "foreign"] }, two);
  });
  assert.deepEqual(
    rules.map(({ kind }) => kind.val?.appliesTo),
    [
      { tag: "all" },
      { tag: "mutants" },
      { tag: "seeds" },
      { tag: "after", val: ["pi_minus", "pi_minus", "foreign"] },
    ],
  );
});

const three = (/** @type {unknown} */ a, /** @type {unknown} */ b, /** @type {unknown} */ c) => [
  a,
  b,
  c,
];

test("a request and its reply are one executer, which asks for what either does", () => {
  const [remote, bare, ...others] = described((spec) => {
    spec.request("remote", { target: "model", default: true, parameters: { scale: 1 } }, two);
    const options = { parameters: { offset: 0, scale: 1 }, pools: ["known"], random: true };
    assert.equal(spec.reply(two, options, three), three);
    spec.request("bare", one);
  });
  assert.deepEqual(remote.kind, { tag: "executer", val: { preferred: true, target: "model" } });
  assert.deepEqual(bare.kind, { tag: "executer", val: { preferred: false, target: "" } });
  assert.deepEqual(
    [remote.parameters.map(({ name }) => name), remote.pools, remote.random, others],
    [["scale", "offset"], ["known"], true, []],
  );
});

test("sameClass is a helper that asks for outputs", () => {
  const [{ kind, columns }] = described((spec) => spec.sameClass("identical", Object.is));
  assert.equal(kind.tag, "same-class");
  assert.ok("output" in columns && columns.output);
});

test("validity is a helper that asks for inputs alone", () => {
  const [{ kind, columns }] = described((spec) => spec.validity("whole", Number.isInteger));
  assert.deepEqual([kind.tag, columns], ["validity", { input: true }]);
});

/** @type {[RegExp, (spec: Spec) => unknown][]} */
const MISTAKES = [
  [/expected a name/, (spec) => spec.executer("two words", one)],
  [/executer has no option `distinct`/, (spec) => spec.executer("run", { distinct: true }, one)],
  [/`on` must be "seed"/, (spec) => spec.metamorphism("rule", JSON.parse('{"on": "x"}'), one)],
  [/cannot be async/, (spec) => spec.executer("run", async (x) => x)],
  [/must take 1 to 16 inputs/, (spec) => spec.datamorphism("none", () => 1)],
  [/takes 2 argument\(s\) but is given 1/, (spec) => spec.executer("run", two)],
  [/not both/, (spec) => spec.metamorphism("rule", { after: "d", on: "all" }, one)],
  [/seeds have no origins/, (spec) => spec.metamorphism("rule", { on: "seed" }, two)],
  [/`rng` is taken/, (spec) => spec.seedMaker("s", { random: true, parameters: { rng: 1 } }, one)],
  [/same name as `a_b`/, (spec) => [spec.executer("a_b", one), spec.executer("aB", one)]],
  [
    /default executer already/,
    (spec) => ["a", "b"].map((name) => spec.executer(name, { default: true }, one)),
  ],
  [/not registered with `caseFilter`/, (spec) => spec.datamorphism("d", { filter: "f" }, one)],
  [
    /has 2 origin\(s\)/,
    (spec) => spec.metamorphism("rule", { after: spec.datamorphism("d", two) }, two),
  ],
  [/not registered with `request`/, (spec) => spec.reply(spec.executer("run", one), two)],
  [/of an input and the response/, (spec) => spec.reply(spec.request("ask", one), one)],
  [
    /has a reply already/,
    (spec) => [spec.reply(spec.request("ask", one), two), spec.reply("ask", two)],
  ],
  [
    /give both the same default/,
    (spec) => [
      spec.request("ask", { parameters: { scale: 1 } }, two),
      spec.reply("ask", { parameters: { scale: 2 } }, three),
    ],
  ],
  [/of two outputs/, (spec) => spec.sameClass("alone", Boolean)],
  [/same class already/, (spec) => ["a", "b"].map((name) => spec.sameClass(name, Object.is))],
  [/`pair` takes 2 argument\(s\) but is given 1/, (spec) => spec.validity("pair", two)],
  [/are valid already/, (spec) => ["a", "b"].map((name) => spec.validity(name, Boolean))],
  [/`other` is a second spec/, () => new Spec("other")],
];

for (const [message, fill] of MISTAKES) {
  test(`refused: ${message.source}`, () => {
    assert.throws(() => described(fill), { name: "SpecError", message });
  });
}

test("a parameter has the type of its default", () => {
  /** @param {unknown} preset @param {unknown} value */
  const fit = (preset, value) => parameter("p", preset).type.fit(value);
  assert.equal(fit(float(1), 2.5), 2.5);
  assert.equal(fit(1n, 2), 2n);
  assert.equal(fit(null, "anything"), "anything");
  assert.deepEqual(fit([1, 0.5], [0.25]), [0.25]);
  assert.throws(() => fit(1, 2.5), /expected an integer.*, got 2.5/);
  assert.throws(() => fit(true, "yes"), /expected true or false, got "yes"/);
  assert.throws(() => fit(["a"], ["b", 3]), /expected a string, got 3/);
});
