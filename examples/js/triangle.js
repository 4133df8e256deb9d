// The triangle example in JavaScript. It gives the same cases and verdicts as the one in Rust.

import { ask, fail, readFile, Seed, Spec, skip, Table, warn } from "morphy";

/**
 * @typedef {[x: number, y: number, z: number]} Sides
 * @typedef {"equilateral" | "isosceles" | "scalene" | "not_a_triangle"} Shape
 */

/** @type {Spec<Sides, Shape>} */
const spec = new Spec("triangle", {
  doc: "Tests Myers' triangle classifier, as in section 5.1 of the paper.",
  folders: ["data"],
});

// Seeds

/** @type {Seed<Sides, Shape>[]} */
const TYPICAL = [
  new Seed([5, 5, 5], "equilateral"),
  new Seed([5, 5, 7], "isosceles"),
  new Seed([5, 7, 9], "scalene"),
  new Seed([3, 5, 9], "not_a_triangle"),
];

spec.seedMaker("makeSeeds", { doc: "One case of each shape." }, () =>
  TYPICAL.map(({ input }) => input),
);

spec.seedMaker(
  "makeSeedsWithExpectedOutput",
  { doc: "The same cases, each with the shape that it should have.", optional: true },
  () => TYPICAL,
);

spec.seedMaker(
  "manualInput",
  { doc: "Asks for sides until there are no more.", optional: true },
  function* () {
    const prompt = "Three sides, such as 3 4 5";
    for (let line = ask(prompt); line !== undefined; line = ask(prompt)) {
      const sides = parse(line);
      if (sides) yield sides;
      else warn(complaint(line));
    }
  },
);

spec.seedMaker(
  "readFromFile",
  {
    doc: "Reads three sides from each line of a file.",
    optional: true,
    parameters: { path: "data/triangles.txt" },
  },
  ({ path }) => {
    const lines = new TextDecoder().decode(readFile(path)).split(/\r?\n/);
    return lines.filter((line) => line.trim()).map((line) => parse(line) ?? fail(complaint(line)));
  },
);

/** @param {string} line @returns {Sides | undefined} */
function parse(line) {
  const words = line.split(/[ \t,;]/).filter(Boolean);
  if (words.length !== 3 || !words.every((word) => /^[+-]?\d+$/.test(word))) return undefined;
  const [x, y, z] = words.map(Number);
  return [x, y, z];
}

/** @param {string} line */
const complaint = (line) => `${JSON.stringify(line)} is not three integers`;

// Datamorphisms

spec.datamorphism("increaseX", { doc: "Lengthens x by 1." }, ([x, y, z]) => [x + 1, y, z]);
spec.datamorphism("increaseY", { doc: "Lengthens y by 1." }, ([x, y, z]) => [x, y + 1, z]);
spec.datamorphism("increaseZ", { doc: "Lengthens z by 1." }, ([x, y, z]) => [x, y, z + 1]);
spec.datamorphism("decreaseX", { doc: "Shortens x by 1." }, ([x, y, z]) => [x - 1, y, z]);
spec.datamorphism("decreaseY", { doc: "Shortens y by 1." }, ([x, y, z]) => [x, y - 1, z]);
spec.datamorphism("decreaseZ", { doc: "Shortens z by 1." }, ([x, y, z]) => [x, y, z - 1]);
spec.datamorphism("swapXY", { doc: "Swaps x and y." }, ([x, y, z]) => [y, x, z]);
spec.datamorphism("swapXZ", { doc: "Swaps x and z." }, ([x, y, z]) => [z, y, x]);
spec.datamorphism("swapYZ", { doc: "Swaps y and z." }, ([x, y, z]) => [x, z, y]);
spec.datamorphism("rotateL", { doc: "Rotates the sides to the left." }, ([x, y, z]) => [y, z, x]);
spec.datamorphism("rotateR", { doc: "Rotates the sides to the right." }, ([x, y, z]) => [z, x, y]);
spec.datamorphism("copyXToY", { doc: "Sets y to x." }, ([x, , z]) => [x, x, z]);
spec.datamorphism("copyXToZ", { doc: "Sets z to x." }, ([x, y]) => [x, y, x]);
spec.datamorphism("copyYToZ", { doc: "Sets z to y." }, ([x, y]) => [x, y, y]);
// `-x` would turn 0 into −0, which is a float and so another input.
spec.datamorphism("negateX", { doc: "Negates x." }, ([x, y, z]) => [0 - x, y, z]);
spec.datamorphism("negateY", { doc: "Negates y." }, ([x, y, z]) => [x, 0 - y, z]);
spec.datamorphism("negateZ", { doc: "Negates z." }, ([x, y, z]) => [x, y, 0 - z]);
spec.datamorphism("zeroX", { doc: "Sets x to 0." }, ([, y, z]) => [0, y, z]);
spec.datamorphism("zeroY", { doc: "Sets y to 0." }, ([x, , z]) => [x, 0, z]);
spec.datamorphism("zeroZ", { doc: "Sets z to 0." }, ([x, y]) => [x, y, 0]);

