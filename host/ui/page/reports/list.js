// The reports: each analyser's latest, and those of the searches, newest first.

/** @import { Cell, Report, Table } from "../types.js" */

import { openCase } from "../cases/detail.js";
import { button, byId, counted, fill, h, number } from "../dom.js";
import { remembered } from "../memory.js";
import { onNews } from "../state.js";
import { showTab } from "../tabs.js";
import { chart } from "./chart.js";

/** The number of the last report that was cleared away. */
const kept = remembered("reports", { cleared: 0 });
let latest = 0;

/** By title. @type {Map<string, HTMLElement>} */
const drawn = new Map();

function update() {
  const none = h(
    "p",
    { class: "empty" },
    "No reports yet. Analyse makes them, with the ticked analysers.",
  );
  fill(byId("reports"), drawn.size > 0 ? [...drawn.values()].reverse() : none).scrollTop = 0;
  fill(
    byId("reports-tab"),
    "Reports",
    drawn.size > 0 && h("span", { class: "tag", "aria-hidden": true }, `${drawn.size}`),
  );
}

export function clearReports() {
  kept.cleared = latest;
  drawn.clear();
  update();
}

/** @param {string} title */
export function showReport(title) {
  showTab("reports");
  drawn.get(title)?.scrollIntoView({ block: "nearest" });
}

onNews(({ reports, seen }) => {
  latest = seen;
  const fresh = reports.filter((report) => report.number > kept.cleared);
  for (const one of fresh) {
    drawn.delete(one.title);
    drawn.set(one.title, report(one));
  }
  if (fresh.length > 0) update();
});
update();

/** @param {Report} report */
function report({ title, blocks }) {
  const content = blocks.map((block) => {
    if (block.kind === "text") return h("p", { class: "text" }, block.text);
    return block.kind === "table" ? table(block) : chart(block);
  });
  return h("article", { "aria-label": title }, h("h2", {}, title), content);
}

/** @param {Table} table */
function table({ title, columns, rows, total }) {
  const align = (/** @type {number} */ column) => ({
    class: columns[column].numeric ? "number" : null,
  });
  const headings = columns.map(({ heading }, column) =>
    h("th", { scope: "col", ...align(column) }, heading),
  );
  const cell = (/** @type {Cell} */ one, /** @type {number} */ column) =>
    h(
      "td",
      align(column),
      typeof one === "string" ? one : button(one.text, () => openCase(one.case), { class: "case" }),
    );
  const element = h(
    "table",
    {},
    title && h("caption", {}, title),
    h("thead", {}, h("tr", {}, headings)),
    h(
      "tbody",
      {},
      rows.map((row) => h("tr", {}, row.map(cell))),
    ),
  );
  const note = `The first ${number(rows.length)} of ${counted(total, "row")}. saveReport(analyser; file) saves them all.`;
  return h(
    "div",
    { class: "table" },
    element,
    total > rows.length && h("p", { class: "dim" }, note),
  );
}
