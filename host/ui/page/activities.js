// The paper's activities. Each gives one command, with the morphisms that are ticked.

/** @import { Kind } from "./types.js" */

import { Refusal } from "./api.js";
import { morphisms, selection, ticked } from "./choices.js";
import { command, list, play } from "./commands.js";
import { reveal } from "./morphisms.js";
import { overview } from "./state.js";
import { showTab } from "./tabs.js";

/** @typedef {{name: string, kinds: Kind[], noun: string}} Activity */

/** @satisfies {Record<string, Activity>} */
export const ACTIVITIES = {
  seed: { name: "makeSeed", kinds: ["seed_maker"], noun: "seed maker" },
  mutate: { name: "makeMutants1stOrderComplete", kinds: ["datamorphism"], noun: "datamorphism" },
  filter: { name: "testSetFilter", kinds: ["set_filter"], noun: "set filter" },
  measure: { name: "measureTestSet", kinds: ["case_metric", "set_metric"], noun: "metric" },
  check: { name: "checkMetamorphisms", kinds: ["metamorphism"], noun: "metamorphism" },
  analyse: { name: "analyse", kinds: ["analyser"], noun: "analyser" },
};

export const EXECUTE = command("executeTestCases");

/** @param {Activity} activity */
export const commandOf = ({ name, kinds }) => command(name, selection(...kinds));

/** @param {Activity} activity */
export async function carryOut(activity) {
  const { kinds, noun } = activity;
  if (ticked(...kinds).length === 0) {
    reveal(morphisms(...kinds)[0].kind);
    throw new Refusal(`no ${noun} is ticked`, "tick at least one, on the left");
  }
  await play(commandOf(activity));
  if (activity === ACTIVITIES.analyse) showTab("reports");
}

/** Shows the case table, with the ticked case metrics applied, as the paper's Edit Test does. */
export async function edit() {
  showTab("cases");
  document.getElementById("grid")?.focus();
  const metrics = ticked("case_metric").map((metric) => metric.label);
  if (metrics.length > 0) await play(command(ACTIVITIES.measure.name, list(metrics)));
}

/** What `morphy run` does. Cases that are there already stand in for the seeds. */
export function runAll() {
  const { seed, mutate, check, measure, analyse } = ACTIVITIES;
  const step = (/** @type {Activity} */ one) => ticked(...one.kinds).length > 0 && commandOf(one);
  const { cases, seeds } = overview.counts;
  const making = [cases === 0 && step(seed), cases === seeds && step(mutate)];
  return play(
    [...making, EXECUTE, ...[check, measure, analyse].map(step)].filter(Boolean).join("\n"),
  );
}
