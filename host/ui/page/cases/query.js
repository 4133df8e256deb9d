// Which cases the table holds and in what order, and its rows, which are fetched a page at a time.

/** @import { Row } from "../types.js" */

import { get } from "../api.js";
import { morphisms } from "../choices.js";
import { byId, fill, h, number } from "../dom.js";
import { remembered } from "../memory.js";
import { onChange, overview } from "../state.js";
import { showTab } from "../tabs.js";

const PAGE = 100;
const MAX_PAGES = 50;

/** `show` is "", for all the cases; "*", for those that fail anything; or a metamorphism. */
export const order = remembered("order", { pool: "main", show: "", sort: "", reverse: false });

/** Fires `reordered` when `order` changes, and `stale` when the same order may have other rows. */
export const events = new EventTarget();

/** @type {Map<number, Promise<{total: number, rows: Row[]}>>} */
const pages = new Map();

/** `order`, as the server takes it. */
export function query() {
  const { pool, show, sort, reverse } = order;
  return {
    pool,
    failed: show !== "",
    fails: ["", "*"].includes(show) ? undefined : show,
    sort: sort || undefined,
    reverse,
  };
}

/** The table's metrics: the spec's, and any others that a loaded set brought. */
export const metrics = () => [
  ...new Set([...morphisms("case_metric").map((one) => one.label), ...overview.measured]),
];

/** @param {Partial<typeof order>} change */
export function reorder(change) {
  Object.assign(order, change);
  pages.clear();
  drawControls();
  events.dispatchEvent(new Event("reordered"));
}

/** @param {string | null} metamorphism With none, cases that fail anything or have an error. */
export function showFailures(metamorphism) {
  showTab("cases");
  reorder({ pool: "main", show: metamorphism ?? "*" });
}

/** Up to `count` rows from `first` on, and how many there are in all. @param {number} first @param {number} count */
export async function fetchRows(first, count) {
  const [low, high] = [Math.floor(first / PAGE), Math.floor((first + count - 1) / PAGE)];
  const fetched = await Promise.all(
    Array.from({ length: high - low + 1 }, (_, step) => page(low + step)),
  );
  const rows = fetched.flatMap((one) => one.rows).slice(first - low * PAGE);
  return { total: fetched[0].total, rows: rows.slice(0, count) };
}

/** @param {number} position */
function page(position) {
  const known = pages.get(position);
  if (known) return known;
  if (pages.size >= MAX_PAGES) pages.clear();
  const fetched = get("page/cases", { ...query(), offset: position * PAGE, limit: PAGE });
  pages.set(position, fetched);
  fetched.catch(() => pages.delete(position));
  return fetched;
}

const [pool, show] = [byId("pool", "select"), byId("show", "select")];
pool.onchange = () => reorder({ pool: pool.value });
show.onchange = () => reorder({ show: show.value });

const failedRules = () => overview.findings.flatMap(({ metamorphism }) => metamorphism ?? []);
const otherPools = () => overview.pools.filter(({ name }) => name !== "main");

function drawControls() {
  const option = (/** @type {string} */ value, /** @type {string} */ text) =>
    h("option", { value }, text);
  const pools = [{ name: "main", cases: overview.counts.cases }, ...otherPools()];
  fill(
    pool,
    pools.map(({ name, cases }) => option(name, `${name} (${number(cases)})`)),
  ).value = order.pool;
  /** @type {HTMLElement} */ (pool.parentElement).hidden = pools.length === 1;
  const rules = [...new Set(failedRules())].map((rule) => option(rule, `failing ${rule}`));
  fill(show, option("", "all cases"), option("*", "failing cases"), rules).value = order.show;
}

onChange(() => {
  // What a command has done away with can no longer be asked for.
  if (!otherPools().some(({ name }) => name === order.pool)) order.pool = "main";
  if (!["*", ...failedRules()].includes(order.show)) order.show = "";
  if (!["id", "type", "input", "output", "verdict", ...overview.measured].includes(order.sort)) {
    Object.assign(order, { sort: "", reverse: false });
  }
  pages.clear();
  drawControls();
  events.dispatchEvent(new Event("stale"));
});
