// Tells of a refusal that nothing else has shown.

import { Refusal } from "./api.js";
import { button, byId, fill, h, prose } from "./dom.js";

/** @param {Refusal} refusal */
export const explained = ({ message, help }) =>
  h("div", { class: "explained" }, h("b", {}, prose(message)), help && h("span", {}, prose(help)));

export const dismiss = () => fill(byId("alert"));

/** @param {Refusal} refusal */
export function alert(refusal) {
  fill(byId("alert"), explained(refusal), button("Dismiss", dismiss, { class: "quiet" }));
}

// So a handler need not catch what it has nothing to add to.
addEventListener("unhandledrejection", (event) => {
  if (event.reason instanceof Refusal) {
    event.preventDefault();
    alert(event.reason);
  }
});
