// Starts the page. Each part draws itself whenever the state changes.

import "./theme.js";
import "./keys.js";
import "./toolbar.js";
import "./morphisms.js";
import "./progress.js";
import "./messages.js";
import "./cases/table.js";
import "./reports/list.js";
import "./scripts.js";
import { Refusal } from "./api.js";
import { openDialog } from "./dialog.js";
import { h, prose } from "./dom.js";
import { poll } from "./state.js";

/** @type {HTMLDialogElement | undefined} */
let notice;

poll((trouble) => {
  if (trouble === undefined) return notice?.close();
  if (!(trouble instanceof Refusal)) return reportError(trouble);
  if (notice?.open) return;
  const [title, advice] =
    trouble.status === 0
      ? ["Morphy has stopped", "Start it again with `morphy ui`, and open the link that it prints."]
      : [
          "This page needs its link",
          "Open the whole link that `morphy ui` printed, with the part after the #.",
        ];
  notice = openDialog(title, h("p", {}, prose(advice)));
});
