// The buttons along the top, and the line that says which to press next.

/** @import { Activity } from "./activities.js" */
/** @import { Kind } from "./types.js" */

import { ACTIVITIES, carryOut, EXECUTE, edit, runAll } from "./activities.js";
import { alert } from "./alert.js";
import { Refusal } from "./api.js";
import { morphisms } from "./choices.js";
import { command, play } from "./commands.js";
import { button, byId, fill, h } from "./dom.js";
import { nextStep } from "./guide.js";
import { clean, loadSet, loadSpec, saveSet } from "./management.js";
import { onChange, overview } from "./state.js";
import { combine, explore, minimise, optimise } from "./strategies/families.js";

/** Says why a button cannot be used, if it cannot. @typedef {() => string | false} Need */

/** @type {Need} */
const spec = () => overview.specs.length === 0 && "Load a spec first";
/** @type {Need} */
const cases = () => overview.counts.cases === 0 && "There are no cases yet";
/** @type {Need} */
const anyCases = () => overview.pools.every((pool) => pool.cases === 0) && "There are no cases yet";
/** @type {Need} */
const failures = () => overview.findings.length === 0 && "Nothing has failed";
/** @param {string} noun @param {Kind[]} kinds @returns {Need} */
const some =
  (noun, ...kinds) =>
  () =>
    spec() || (morphisms(...kinds).length === 0 && `The spec has no ${noun}`);
const datamorphisms = some("datamorphism", "datamorphism");

/** @typedef {[label: string, about: string, act: () => unknown, ...needs: Need[]]} Tool */

/** @param {string} label @param {string} about @param {Activity} what @param {Need[]} needs @returns {Tool} */
const activity = (label, about, what, ...needs) => [
  label,
  about,
  () => carryOut(what),
  some(what.noun, ...what.kinds),
  ...needs,
];

/** @type {Record<string, Tool[]>} */
const GROUPS = {
  Management: [
    ["Load spec", "Load a spec, or add one to those loaded", loadSpec],
    ["Load set", "Load a saved set, or any file of cases", loadSet],
    ["Save set", "Save the cases with their outputs and verdicts", saveSet, anyCases],
    ["Clean", "Remove all cases, messages and reports", clean],
  ],
  Activities: [
    activity("Seed", "Make cases with the ticked seed makers", ACTIVITIES.seed),
    activity("Mutate", "Apply each ticked datamorphism to the cases", ACTIVITIES.mutate, cases),
    activity("Filter", "Remove cases with the ticked set filters", ACTIVITIES.filter, cases),
    ["Edit", "Open the case table, with the ticked case metrics", edit, cases],
    activity("Measure", "Apply the ticked metrics", ACTIVITIES.measure, cases),
    ["Execute", "Run the program under test on every case", () => play(EXECUTE), spec, cases],
    activity("Check", "Apply the ticked metamorphisms", ACTIVITIES.check, cases),
    activity("Analyse", "Make the ticked analysers' reports", ACTIVITIES.analyse, cases),
    [
      "Shrink",
      "Look for the smallest case of each failure",
      () => play(command("shrink")),
      spec,
      failures,
    ],
    [
      "Run all",
      "Seed and mutate if that is yet to do, then execute, check, measure and analyse",
      runAll,
      spec,
    ],
  ],
  Strategies: [
    [
      "Combine",
      "Combine datamorphisms into mutants of a higher order",
      combine,
      datamorphisms,
      cases,
    ],
    ["Explore", "Look for the borders between classes", explore, datamorphisms, cases],
    [
      "Optimise",
      "Breed a set that scores better",
      optimise,
      datamorphisms,
      some("set metric", "set_metric"),
      cases,
    ],
    ["Minimise", "Keep a small set that shows as much", minimise, spec, cases],
  ],
};

const toolbar = byId("toolbar");

/** @param {Tool} tool */
function control([label, about, act, ...needs]) {
  const obstacle = () => needs.map((need) => need()).find(Boolean);
  // Not `disabled`, so that it keeps the focus and can say why.
  const element = button(label, () => {
    const why =
      toolbar.ariaBusy === "true" ? "Wait for the work in hand, or cancel it" : obstacle();
    return why ? alert(new Refusal(`${label} cannot be used now`, why)) : act();
  });
  onChange(() => {
    element.title = obstacle() || about;
    element.ariaDisabled = String(Boolean(obstacle()));
    element.classList.toggle("primary", nextStep().button === label);
  });
  return element;
}

const group = (/** @type {[string, Tool[]]} */ [title, tools]) =>
  h("fieldset", {}, h("legend", {}, title), tools.map(control));

fill(toolbar, Object.entries(GROUPS).map(group));
byId("welcome-load").onclick = loadSpec;
