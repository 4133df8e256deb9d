// Starts the headless Chromium that the browser tests share, and watches its pages for trouble.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

/** The path of a file of the repository. @param {string} path */
export const inRepository = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Starts Chromium, with nothing that would make it use the network by itself. */
export function launch() {
  const found = execFileSync(inRepository("scripts/browser.sh"), { encoding: "utf8" });
  return chromium.launch({
    executablePath: found.trim(),
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking"],
  });
}

/**
 * Opens a page in a profile of its own. `problems` collects its uncaught errors, whatever its
 * content security policy blocks, and every request that would leave the machine.
 *
 * @param {import("playwright-core").Browser} browser
 * @param {import("playwright-core").BrowserContextOptions} [options]
 */
export async function newPage(browser, options) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, ...options });
  /** @type {string[]} */
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.stack ?? error.message));
  page.on("console", (message) => {
    if (message.text().includes("Content Security Policy")) problems.push(message.text());
  });
  page.on("request", (request) => {
    const { hostname } = new URL(request.url());
    if (!["", "127.0.0.1", "localhost"].includes(hostname)) problems.push(request.url());
  });
  return { page, problems };
}
