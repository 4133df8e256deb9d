// Keys that work anywhere, and the list of all keys.

import { dismiss } from "./alert.js";
import { openDialog } from "./dialog.js";
import { button, byId, h } from "./dom.js";
import { focusTab, TABS } from "./tabs.js";

const KEYS = {
  Anywhere: [
    ["Tab", "Move between controls"],
    ["1 2 3", "Show the cases, the reports or the scripts"],
    ["Esc", "Close a dialog, or an alert"],
    ["?", "Show this list"],
  ],
  "In the case table": [
    ["↑ ↓ PgUp PgDn Home End", "Move"],
    ["Enter", "Open the case"],
    ["Space", "Select it; with Shift, all since the last"],
    ["F2", "Edit its output"],
    ["Delete", "Mark the selected cases, for Save to delete"],
  ],
  "In a chart": [
    ["← → ↑ ↓", "Move between points, and between series"],
    ["Enter", "Open the point's case"],
  ],
  "In the editor": [["Ctrl+Enter", "Play the script"]],
};

function showKeys() {
  const entry = (/** @type {string[]} */ [keys, effect]) => [
    h(
      "dt",
      {},
      keys.split(" ").map((key) => h("kbd", {}, key)),
    ),
    h("dd", {}, effect),
  ];
  const groups = Object.entries(KEYS).flatMap(([where, keys]) => [
    h("h3", {}, where),
    h("dl", { class: "keys" }, keys.flatMap(entry)),
  ]);
  const dialog = openDialog(
    "Keys",
    groups,
    h(
      "footer",
      {},
      button("Close", () => dialog.close()),
    ),
  );
}

byId("help").onclick = showKeys;
byId("skip").onclick = (event) => {
  // The part of the address after its `#` is for the token.
  event.preventDefault();
  focusTab("cases");
};

addEventListener("keydown", ({ key, target, ctrlKey, altKey, metaKey }) => {
  if (key === "Escape") dismiss();
  const isTyping =
    target instanceof Element && target.matches("input[type=text], textarea, select");
  if (isTyping || ctrlKey || altKey || metaKey || document.querySelector("dialog")) return;
  const tab = TABS[Number(key) - 1];
  if (tab) focusTab(tab);
  else if (key === "?") showKeys();
});
