// Starts `morphy ui` in an empty folder for one test, and drives its page as a person would.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { after } from "node:test";
import { inRepository, launch, newPage } from "./browser.mjs";

/** @typedef {import("node:test").TestContext} Test */
/** @typedef {import("playwright-core").Locator} Locator */

const MORPHY = inRepository("target/release/morphy");

/** The words of a command line. `specs/a` and `test-specs/a` are specs that were built. @param {string} line */
const words = (line) =>
  line
    .split(" ")
    .filter(Boolean)
    .map((word) => (/^(test-)?specs\//.test(word) ? inRepository(`target/${word}.wasm`) : word));

/** @typedef {{files?: Record<string, string | Buffer>, env?: Record<string, string>}} Setting */

/** @param {Test} t @param {string} flags @param {Setting} [setting] With an `env`, it opens a browser. */
export async function serve(t, flags, { files = {}, env } = {}) {
  const root = mkdtempSync(join(tmpdir(), "morphy-ui-"));
  const cwd = join(root, "desk");
  mkdirSync(cwd);
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), contents, { mode: 0o755 });
  }
  const child = spawn(MORPHY, words(`ui --port 0 ${env ? "" : "--no-open"} ${flags}`), {
    cwd,
    env: { ...process.env, ...env },
  });
  const ended = once(child, "exit");
  t.after(async () => {
    child.kill("SIGKILL");
    await ended;
    rmSync(root, { recursive: true });
  });

  let errors = "";
  child.stderr.on("data", (text) => {
    errors += text;
  });
  const [link] = await Promise.race([once(createInterface(child.stdout), "line"), ended]);
  assert.match(String(link), /^http:\/\/127\.0\.0\.1:\d+\/#[0-9a-f]{32}$/, errors);
  const { origin, port, hash } = new URL(link);
  const authorization = `Bearer ${hash.slice(1)}`;

  /** @param {string} route @param {RequestInit} [init] */
  const api = (route, init) =>
    fetch(`${origin}/api/${route}`, { ...init, headers: { authorization, ...init?.headers } });
  return {
    link: String(link),
    origin,
    port,
    authorization,
    cwd,
    api,
    summary: async () => (await api("summary")).json(),
    /** @param {string} script */
    play: (script) => api("commands", { method: "POST", body: script }),
    /** @param {string} name */
    read: (name) => readFileSync(join(cwd, name), "utf8"),
    /** Another Morphy, in the same folder. @param {string} line */
    morphy: (line) => spawnSync(MORPHY, words(line), { cwd, encoding: "utf8" }),
    /** Ends it with Ctrl-C, and returns its exit code. */
    async interrupt() {
      child.kill("SIGINT");
      return (await ended)[0];
    },
  };
}

/** @type {ReturnType<typeof launch> | undefined} */
let browser;
after(async () => (await browser)?.close());

/** A test also fails if its page throws, or breaks its policy. @param {Test} t @param {string} flags @param {Setting} [setting] */
export async function open(t, flags, setting) {
  browser ??= launch();
  const { page, problems } = await newPage(await browser);
  t.after(() => page.close());
  const server = await serve(t, flags, setting);
  t.after(() => assert.deepEqual(problems, []));
  await page.goto(server.link);

  const dialog = page.getByRole("dialog").last();
  const grid = page.getByRole("grid");
  const rows = grid.locator("tbody tr");
  const bench = {
    ...server,
    page,
    dialog,
    grid,
    rows,
    counts: page.getByRole("status", { name: "Counts" }),
    done: page.getByRole("log"),
    failed: page.getByRole("region", { name: "What failed" }),
    alert: page.getByRole("alert").first(),

    /** @param {string} name @param {Locator | typeof page} [within] */
    press: (name, within = page) => within.getByRole("button", { name, exact: true }).click(),

    /** Presses a dialog's last button, and waits for the dialog to go. @param {string} name */
    async confirm(name) {
      const element = await dialog.elementHandle();
      await bench.press(name, dialog);
      await element?.waitForElementState("hidden");
    },

    /** The texts of a column's rows that are in view. @param {string} name */
    async column(name) {
      await page.locator("[role=grid][aria-busy=false]").waitFor();
      const position = (await grid.locator("th").allTextContents()).indexOf(name);
      assert.notEqual(position, -1, `no column ${name}`);
      const texts = await rows.locator(`td:nth-child(${position + 1})`).allTextContents();
      return texts.map((text) => text.replace("✎", ""));
    },
  };
  await sees(bench.counts, "case");
  return bench;
}

/** Waits until an element holds some text. @param {Locator} locator @param {string | RegExp} text */
export const sees = (locator, text) => locator.filter({ hasText: text }).first().waitFor();
