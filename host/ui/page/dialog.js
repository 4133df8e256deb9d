// Modal dialogs. The browser keeps the focus inside one, and gives it back afterwards.

/** @import { Child, Props } from "./dom.js" */

import { explained } from "./alert.js";
import { Refusal } from "./api.js";
import { button, fill, h } from "./dom.js";

/** A dialog waits this long for its work, and then makes way for the progress bar. */
const PATIENCE_MS = 400;

let count = 0;

/** @param {Child | Child[]} title @param {(Child | Child[])[]} content */
export function openDialog(title, ...content) {
  const id = `dialog-${++count}`;
  const dialog = h("dialog", { "aria-labelledby": id }, h("h2", { id }, title), ...content);
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/**
 * A dialog with a form. If `submit` is refused at once, it stays open and says why.
 *
 * @param {{title: string, action: string, submit: () => Promise<unknown>}} purpose
 * @param {(Child | Child[])[]} fields
 */
export function openForm({ title, action, submit }, ...fields) {
  const problem = h("div", { class: "problem", role: "alert" });
  const confirm = h("button", { class: "primary" }, action);
  const close = () => dialog.close();

  /** @param {Event} event */
  async function onsubmit(event) {
    event.preventDefault();
    const timer = setTimeout(close, PATIENCE_MS);
    try {
      await submit();
      close();
    } catch (error) {
      if (!(dialog.open && error instanceof Refusal)) throw error;
      fill(problem, explained(error));
    } finally {
      clearTimeout(timer);
    }
  }

  const footer = h("footer", {}, button("Cancel", close), confirm);
  const form = h("form", { onsubmit, oninput: () => fill(problem) }, ...fields, problem, footer);
  const dialog = openDialog(title, form);
  return { dialog, form, confirm };
}

/** @param {string} label @param {HTMLElement} control @param {string} [hint] */
export function field(label, control, hint) {
  control.id = `field-${++count}`;
  if (hint) control.setAttribute("aria-describedby", `${control.id}-hint`);
  const note = hint && h("small", { id: `${control.id}-hint` }, hint);
  return h("div", { class: "field" }, h("label", { for: control.id }, label), control, note);
}

/** @param {string} label @param {Props} props */
export const check = (label, props) =>
  h("label", { class: "check" }, h("input", { type: "checkbox", ...props }), label);
