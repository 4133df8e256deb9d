// One case: its values and images, its verdicts, and its tree of origins.

/** @import { Child } from "../dom.js" */
/** @import { Case, Row, Shown } from "../types.js" */

import { get } from "../api.js";
import { command, play, quoted } from "../commands.js";
import { field, openDialog, openForm } from "../dialog.js";
import { button, fill, h, prose } from "../dom.js";
import { remembered } from "../memory.js";
import { onChange } from "../state.js";

/** How many generations of origins are open at first. */
const OPEN_DEPTH = 3;

/** The cases that were opened one from another, the one on show last. */
const kept = remembered("case", { trail: /** @type {string[]} */ ([]) });

/** @type {HTMLDialogElement | undefined} */
let dialog;
/** Counts the changes of mind, so that a case that arrives late is not shown. */
let turns = 0;
const [title, body] = [h("span"), h("div")];

/** @param {string} id @returns {Promise<Case>} */
const fetchCase = (id) => get(`page/cases/${id}`);

/** @param {string} id */
export const openCase = (id) => show([...kept.trail, id]);

/** A button that opens a case. @param {Row | string} row Or only its id. */
export function caseLink(row) {
  if (typeof row === "string")
    return button(row.slice(0, 8), () => openCase(row), { class: "case" });
  const outcome = row.output ?? (row.error && `(${row.error})`);
  const parts = [
    h("span", { class: "values" }, row.input, outcome && ` → ${outcome}`),
    h("span", { class: "dim" }, ` ${row.type} ${row.id.slice(0, 8)}`),
  ];
  return button(parts, () => openCase(row.id), { class: "case" });
}

// After a reload, or a command, what is on show is fetched again. It may be gone.
onChange(() => kept.trail.length > 0 && show(kept.trail).catch(close));

function close() {
  turns += 1;
  kept.trail = [];
  dialog?.close();
}

/** @param {string[]} trail */
async function show(trail) {
  const turn = ++turns;
  const shown = await fetchCase(trail[trail.length - 1]);
  const tree = shown.origins.length > 0 && (await origins(shown.origins, OPEN_DEPTH));
  if (turn !== turns) return;
  const { row, fault } = shown;
  const isTested = shown.pools.length === 0 || shown.pools.includes("main");
  kept.trail = trail;

  const fact = (/** @type {string} */ name, /** @type {Child | Child[]} */ content) =>
    content ? [h("dt", {}, name), h("dd", {}, content)] : [];
  const evidence = (/** @type {string | undefined} */ text) =>
    text && h("pre", { tabindex: 0 }, text);
  const closer = button("Close", close, { class: "primary", autofocus: true });
  fill(title, row.seed ? "Seed" : "Mutant", " by ", h("code", {}, row.type));
  fill(
    body,
    h(
      "dl",
      { class: "facts" },
      fact("id", h("code", { class: "dim" }, row.id)),
      fact("input", value(shown.input, "input")),
      fact(
        "output",
        shown.output
          ? value(shown.output, "output")
          : !fault && h("span", { class: "dim" }, "not executed"),
      ),
      fact("expected", shown.expected && value(shown.expected, "expected output")),
      fact("error", fault && h("span", { class: "bad" }, fault.message)),
      fact("it printed", evidence(fault?.printed)),
      fact("backtrace", evidence(fault?.backtrace)),
      Object.entries(row.metrics).flatMap(([name, number]) => fact(name, number)),
      fact("pools", shown.pools.join(", ") || "none: it is kept as an origin"),
    ),
    section("Verdicts", shown.verdicts.map(verdict)),
    section(
      "Across the border",
      shown.across.map((other) => h("li", {}, caseLink(other))),
    ),
    tree && [h("h3", {}, "Origins"), tree],
    h(
      "footer",
      {},
      trail.length > 1 && button("Back", () => show(trail.slice(0, -1))),
      isTested && button("Edit output…", () => editOutput(row.id)),
      closer,
    ),
  );
  if (!dialog?.open) {
    dialog = openDialog(title, body);
    dialog.classList.add("wide");
    dialog.addEventListener("cancel", close);
  }
  closer.focus({ preventScroll: true });
  dialog.scrollTop = 0;
}

/** @param {string} heading @param {HTMLElement[]} items */
const section = (heading, items) =>
  items.length > 0 && [h("h3", {}, heading), h("ul", { "aria-label": heading }, items)];

/** @param {Shown} shown @param {string} what */
const value = ({ text, images }, what) => [pictures(images, what), h("pre", {}, text)];

/** @param {string[]} images @param {string} what */
const pictures = (images, what) =>
  images.length > 0 &&
  h(
    "div",
    { class: "pictures" },
    images.map((src) => h("img", { src, alt: `An image in the ${what}` })),
  );

/** @param {Case["verdicts"][number]} judged */
function verdict({ metamorphism, verdict, message, reason }) {
  const tone = { fail: "bad", pass: "good" }[verdict] ?? "";

  const name = h("code", {}, metamorphism);
  return h(
    "li",
    { class: "verdict" },
    h("span", { class: `tag ${tone}` }, verdict),
    " ",
    name,
    " ",
    h("span", { class: "dim" }, prose(message)),
    reason && h("pre", {}, reason),
  );
}

/**
 * A list of origins, each above its own. A lineage can double with each generation, so deeper
 * ones are fetched when they are asked for.
 *
 * @param {Row[]} rows @param {number} depth @returns {Promise<HTMLElement>}
 */
async function origins(rows, depth) {
  const deeper = rows.length > 2 ? 0 : depth - 1;
  const branch = async (/** @type {Row} */ row) => {
    const origin = await fetchCase(row.id);
    const item = h("li", {}, caseLink(row), pictures(origin.input.images, "origin's input"));
    const more = button(
      "its origins…",
      async () => {
        const list = await origins(origin.origins, OPEN_DEPTH - 1);
        more.replaceWith(list);
        list.querySelector("button")?.focus();
      },
      { class: "link" },
    );
    if (!row.seed) item.append(deeper > 0 ? await origins(origin.origins, deeper) : more);
    return item;
  };
  return h("ul", { class: "tree", "aria-label": "Origins" }, await Promise.all(rows.map(branch)));
}

/** @param {string} id */
export async function editOutput(id) {
  const { row, editable } = await fetchCase(id);
  const input = h("input", { type: "text", required: true, spellcheck: "false", value: editable });
  const submit = () => play(command("editOutput", id, asValue(input.value)));
  openForm(
    { title: "Edit the output", action: "Set output", submit },
    h("pre", {}, row.input),
    field("Output", input, "JSON, or else text. Verdicts that used the old output are cleared."),
  );
  input.select();
}

/** JSON goes as it was typed, since a number would not survive being parsed here. @param {string} text */
function asValue(text) {
  try {
    JSON.parse(text);
    return text;
  } catch {
    return quoted(text);
  }
}
