// A Morphy spec with one morphism of each kind. Replace `sort` with the program that you test.

import { Spec, skip, Table } from "morphy";

/** @type {Spec<number[], number[]>} */
const spec = new Spec("__NAME__", { doc: "Tests a function that sorts numbers." });

// A seed maker gives the first inputs. Try `--set count=1000`.
export const randomLists = spec.seedMaker(
  "randomLists",
  { random: true, parameters: { count: 20 } },
  function* ({ rng, count }) {
    for (let made = 0; made < count; made++) {
      yield Array.from({ length: rng.integer(0, 8) }, () => rng.integer(-50, 50));
    }
  },
);

// A case filter matches cases. This one discards mutants that would test nothing.
export const isTrivial = spec.caseFilter("isTrivial", ({ input }) => input.length < 2);

// A datamorphism makes a new input, a mutant, from others, its origins.
export const reverse = spec.datamorphism("reverse", { filter: isTrivial }, (list) =>
  list.toReversed(),
);

// An executer runs the program under test. Take out the comparison to see a failure.
export const sort = spec.executer("sort", (list) => list.toSorted((a, b) => a - b));

// A metamorphism says how outputs must relate.
export const ignoresOrder = spec.metamorphism(
  "ignoresOrder",
  { doc: "The order of the input makes no difference.", after: reverse },
  (mutant, origin) => mutant.output.join() === origin.output.join(),
);

// One that takes a single case checks it alone. `skip()` says that there is nothing to check.
export const leastFirst = spec.metamorphism(
  "leastFirst",
  { doc: "The least number comes first." },
  ({ input, output }) => (input.length === 0 ? skip() : output[0] === Math.min(...input)),
);

// Metrics measure a case, or the whole pool of them.
export const length = spec.caseMetric("length", ({ input }) => input.length);

export const distinctLengths = spec.setMetric(
  "distinctLengths",
  (pool) => new Set(Array.from(pool, length)).size,
);

// A set filter gives the cases to keep. Try `--filters shortOnly`.
export const shortOnly = spec.setFilter("shortOnly", (pool) =>
  [...pool].filter(({ input }) => input.length <= 4),
);

// An analyser reports on the pool.
export const summary = spec.analyser("summary", (pool) => {
  const mutants = [...pool].filter(({ isMutant }) => isMutant).length;
  return new Table("Cases", ["seeds", "mutants"]).row(pool.size - mutants, mutants);
});
