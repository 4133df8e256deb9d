// Where things stand, and what to do next.

import { ACTIVITIES, commandOf } from "./activities.js";
import { send } from "./api.js";
import { morphisms, onTick } from "./choices.js";
import { byId, counted, fill, h, number, prose } from "./dom.js";
import { onChange, overview } from "./state.js";

/** @returns {{button?: string, text: string}} */
export function nextStep() {
  const { cases, seeds, executions, checks, failures, errors } = overview.counts;
  const has = (/** @type {import("./types.js").Kind} */ kind) => morphisms(kind).length > 0;
  const canExplore = morphisms("datamorphism").some((one) => one.arity === 2);

  if (overview.specs.length === 0)
    return { button: "Load spec", text: "gives you morphisms to test with." };
  if (cases === 0 && has("seed_maker")) {
    return {
      button: "Seed",
      text: "makes the first cases. Or press Run all, for a whole test at once.",
    };
  }
  if (cases === 0)
    return { button: "Load set", text: "brings in cases, from a table, a text file or a folder." };
  if (cases === seeds && canExplore && !has("metamorphism")) {
    return { button: "Explore", text: "looks for the borders between the program's classes." };
  }
  if (cases === seeds && executions === 0 && has("datamorphism")) {
    return { button: "Mutate", text: "applies the ticked datamorphisms." };
  }
  if (overview.executer === null && executions < cases) {
    return {
      text: "Choose an executer on the left. If there is none, start Morphy with --target or --with.",
    };
  }
  if (executions < cases || (overview.executer && overview.executer !== overview.executed_by))
    return { button: "Execute", text: `runs ${overview.executer} on every case.` };
  if (checks === 0 && has("metamorphism")) {
    return { button: "Check", text: "judges the outputs with the ticked metamorphisms." };
  }
  if (failures + errors > 0)
    return { text: "Open a case under “What failed” to see where it came from." };
  if (checks > 0)
    return { text: "Nothing failed. Try another executer, more seeds, or a strategy." };
  return { text: "Analyse or measure the cases, go on with a strategy, or save the set." };
}

async function drawGuide() {
  const { button, text } = nextStep();
  const size = h("span");
  fill(
    byId("guide"),
    h("span", { class: "tag" }, "Next"),
    " ",
    button && h("b", {}, `${button} `),
    text,
    size,
  );
  if (button === "Mutate") {
    // If it would be refused, pressing the button says why.
    const forecast = await send("POST", "page/forecast", commandOf(ACTIVITIES.mutate)).catch(
      () => {},
    );
    fill(size, forecast && ` The pool will have at most ${forecast.cases}.`);
  }
}

onTick(drawGuide);
onChange(drawGuide);
onChange(() => {
  const names = overview.specs.map((spec) => spec.name).join(" + ");
  document.title = names ? `${names} · Morphy` : "Morphy";
  fill(
    byId("spec-names"),
    h("b", {}, names),
    h("span", { class: "dim" }, prose(overview.specs[0]?.doc.split("\n")[0] ?? "")),
  );

  const { cases, executions, checks, failures, errors } = overview.counts;
  const chip = (/** @type {string} */ words, tone = "") => [
    h("span", { class: `tag ${tone}` }, words),
    " ",
  ];
  fill(
    byId("counts"),
    chip(counted(cases, "case")),
    executions > 0 && chip(`${number(executions)} executed`),
    errors > 0 && chip(counted(errors, "error"), "bad"),
    checks > 0 && chip(counted(checks, "check")),
    checks > 0 && chip(counted(failures, "failure"), failures > 0 ? "bad" : "good"),
  );
});
