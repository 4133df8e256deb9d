// Scrolls through any number of rows while only those in view exist. The table stays pinned, and
// the scroll bar only says which rows it holds.

import { byId } from "../dom.js";
import { remembered } from "../memory.js";

/** `cases.css` has the same. */
const ROW_PIXELS = 28;

/** Browsers cap an element's height, so beyond this a pixel stands for more than one. */
const MAX_PIXELS = 8_000_000;

const [scroller, pinned, extent] = [byId("scroller"), byId("pinned"), byId("extent")];

/** The first row in view, how many fit, and how many there are. */
export const view = remembered("view", { first: 0, count: 1, total: 0 });

/** Where this module last put the scroll bar, which is then not the user scrolling. */
let placed = 0;

const lastFirst = () => Math.max(0, view.total - view.count);
const travel = () => Math.min(lastFirst() * ROW_PIXELS, MAX_PIXELS);

/** Puts a row first in view, or as near as the ends allow. @param {number} first */
export function scrollTo(first) {
  view.first = Math.max(0, Math.min(first, lastFirst()));
  extent.style.height = `${travel()}px`;
  // Moving the bar by less than a row would undo slow scrolling.
  if (rowAtBar() !== view.first) scroller.scrollTop = (view.first / (lastFirst() || 1)) * travel();
  placed = scroller.scrollTop;
}

/** Scrolls no more than it takes to show a row. @param {number} row */
export const bringIntoView = (row) =>
  scrollTo(Math.min(row, Math.max(view.first, row - view.count + 1)));

const rowAtBar = () => Math.round((scroller.scrollTop / (travel() || 1)) * lastFirst());

/** @param {() => unknown} draw Called when other rows come into view. */
export function onScroll(draw) {
  scroller.onscroll = () => {
    if (scroller.scrollTop === placed || scroller.clientHeight === 0) return;
    scrollTo(rowAtBar());
    draw();
  };
  new ResizeObserver(() => {
    if (scroller.clientHeight === 0) return;
    pinned.style.height = `${scroller.clientHeight}px`;
    view.count = Math.max(1, Math.floor(scroller.clientHeight / ROW_PIXELS) - 1);
    scrollTo(view.first);
    draw();
  }).observe(scroller);
}
