// The case table: the paper's Figure 3.

/** @import { Row } from "../types.js" */

import { command, list, play } from "../commands.js";
import { button, byId, counted, fill, h, number } from "../dom.js";
import { overview } from "../state.js";
import { editOutput, openCase } from "./detail.js";
import { doomed, doomSelected, onMark, select, selected, selectRows } from "./marks.js";
import { events, fetchRows, metrics, order, reorder } from "./query.js";
import { bringIntoView, onScroll, scrollTo, view } from "./scroller.js";

/** Only the first page of a new order takes this long. */
const PATIENCE_MS = 300;

const grid = byId("grid", "table");
const all = h("input", { type: "checkbox", "aria-label": "Select all" });
all.onchange = () =>
  selected.size > 0 ? select([...selected], false) : selectRows({}).finally(drawMarks);

/** The rows that are drawn, and the position of the first. */
let drawn = { first: 0, rows: /** @type {Row[]} */ ([]) };
/** The positions of the row that keys act on, and of the last one that was selected. */
let [cursor, anchor] = [0, 0];
let draws = 0;

onScroll(draw);
onMark(drawMarks);
events.addEventListener("stale", redraw);
events.addEventListener("reordered", () => {
  [cursor, anchor] = [0, 0];
  scrollTo(0);
  return redraw();
});

function redraw() {
  const isNew = overview.specs.length === 0 && overview.counts.cases === 0;
  byId("welcome").hidden = !isNew;
  byId("case-table").hidden = isNew;
  drawHeadings();
  return draw();
}

function drawHeadings() {
  const focused = byId("headings").contains(document.activeElement) && document.activeElement?.id;
  const columns = [
    ...["id", "type", "input", "output"].map((name) => heading(name, name)),
    ...metrics().map((name) => heading(name, "metric")),
  ];
  fill(
    byId("headings"),
    h("th", { class: "mark", scope: "col" }, all),
    columns,
    heading("verdict", "verdict"),
  );
  grid.style.setProperty("--metrics", String(metrics().length));
  if (focused) byId(focused)?.focus();
}

/** @param {string} name @param {string} kind */
function heading(name, kind) {
  const isSorted = order.sort === name;
  const isEmpty = kind === "metric" && !overview.measured.includes(name);
  const sort = async () => {
    if (isEmpty) await play(command("measureTestSet", list([name])));
    // Up, then down, then back to the order in which the cases were made.
    reorder(
      isSorted && order.reverse ? { sort: "", reverse: false } : { sort: name, reverse: isSorted },
    );
  };
  const direction = isSorted ? (order.reverse ? "descending" : "ascending") : null;
  const title = `${isEmpty ? "Measure, and sort" : "Sort"} by ${name}`;
  return h(
    "th",
    { class: kind, scope: "col", "aria-sort": direction },
    button(name, sort, { id: `sort-${name}`, title }),
  );
}

async function draw() {
  if (!overview) return;
  const [turn, first] = [++draws, view.first];
  grid.ariaBusy = "true";
  const slow = setTimeout(() => turn === draws && fill(byId("position"), "Sorting…"), PATIENCE_MS);
  const { total, rows } = await fetchRows(first, view.count).finally(() => clearTimeout(slow));
  if (turn !== draws) return;
  view.total = total;
  scrollTo(first);
  if (view.first !== first) return draw();

  drawn = { first, rows };
  cursor = Math.max(first, Math.min(cursor, first + rows.length - 1));
  Object.assign(grid, { ariaBusy: "false", ariaRowCount: String(total + 1) });
  fill(
    byId("rows"),
    rows.map((row, step) => tableRow(row, first + step)),
  );
  drawMarks();
  const range = `${number(first + 1)}–${number(first + rows.length)} of ${counted(total, "case")}`;
  fill(byId("position"), total > 0 && range);
  fill(
    byId("no-rows"),
    order.show === "" ? "No cases yet. Seed some, or load a set." : "No case fails.",
  ).hidden = total > 0;
}

