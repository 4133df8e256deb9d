// A strategy's dialog: its variants and their settings, and how many cases it would make.

/** @import { Kind } from "../types.js" */

import { explained } from "../alert.js";
import { Refusal, send } from "../api.js";
import { isTicked, morphisms, tick } from "../choices.js";
import { play } from "../commands.js";
import { check, field, openForm } from "../dialog.js";
import { button, fill, h, number } from "../dom.js";
import { remembered } from "../memory.js";
import { overview } from "../state.js";

/**
 * @typedef {Record<string, string>} Values By the name of a setting.
 *
 * @typedef {object} Setting
 * @property {string} label
 * @property {string} [hint]
 * @property {import("../dom.js").Props} [number] The attributes of an input for a number.
 * @property {() => [value: string, label: string][]} [options] Or else what can be chosen.
 *
 * @typedef {object} Variant
 * @property {string} name
 * @property {string} about
 * @property {string[]} settings
 * @property {Kind[]} kinds The morphisms that it takes from those that are ticked.
 * @property {(values: Values) => string} command
 *
 * @typedef {object} Family
 * @property {string} title
 * @property {Record<string, Setting>} settings
 * @property {Variant[]} variants
 * @property {() => unknown} [after]
 */

/** What was last entered, by the title of a family. */
const entered = remembered("strategies", /** @type {Record<string, Values>} */ ({}));

/** @param {Family} family */
export function openStrategy({ title, settings, variants, after }) {
  entered[title] ??= {};
  const values = entered[title];
  const chosen = () => variants.find(({ name }) => name === values.variant) ?? variants[0];
  const [fields, forecast] = [h("div"), h("div", { class: "forecast", role: "status" })];

  const choices = variants.map((variant) => {
    const oninput = () => {
      values.variant = variant.name;
      drawFields();
    };
    const radio = h("input", {
      type: "radio",
      name: "variant",
      checked: variant === chosen(),
      oninput,
    });
    return h(
      "label",
      { class: "check" },
      radio,
      h("b", {}, variant.name),
      h("span", { class: "dim" }, variant.about),
    );
  });
  const submit = async () => {
    await play(chosen().command(values));
    after?.();
  };
  const { form, confirm } = openForm(
    { title, action: "Run", submit },
    h("fieldset", { class: "variants", "aria-label": "Strategy" }, choices),
    fields,
    forecast,
  );
  form.addEventListener("input", foretell);
  drawFields();
  foretell();

  function drawFields() {
    const inputs = chosen().settings.map((name) => input(settings[name], values, name));
    fill(fields, h("div", { class: "settings" }, inputs), chosen().kinds.map(tickList));
  }

  /** Run can be pressed only once the size is known, for the settings as they are. */
  async function foretell() {
    const text = chosen().command(values);
    confirm.disabled = true;
    if (!form.checkValidity()) return fill(forecast, "Give each setting a value in its range.");
    const outcome = await send("POST", "page/forecast", text).catch((error) => error);
    if (text !== chosen().command(values)) return;
    confirm.disabled = outcome instanceof Error;
    if (outcome instanceof Refusal) return fill(forecast, explained(outcome));
    const size = h("b", {}, `at most ${outcome.cases} cases`);
    fill(forecast, "The pool will have ", size, `. It has ${number(overview.counts.cases)} now.`);
  }
}

/** @param {Setting} setting @param {Values} values @param {string} name */
function input({ label, hint, number, options }, values, name) {
  const oninput = () => Object.assign(values, { [name]: control.value });
  const option = (/** @type {string[]} */ [value, text]) =>
    h("option", { value, selected: value === values[name] }, text);
  /** @type {HTMLSelectElement | HTMLInputElement} */
  const control = options
    ? h("select", { oninput, required: true }, options().map(option))
    : h("input", {
        type: "number",
        required: true,
        oninput,
        ...number,
        value: values[name] ?? number?.value,
      });
  oninput();
  return field(label, control, hint);
}

/** The same ticks as on the left, which the dialog covers. @param {Kind} kind */
function tickList(kind) {
  const boxes = h("div", { class: "ticks" });
  const draw = () =>
    fill(
      boxes,
      morphisms(kind).map((one) =>
        check(one.label, { checked: isTicked(one), oninput: () => tick([one], !isTicked(one)) }),
      ),
    );
  const setAll = (/** @type {string} */ word, /** @type {boolean} */ isOn) => {
    const act = () => {
      tick(morphisms(kind), isOn);
      draw().dispatchEvent(new Event("input", { bubbles: true }));
    };
    return button(word, act, { class: "link" });
  };
  const legend = h("legend", {}, `${kind.replace("_", " ")}s`);
  return h(
    "fieldset",
    {},
    legend,
    h("p", { class: "all" }, setAll("all", true), setAll("none", false)),
    draw(),
  );
}