// Metamorphisms. Each is named for the datamorphism that it follows.

/** @param {Shape} before @param {Shape} then @param {Record<string, string>} changes */
function turns(before, then, changes) {
  const article = before === "equilateral" ? "an" : "a";
  for (const [after, change] of Object.entries(changes)) {
    const doc = `${change} makes ${article} ${before} triangle ${then}.`;
    spec.metamorphism(`${after}Rule`, { after, doc }, (mutant, origin) =>
      origin.output === before ? mutant.output === then : skip(),
    );
  }
}

turns("equilateral", "isosceles", {
  increaseX: "Lengthening x",
  increaseY: "Lengthening y",
  increaseZ: "Lengthening z",
  decreaseX: "Shortening x",
  decreaseY: "Shortening y",
  decreaseZ: "Shortening z",
});

for (const [after, change] of Object.entries({
  swapXY: "Swapping x and y",
  swapXZ: "Swapping x and z",
  swapYZ: "Swapping y and z",
  rotateL: "Rotating to the left",
  rotateR: "Rotating to the right",
})) {
  const doc = `${change} changes nothing.`;
  spec.metamorphism(
    `${after}Rule`,
    { after, doc },
    (mutant, origin) => mutant.output === origin.output,
  );
}

// These three are unsound, as they are in the paper: (5, 7, 10) becomes (5, 5, 10), which is no
// triangle. The seeds hide that, and order 2 finds it.
turns("scalene", "isosceles", {
  copyXToY: "Copying x to y",
  copyXToZ: "Copying x to z",
  copyYToZ: "Copying y to z",
});

for (const side of "xyz") {
  const [after, doc] = [`negate${side.toUpperCase()}`, `Negating ${side} leaves no triangle.`];
  spec.metamorphism(`${after}Rule`, { after, doc }, (mutant, origin) =>
    origin.output === "not_a_triangle" ? skip() : mutant.output === "not_a_triangle",
  );
}

for (const side of "xyz") {
  const [after, doc] = [`zero${side.toUpperCase()}`, `With ${side} = 0 there is no triangle.`];
  spec.metamorphism(`${after}Rule`, { after, doc }, (mutant) => mutant.output === "not_a_triangle");
}

spec.metamorphism(
  "expectedOutputRule",
  { doc: "A seed has the shape that it was expected to.", on: "seed", optional: true },
  ({ output, expected = skip() }) =>
    output === expected || fail(`expected ${expected}, got ${output}`),
);

// The programs under test: two ways to classify a triangle, each with a faulty version.

/** @param {Sides} sides @returns {Shape} */
function direct(sides) {
  const [x, y, z] = sides;
  return x + y <= z || x + z <= y || y + z <= x ? "not_a_triangle" : directFaulty(sides);
}

/** @param {Sides} sides @returns {Shape} */
function directFaulty([x, y, z]) {
  if (x === y && y === z) return "equilateral";
  return x === y || y === z || x === z ? "isosceles" : "scalene";
}

/** @param {Sides} sides @returns {Shape} */
function sorted(sides) {
  const [short, middle, long] = sides.toSorted((a, b) => a - b);
  return short + middle <= long ? "not_a_triangle" : sortedFaulty(sides);
}

/** @param {Sides} sides @returns {Shape} */
function sortedFaulty(sides) {
  const [short, middle, long] = sides.toSorted((a, b) => a - b);
  if (short === long) return "equilateral";
  return short === middle || middle === long ? "isosceles" : "scalene";
}

spec.executer("direct", { doc: "Compares the sides as they come.", default: true }, direct);
spec.executer("sorted", { doc: "Sorts the sides first." }, sorted);
spec.executer(
  "directFaulty",
  { doc: '`direct`, but it never says "not a triangle".' },
  directFaulty,
);
spec.executer(
  "sortedFaulty",
  { doc: '`sorted`, but it never says "not a triangle".' },
  sortedFaulty,
);

// Analysis

spec.analyser(
  "statistics",
  { doc: "Counts the cases by what made them and by their output." },
  (pool) => {
    /** @type {Map<string, Record<Shape, number>>} */
    const counts = new Map();
    for (const { madeBy, output } of pool.executed()) {
      const shapes = counts.get(madeBy) ?? {
        equilateral: 0,
        isosceles: 0,
        scalene: 0,
        not_a_triangle: 0,
      };
      shapes[output] += 1;
      counts.set(madeBy, shapes);
    }
    const headings = ["type", "equilateral", "isosceles", "scalene", "not a triangle"];
    const table = new Table("Cases by type and output", headings);
    for (const [maker, shapes] of counts) table.row(maker, ...Object.values(shapes));
    return table;
  },
);
