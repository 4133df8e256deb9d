// The HTML report, opened from its file in a real browser that has no network.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { inRepository, launch, newPage } from "./browser.mjs";

const browser = await launch();
const folder = mkdtempSync(join(tmpdir(), "morphy-report-"));
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/**
 * Runs a command line, in which a built spec is marked with an at sign, and opens its report.
 * @param {string} line
 * @param {number} exitCode
 */
async function report(line, exitCode) {
  const words = line
    .split(" ")
    .map((word) => word.replace(/^@(.*)/, inRepository("target/$1.wasm")));
  const morphy = inRepository("target/release/morphy");
  const run = spawnSync(morphy, [...words, "--html", "report.html"], { cwd: folder });
  assert.equal(run.status, exitCode, String(run.stderr));
  const { page, problems } = await newPage(browser, { offline: true });
  await page.goto(pathToFileURL(join(folder, "report.html")).href);
  assert.deepEqual(problems, []);
  return page;
}

/** @param {import("playwright-core").Page} page */
const imageWidths = (page) =>
  page.evaluate(() => [...document.images].map((image) => image.naturalWidth));

/** A grey image in a format that browsers do not read. @param {number} side */
const greymap = (side) => `P5 ${side} ${side} 255\n${"AZ".repeat((side * side) / 2)}`;

test("it has the summary, each finding's lineage, and rates by datamorphism", async () => {
  const page = await report("run @specs/triangle --executer direct_faulty", 1);
  assert.match(
    await page.locator("header").innerText(),
    /Failed.*84 cases, 80 checks, 24 failures/s,
  );
  const finding = page.locator("article", { hasText: "zero_x_rule" });
  assert.match(await finding.locator(".chain").innerText(), /seed.*zero_x/s);
  assert.match(await finding.locator(".command").innerText(), / replay .* --case 'zero_x\(/);
  const rates = page.locator("section", { hasText: "Failures by datamorphism" });
  assert.match(await rates.locator("tr", { hasText: /^zero_x\d/ }).innerText(), /4\s+0\s+4\s+100%/);
});

test("charts are drawn, in their classes' colours", async () => {
  const page = await report("explore @specs/classifier --walks 200", 0);
  const boxes = await page
    .locator("svg g path")
    .evaluateAll((paths) =>
      paths.map((path) => [path.getAttribute("stroke"), path.getBoundingClientRect().width]),
    );
  assert.ok(boxes.length >= 6 && boxes.every(([, width]) => Number(width) > 100), String(boxes));
  assert.equal(new Set(boxes.map(([colour]) => colour)).size, 3);
});

test("hostile text is shown as text, wherever it is", async () => {
  const text = `</code></pre></svg><script>throw 1</script><img src=x onerror="throw 2"><b>\u202e`;
  writeFileSync(join(folder, "seeds.json"), JSON.stringify([text + "x".repeat(3e6)]));
  const flags = "--load seeds.json --metamorphisms has_no_tag --no-shrink --analysers echo";
  const page = await report(`run @test-specs/shrinking ${flags}`, 1);
  assert.equal(await page.locator("script, img, b").count(), 0);
  for (const place of [".chain", ".message", "dl", "figure pre", "caption", "figure td", "svg"]) {
    assert.match(String(await page.locator(place).textContent()), /<script>/, place);
  }
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= window.innerWidth));
});

test("images are shown, from bytes or from a path that is granted", async () => {
  mkdirSync(join(folder, "photos"));
  writeFileSync(join(folder, "photos/big.pgm"), greymap(400));
  writeFileSync(join(folder, "seeds.json"), '["photos/big.pgm"]');
  const erring =
    "run @test-specs/values --target command:false --datamorphisms none --analysers none --no-shrink";
  assert.deepEqual(await imageWidths(await report(`${erring} --load photos`, 1)), [192]);
  const byPath = `${erring} --load seeds.json`;
  assert.deepEqual(await imageWidths(await report(`${byPath} --allow-read photos`, 1)), [192]);
  assert.deepEqual(await imageWidths(await report(byPath, 1)), []);
});
