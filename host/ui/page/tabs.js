// The three views in the middle.

import { byId } from "./dom.js";
import { remembered } from "./memory.js";

/** @typedef {"cases" | "reports" | "scripts"} Tab */

/** @type {Tab[]} */
export const TABS = ["cases", "reports", "scripts"];

const kept = remembered("tabs", { shown: /** @type {Tab} */ ("cases") });

/** @param {Tab} tab */
export function showTab(tab) {
  kept.shown = tab;
  for (const one of TABS) {
    byId(one).hidden = one !== tab;
    Object.assign(byId(`${one}-tab`), {
      ariaSelected: String(one === tab),
      tabIndex: one === tab ? 0 : -1,
    });
  }
  byId(tab).dispatchEvent(new Event("shown"));
}

/** @param {Tab} tab */
export function focusTab(tab) {
  showTab(tab);
  byId(`${tab}-tab`).focus();
}

for (const [position, tab] of TABS.entries()) {
  byId(`${tab}-tab`).onclick = () => showTab(tab);
  byId(`${tab}-tab`).onkeydown = ({ key }) => {
    const step = { ArrowLeft: TABS.length - 1, ArrowRight: 1 }[key];
    if (step) focusTab(TABS[(position + step) % TABS.length]);
  };
}
showTab(kept.shown);
