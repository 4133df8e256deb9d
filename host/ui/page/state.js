// The page's copy of the workbench's state, which it keeps fresh by asking for news.

/** @import { News, Overview } from "./types.js" */

import { get } from "./api.js";

const BUSY_MS = 150;
const IDLE_MS = 1000;

/** The workbench as the last commands left it. @type {Overview} */
export let overview;

/** Changes whenever the overview or the cases may have. */
export let revision = -1;

/** @type {(() => unknown)[]} */
const changeListeners = [];
/** @type {((news: News) => unknown)[]} */
const newsListeners = [];

let seen = 0;
let isBusy = false;
let latest = Promise.resolve();

/** @param {() => unknown} listener */
export const onChange = (listener) => changeListeners.push(listener);

/** @param {(news: News) => unknown} listener */
export const onNews = (listener) => newsListeners.push(listener);

/** Catches up with the server. One request follows another, so no message is heard twice. */
export function refresh() {
  latest = latest.then(catchUp, catchUp);
  return latest;
}

async function catchUp() {
  /** @type {News} */
  const news = await get("page/news", { seen });
  if (news.revision !== revision) {
    overview = await get("page/overview");
    revision = news.revision;
    for (const listener of changeListeners) listener();
  }
  seen = news.seen;
  isBusy = news.progress !== null;
  for (const listener of newsListeners) listener(news);
}

/** @param {number} milliseconds */
export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

let waiting = 0;
let wake = () => {};

/**
 * Looks more often while `work` lasts, and once more when it is over.
 *
 * @template T @param {Promise<T>} work
 */
export async function watching(work) {
  waiting += 1;
  wake();
  try {
    return await work;
  } finally {
    waiting -= 1;
    await refresh();
  }
}

/** Keeps asking, since another tab may give commands too. @param {(trouble?: unknown) => void} tell */
export async function poll(tell) {
  for (;;) {
    await refresh().then(() => tell(), tell);
    if (!isBusy && waiting === 0) {
      await new Promise((resolve) => {
        wake = () => resolve(undefined);
        setTimeout(resolve, IDLE_MS - BUSY_MS);
      });
    }
    await pause(BUSY_MS);
  }
}
