// Selecting cases, and deleting them. As in the paper, a deletion takes effect on Save.

import { get, send } from "../api.js";
import { morphisms } from "../choices.js";
import { command, list, play } from "../commands.js";
import { byId, fill, h, number } from "../dom.js";
import { remembered } from "../memory.js";
import { onChange, revision, watching } from "../state.js";
import { events, order, query } from "./query.js";

/** @param {string} key */
function rememberedIds(key) {
  const kept = remembered(key, {
    ids: /** @type {string[]} */ ([]),
    toJSON: () => ({ ids: [...ids] }),
  });
  /** @type {Set<string>} */
  const ids = new Set(kept.ids);
  return ids;
}

export const selected = rememberedIds("selected");
export const doomed = rememberedIds("doomed");

/** @type {(() => void)[]} */
const listeners = [];

/** @param {() => void} listener */
export const onMark = (listener) => listeners.push(listener);

/** @param {string[]} ids @param {boolean} isOn */
export function select(ids, isOn) {
  for (const id of ids) {
    if (isOn && !doomed.has(id)) selected.add(id);
    else selected.delete(id);
  }
  update();
}

/** Selects some of the table's rows. @param {{offset?: number, limit?: number}} span With nothing, all. */
export const selectRows = async (span) =>
  select(await get("page/selection", { ...query(), ...span }), true);

export function doomSelected() {
  if (order.pool !== "main") return;
  for (const id of selected) doomed.add(id);
  select([...selected], false);
}

/** @param {string} [note] What to say if nothing is marked. */
function update(note) {
  const counts = [
    selected.size > 0 && `${number(selected.size)} selected`,
    doomed.size > 0 && `${number(doomed.size)} to delete on Save`,
  ];
  fill(byId("marks"), counts.filter(Boolean).join(", ") || note);
  byId("delete", "button").disabled = selected.size === 0 || order.pool !== "main";
  byId("save-deletions", "button").disabled = byId("undelete").hidden = doomed.size === 0;
  for (const listener of listeners) listener();
}

const filter = byId("case-filter", "select");
filter.onchange = async () => {
  const name = filter.value;
  filter.selectedIndex = 0;
  /** @type {string[]} */
  const ids = await watching(get("page/selection", { ...query(), filter: name }));
  selected.clear();
  select(ids, true);
  update(`${name} matches no case`);
};

byId("delete").onclick = () => {
  doomSelected();
  byId("save-deletions").focus();
};
byId("undelete").onclick = () => {
  doomed.clear();
  update();
  byId("grid").focus();
};
byId("save-deletions").onclick = async () => {
  await play(command("deleteTestCases", list([...doomed])));
  byId("grid").focus();
};

events.addEventListener("reordered", () => update());

onChange(async () => {
  const options = morphisms("case_filter").map(({ label, doc }) =>
    h("option", { title: doc }, label),
  );
  fill(filter, h("option", { hidden: true }, "Select by filter…"), options);
  filter.hidden = options.length === 0;
  update();
  if (selected.size + doomed.size > 0) await forgetAbsent();
});

/** A case that has left the pool, by Save or otherwise, is no longer marked. */
async function forgetAbsent() {
  const asked = revision;
  /** @type {string[]} */
  const absent = await send("POST", "page/absent", [...selected, ...doomed]);
  if (asked !== revision) return;
  for (const id of absent) doomed.delete(id);
  select(absent, false);
}
