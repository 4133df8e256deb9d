// The strategies: what each is called, what it takes, and the command that it gives.

/** @import { Kind } from "../types.js" */
/** @import { Setting, Values, Variant } from "./form.js" */

import { ACTIVITIES, carryOut } from "../activities.js";
import { morphisms, selection, ticked } from "../choices.js";
import { command, quoted } from "../commands.js";
import { showReport } from "../reports/list.js";
import { openStrategy } from "./form.js";

const datamorphisms = () => selection("datamorphism");

/**
 * @param {string} name @param {string} about @param {string[]} settings
 * @param {(values: Values) => string} command @param {Kind[]} [kinds] @returns {Variant}
 */
const variant = (name, about, settings, command, kinds = ["datamorphism"]) => ({
  name,
  about,
  settings,
  command,
  kinds,
});

/** @param {string} label @param {number} value @param {string} [hint] @returns {Setting} */
const count = (label, value, hint) => ({ label, hint, number: { value, min: 1 } });

/** @param {string} label @param {string} hint @returns {Setting} */
const percent = (label, hint) => ({
  label,
  hint,
  number: { value: 10, min: 0, max: 100, step: "any" },
});

/** @param {string} label @param {string} hint @returns {Setting} */
const margin = (label, hint) => ({ label, hint, number: { value: 0, min: 0, step: "any" } });

/** @param {string} label @param {Kind} kind @returns {Setting} */
const metric = (label, kind) => ({
  label,
  options: () => morphisms(kind).map((one) => [quoted(one.label), one.label]),
});

export function combine() {
  const plain = (/** @type {string} */ name) => () => command(name, datamorphisms());
  openStrategy({
    title: "Combine datamorphisms",
    settings: { order: count("Order", 2) },
    variants: [
      variant("First order", "Each datamorphism, once.", [], plain(ACTIVITIES.mutate.name)),
      variant("Higher order", "All of them, for some rounds.", ["order"], ({ order }) =>
        command("makeMutantsOrderComplete", datamorphisms(), order),
      ),
      variant(
        "Combinatorial",
        "Each in turn, on everything so far.",
        [],
        plain("combinatorialCompleteStrategy"),
      ),
      variant(
        "Permutation",
        "As many rounds as there are datamorphisms.",
        [],
        plain("permutationCompleteStrategy"),
      ),
    ],
  });
}

export function explore() {
  const common = ["refinements", "budget"];
  const options = (/** @type {Values} */ { refinements, budget }) => [
    `refinements=${refinements}`,
    budget !== "" && `budget=${budget}`,
  ];
  openStrategy({
    title: "Explore borders",
    settings: {
      walks: count("Walks", 1000),
      reach: count("Steps", 1, "Along each move."),
      steps: count("Steps", 20, "In a walk."),
      refinements: {
        label: "Refinements",
        hint: "Halvings of a pair.",
        number: { value: 20, min: 0 },
      },
      budget: {
        label: "Budget",
        hint: "Executions in all.",
        number: { min: 1, required: false, placeholder: "none" },
      },
    },
    variants: [
      variant("Random target", "Between random pairs of seeds.", ["walks", ...common], (values) =>
        command("randomTargetExplore", values.walks, datamorphisms(), ...options(values)),
      ),
      variant("Directed walk", "From each seed, along each move.", ["reach", ...common], (values) =>
        command(
          "directedWalkExplore",
          datamorphisms(),
          `steps=${values.reach}`,
          ...options(values),
        ),
      ),
      variant(
        "Random walk",
        "From random seeds, by random moves.",
        ["walks", "steps", ...common],
        (values) =>
          command(
            "randomWalkExplore",
            datamorphisms(),
            values.steps,
            values.walks,
            ...options(values),
          ),
      ),
    ],
    // As with `morphy explore`, it is the analysers that draw what was found.
    after: () =>
      ticked("analyser").length > 0 ? carryOut(ACTIVITIES.analyse) : showReport("Exploration"),
  });
}

export function optimise() {
  /** @param {string} name @param {Values} values @param {string | false} judge @param {string | false} remove */
  const breed = (name, values, judge, remove) => {
    const { fitness, generations, breed, change, goal } = values;
    const rest = [fitness, generations, breed, remove, change, goal === "lower" && "minimise"];
    return command(name, datamorphisms(), "[]", judge, ...rest);
  };
  const common = ["fitness", "goal", "generations", "change", "breed"];
  const byMetric = [...common, "remove", "strength"];
  const variants = [
    morphisms("case_metric").length > 0 && [
      variant("Weak", "Removes the weakest, and breeds at random.", byMetric, (values) =>
        breed("GAOptimizeWeak", values, values.strength, values.remove),
      ),
      variant("Strong", "Removes the weakest, and breeds from the strongest.", byMetric, (values) =>
        breed("GAOptimizeStrong", values, values.strength, values.remove),
      ),
    ],
    morphisms("set_filter").length > 0 &&
      variant(
        "Filter",
        "Removes by set filters.",
        common,
        (values) => breed("GAOptimizeFilter", values, selection("set_filter"), false),
        ["datamorphism", "set_filter"],
      ),
    variant("Random remove", "Removes and breeds at random.", [...common, "remove"], (values) =>
      breed("GAOptimizeRandomRemove", values, false, values.remove),
    ),
  ];
  openStrategy({
    title: "Optimise the set",
    settings: {
      fitness: metric("Fitness", "set_metric"),
      goal: {
        label: "Better is",
        options: () => [
          ["higher", "higher"],
          ["lower", "lower"],
        ],
      },
      strength: metric("Strength of a case", "case_metric"),
      generations: count("Generations", 200),
      change: margin("Least change", "Stops below this."),
      breed: percent("Breed %", "Of the first generation."),
      remove: percent("Remove %", "Of each generation."),
    },
    variants: variants.flat().filter((one) => one !== false),
    after: () => showReport("Optimisation"),
  });
}

export function minimise() {
  const byVerdicts = variant(
    "By verdicts",
    "Keeps a pass and a failure of each metamorphism.",
    [],
    () => command("minimiseTestSet"),
    [],
  );
  const byMetric = variant(
    "By a metric",
    "Drops cases while a set metric holds.",
    ["metric", "tolerance"],
    ({ metric, tolerance }) => command("minimiseTestSet", metric, tolerance),
    [],
  );
  openStrategy({
    title: "Minimise the set",
    settings: {
      metric: metric("Set metric", "set_metric"),
      tolerance: margin("Tolerance", "How far it may move."),
    },
    variants: morphisms("set_metric").length > 0 ? [byVerdicts, byMetric] : [byVerdicts],
  });
}