/** @param {Row} row @param {number} position */
function tableRow(row, position) {
  const { id, type, input, output, error } = row;
  const cell = (/** @type {string} */ kind, /** @type {string} */ text) =>
    h("td", { class: kind, title: text }, text);
  const pencil = h(
    "button",
    { type: "button", class: "pencil", tabindex: -1, "aria-label": "Edit the output" },
    "✎",
  );
  const box = h("input", {
    type: "checkbox",
    tabindex: -1,
    "aria-label": `Select ${id.slice(0, 8)}`,
  });
  const onclick = (/** @type {MouseEvent} */ { target, shiftKey }) => {
    cursor = position;
    if (target === box || target === box.parentElement) return toggle(id, shiftKey);
    drawMarks();
    return target === pencil ? editOutput(id) : openCase(id);
  };
  return h(
    "tr",
    { id: `row-${position}`, "aria-rowindex": position + 2, onclick },
    h("td", { class: "mark" }, box),
    cell("id", id.slice(0, 8)),
    cell(row.seed ? "type seed" : "type", type),
    cell("input", input),
    h("td", { class: error ? "output bad" : "output", title: output }, pencil, output ?? error),
    metrics().map((name) =>
      cell("metric", Object.hasOwn(row.metrics, name) ? row.metrics[name] : ""),
    ),
    cell(...verdict(row)),
  );
}

/** @param {Row} row @returns {[tone: string, text: string]} */
function verdict({ fails, passes, skips }) {
  if (fails.length > 0) return ["bad", `✗ ${fails.join(", ")}`];
  return passes > 0 ? ["good", "✓ passes"] : ["dim", skips > 0 ? "skipped" : ""];
}

function drawMarks() {
  for (const [step, element] of [...byId("rows", "tbody").rows].entries()) {
    const { id } = drawn.rows[step];
    element.ariaSelected = String(selected.has(id));
    element.classList.toggle("doomed", doomed.has(id));
    element.classList.toggle("cursor", drawn.first + step === cursor);
    Object.assign(element.getElementsByTagName("input")[0], {
      checked: selected.has(id),
      disabled: doomed.has(id),
    });
  }
  if (drawn.rows.length > 0) grid.setAttribute("aria-activedescendant", `row-${cursor}`);
  else grid.removeAttribute("aria-activedescendant");
  all.checked = selected.size > 0;
  all.indeterminate = selected.size > 0 && selected.size < view.total;
}

/** @param {string} id The case at the cursor. @param {boolean} isRange */
function toggle(id, isRange) {
  const span = { offset: Math.min(anchor, cursor), limit: Math.abs(anchor - cursor) + 1 };
  anchor = cursor;
  return isRange ? selectRows(span) : select([id], !selected.has(id));
}

/** @param {number} position */
function moveTo(position) {
  cursor = Math.max(0, Math.min(position, view.total - 1));
  bringIntoView(cursor);
  return draw();
}

grid.onkeydown = (event) => {
  if (event.target instanceof Element && event.target.closest("thead")) return;
  /** Keys can come faster than rows do. @param {(id: string) => unknown} act */
  const atCursor = (act) => async () => {
    const [row] = (await fetchRows(cursor, 1)).rows;
    return row && act(row.id);
  };
  /** @type {Record<string, (() => unknown) | undefined>} */
  const keys = {
    ArrowUp: () => moveTo(cursor - 1),
    ArrowDown: () => moveTo(cursor + 1),
    PageUp: () => moveTo(cursor - view.count),
    PageDown: () => moveTo(cursor + view.count),
    Home: () => moveTo(0),
    End: () => moveTo(view.total),
    Enter: atCursor(openCase),
    " ": atCursor((id) => toggle(id, event.shiftKey)),
    F2: atCursor(editOutput),
    Delete: doomSelected,
  };
  if (keys[event.key]) event.preventDefault();
  keys[event.key]?.();
};
