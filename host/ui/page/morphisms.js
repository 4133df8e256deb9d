// The left side: the morphisms by kind, with their docs and parameters.

/** @import { Kind, Morphism } from "./types.js" */

import { isTicked, morphisms, onTick, tick, ticked } from "./choices.js";
import { command, play, quoted } from "./commands.js";
import { button, byId, fill, h, prose } from "./dom.js";
import { remembered } from "./memory.js";
import { onChange, overview } from "./state.js";

/** @type {[Kind, string][]} */
const KINDS = [
  ["seed_maker", "Seed makers"],
  ["datamorphism", "Datamorphisms"],
  ["executer", "Executers"],
  ["metamorphism", "Metamorphisms"],
  ["case_metric", "Case metrics"],
  ["set_metric", "Set metrics"],
  ["case_filter", "Case filters"],
  ["set_filter", "Set filters"],
  ["analyser", "Analysers"],
  ["helper", "Helpers"],
];

/** A longer list starts folded, so that every kind can be seen at once. */
const LONG = 10;

const unfolded = remembered("unfolded", /** @type {Partial<Record<Kind, boolean>>} */ ({}));

/** Each brings one control up to date. They are changed in place, so none loses the focus. @type {(() => void)[]} */
let updates = [];
let drawn = "";

const update = () => {
  for (const one of updates) one();
};

onTick(update);
onChange(() => {
  const shape = JSON.stringify(overview.specs, (key, value) => (key === "value" ? null : value));
  if (shape !== drawn) draw();
  drawn = shape;
  update();
});

function draw() {
  updates = [];
  const seed = setting(
    "Random seed",
    () => overview.random_seed,
    (text) => command("setRandomSeed", quoted(text)),
  );
  const sections = KINDS.map(([kind, title]) => section(kind, title));
  const none = h("p", { class: "empty" }, "A spec's morphisms are listed here.");
  fill(byId("morphisms"), overview.specs.length === 0 ? none : [...sections, seed]);
}

/** Unfolds a kind's list, and puts the focus there. @param {Kind} kind */
export function reveal(kind) {
  const details = byId(`kind-${kind}`, "details");
  details.open = true;
  details.querySelector("input")?.focus();
}

/** @param {Kind} kind @param {string} title */
function section(kind, title) {
  const all = morphisms(kind);
  /** @type {Morphism[]} */
  const targets = (kind === "executer" ? overview.targets : [])
    .filter((label) => !all.some((one) => one.label === label))
    .map((label) => ({ label, kind, doc: "A target.", optional: true, parameters: [] }));
  if (all.length + targets.length === 0) return null;

  const hasTicks = !["executer", "case_filter", "helper"].includes(kind);
  const tally = h("span", { class: "dim" });
  updates.push(() => {
    if (kind === "executer") fill(tally, overview.executer ?? "choose one");
    else fill(tally, hasTicks ? `${ticked(kind).length} of ${all.length}` : `${all.length}`);
  });
  const setAll = (/** @type {string} */ word, /** @type {boolean} */ isOn) =>
    button(word, () => tick(all, isOn), {
      class: "link",
      "aria-label": `Tick ${word} of the ${title.toLowerCase()}`,
    });

  /** @type {HTMLDetailsElement} */
  const details = h(
    "details",
    { id: `kind-${kind}`, open: unfolded[kind] ?? all.length <= LONG },
    h(
      "summary",
      { onclick: () => Object.assign(unfolded, { [kind]: !details.open }) },
      h("h2", {}, title),
      tally,
    ),
    hasTicks &&
      all.length > 2 &&
      h("p", { class: "all" }, setAll("all", true), setAll("none", false)),
    h(
      "ul",
      { "aria-label": title },
      [...all, ...targets].map((one) => item(one, hasTicks)),
    ),
  );
  return details;
}

/** @param {Morphism} morphism @param {boolean} hasTick */
function item(morphism, hasTick) {
  const { label, doc, kind, arity = 1 } = morphism;
  const control = hasTick ? tickBox(morphism) : kind === "executer" && executerButton(label);
  const id = `doc-${label}`;
  // Its own label is in pieces, so that it wraps between words.
  if (control) control.ariaLabel = label;
  if (control && doc) control.setAttribute("aria-describedby", id);
  const parameters = morphism.parameters.map(({ name, type }, position) => {
    const now = () =>
      morphisms(kind).find((one) => one.label === label)?.parameters[position].value ?? "";
    const set = (/** @type {string} */ text) =>
      command("setParameter", quoted(`${label}.${name}`), quoted(text));
    return setting(name, now, set, { "aria-label": `${name} of ${label}`, title: type });
  });
  return h(
    "li",
    {},
    h(
      control ? "label" : "span",
      {},
      control,
      h(
        "code",
        {},
        label.split(/(?<=[_.])/).map((word) => h("span", {}, word)),
      ),
    ),
    arity > 1 && h("span", { class: "tag" }, `${arity} origins`),
    doc && h("p", { id, class: "dim", title: doc }, prose(doc.split("\n")[0])),
    parameters,
  );
}

/** @param {Morphism} morphism */
function tickBox(morphism) {
  const box = h("input", { type: "checkbox" });
  box.onchange = () => tick([morphism], box.checked);
  updates.push(() => Object.assign(box, { checked: isTicked(morphism) }));
  return box;
}

/** @param {string} label */
function executerButton(label) {
  const onchange = () => play(command("setExecuter", quoted(label))).finally(update);
  const radio = h("input", { type: "radio", name: "executer", onchange });
  updates.push(() => Object.assign(radio, { checked: overview.executer === label }));
  return radio;
}

/**
 * A value of the workbench's, which is sent when it is changed. One that is refused goes back.
 *
 * @param {string} name @param {() => string} now @param {(text: string) => string} set
 * @param {import("./dom.js").Props} [props]
 */
function setting(name, now, set, props) {
  const input = h("input", { type: "text", spellcheck: "false", value: now(), ...props });
  const reset = () => Object.assign(input, { value: now() });
  input.onchange = () => play(set(input.value)).finally(reset);
  updates.push(() => input === document.activeElement || reset());
  return h("label", { class: "setting" }, h("span", {}, name), input);
}
