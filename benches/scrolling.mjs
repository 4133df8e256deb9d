// Times the case table at a link in Chromium, from a change to the frame that shows its rows.

import { launch, newPage } from "../tests/ui/browser.mjs";

const browser = await launch();
const { page } = await newPage(browser);
await page.goto(process.argv[2]);
await page.locator("#rows tr").first().waitFor();

const times = await page.evaluate(async () => {
  const byId = (/** @type {string} */ id) =>
    /** @type {HTMLElement} */ (document.getElementById(id));

  /** @param {() => void} change */
  async function timed(change) {
    const start = performance.now();
    await new Promise((drawn) => {
      new MutationObserver((_, observer) => drawn(observer.disconnect())).observe(byId("rows"), {
        childList: true,
      });
      change();
    });
    await new Promise(requestAnimationFrame);
    return performance.now() - start;
  }

  const bar = byId("scroller");
  const jumps = [];
  for (let jump = 1; jump <= 50; jump++) {
    jumps.push(await timed(() => bar.scrollTo(0, (bar.scrollHeight * jump) / 51)));
  }
  return { jumps, sort: await timed(() => byId("sort-input").click()) };
});
console.log(JSON.stringify(times));
await browser.close();
