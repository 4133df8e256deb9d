// Every kind of morphism and every host import: tests/specs/features, in TypeScript.

import * as morphy from "morphy";
import { Chart, Report, Seed, Spec, Table } from "morphy";

const spec = new Spec<number, number>("features", {
  doc: "The input is a number and the output its square. Most morphisms are optional.",
  folders: ["data"],
  variables: ["LANG"],
});

spec.seedMaker("numbers", { parameters: { values: [1, 2, 3] } }, ({ values }) => values);

spec.seedMaker("range", { optional: true, parameters: { count: 10 } }, function* ({ count }) {
  for (let x = 0; x < count; x++) yield x;
});

spec.seedMaker(
  "references",
  { optional: true, pool: "squares", parameters: { count: 2 } },
  function* ({ count }) {
    for (let x = 1; x <= count; x++) yield new Seed(x, x * x);
  },
);

spec.seedMaker("typed", { optional: true }, function* () {
  for (let line = morphy.ask("A number"); line !== undefined; line = morphy.ask("A number")) {
    if (/^[+-]?\d+$/.test(line)) yield Number(line);
    else morphy.warn("not a number");
  }
});

// `-x` would turn 0 into −0, which is a float.
const negate = spec.datamorphism("negate", (x) => 0 - x);

spec.datamorphism("halve", { optional: true }, (x) => (x % 2 === 0 ? x / 2 : morphy.skip()));

spec.datamorphism(
  "jitter",
  { optional: true, random: true },
  (x, { rng }) => x + rng.integer(1, 999_999),
);

spec.datamorphism("feed_back", { optional: true, cases: true }, (origin) => outputOf(origin));

spec.datamorphism("sum", { optional: true, filter: "is_present" }, (a, b) => a + b);

spec.datamorphism(
  "add",
  { optional: true, variants: "multiples" },
  (x, { variant }) => x + variant,
);

spec.variants("multiples", { pools: ["main"], parameters: { factor: 10 } }, ({ main, factor }) =>
  Array.from(main, ({ input }) => input * factor),
);

spec.caseFilter("is_present", { pools: ["main"] }, (mutant, { main }) => {
  if (mutant.madeBy !== "sum" || mutant.origins.length !== 2) throw new Error("this is no sum");
  return [...main.others(mutant)].some((other) => other.input === mutant.input);
});

spec.setFilter("mutants_only", (pool) => [...pool].filter(({ isMutant }) => isMutant));

spec.metamorphism(
  "even",
  { after: negate, message: "squares are even" },
  (mutant, origin) => mutant.output === origin.output,
);

spec.metamorphism(
  "shrinks",
  { on: "mutant", optional: true },
  (mutant, origin) => mutant.output < origin.output || morphy.fail("expected true, got false"),
);

spec.metamorphism(
  "matches_reference",
  { on: "seed", optional: true, pools: ["squares"] },
  (seed, { squares }) => {
    const reference = [...squares].find(({ input }) => input === seed.input) ?? morphy.skip();
    return reference.expected === seed.output;
  },
);

spec.metamorphism("coin", { optional: true, random: true }, (_, { rng }) => rng.random() < 0.5);

spec.caseMetric("magnitude", { optional: true }, ({ input }) =>
  input > 0 ? input : morphy.skip(),
);

spec.setMetric("total", { optional: true }, (pool) => {
  let [count, total] = [0, 0];
  for (const { input } of pool) {
    count += 1;
    total += input;
  }
  if (count !== pool.size) throw new Error(`read ${count} of ${pool.size} cases`);
  return total;
});

spec.executer("square", { default: true }, (x) => x * x);

spec.executer("fussy", (x) => (x === 2 ? morphy.fail("no twos") : x * x));

const remote = spec.request("remote", { optional: true }, (x) => ({ x }));

spec.reply(remote, (_, { y }: { y?: number }) => y ?? morphy.fail("the response has no y"));

spec.request("remote_named", { optional: true, target: "model" }, (x) => x);

spec.request(
  "remote_fussy",
  { optional: true, target: "scaled", parameters: { scale: 1 } },
  (x, { scale }) => (x === 2 ? morphy.fail("no twos") : x * scale),
);

spec.reply(
  "remote_fussy",
  { pools: ["main"], random: true, parameters: { offset: 0, scale: 1 } },
  (x, response, { main, rng, offset, scale }) => {
    if (!(main.size > 0 && rng.random() < 1)) throw new Error("the context is wrong");
    return x === 3 ? morphy.fail("no threes") : response / scale + offset;
  },
);

spec.sameClass("same_parity", (a, b) => (a - b) % 2 === 0);

spec.metamorphism("is_small", { on: "seed", optional: true }, (seed) => seed.input < 500);

spec.validity("is_allowed", { doc: "The least valid input that is not small is 700." }, (x) => {
  if (x >= 600 && x < 700) throw new RangeError("no six hundreds");
  return x < 500 || x >= 600;
});

spec.metamorphism(
  "busy",
  {
    doc: "Calls the host in every way that a call on a batch can.",
    on: "mutant",
    optional: true,
    pools: ["squares"],
    parameters: { size: 2 },
  },
  (mutant, { squares, size }) =>
    squares.size === size && [...squares].length === size && mutant.origins.length === 1,
);

spec.analyser("dump", { doc: "Everything that a spec can see of the pool." }, (pool) => {
  const table = new Table("Cases", ["id", "type", "input", "output", "origins", "failed"]);
  for (const { id, madeBy, input, output, origins, failed } of pool) {
    const inputs = origins.map((origin) => origin.input);
    table.row(id, madeBy, input, output, inputs, failed);
  }
  return table;
});

spec.analyser(
  "echo",
  {
    optional: true,
    parameters: { text: "hello", ratio: 0.5, flag: false, names: [], limit: null },
  },
  (_, { text, ratio, flag, names, limit }) => {
    morphy.log(text);
    const table = new Table("Parameters", ["text", "ratio", "flag", "names", "limit"]);
    return table.row(text, morphy.float(ratio), flag, names, limit);
  },
);

spec.analyser("charts", { optional: true }, (pool) => {
  const [line, bars] = [Chart.line("Line", "x", "y"), Chart.bars("Bars", "x", "y")];
  for (const testCase of pool) {
    line.point("square", testCase.input, outputOf(testCase), testCase);
    bars.bar("square", `of ${testCase.input}`, outputOf(testCase));
  }
  return new Report("Two charts follow.", line, bars);
});

spec.analyser(
  "surroundings",
  { doc: "What it can reach of the machine.", optional: true, parameters: { path: "" } },
  (_, { path }) => {
    const table = new Table("Surroundings", ["variables", "arguments", "file"]);
    // JavaScript is given no way to see a command line.
    return table.row(Object.keys(morphy.variables()).length, 0, textOf(path));
  },
);

function outputOf({ output }: morphy.Case<number, number>): number {
  return output ?? morphy.fail("this case has no output");
}

function textOf(path: string): string | null {
  try {
    return new TextDecoder().decode(morphy.readFile(path));
  } catch {
    return null;
  }
}
