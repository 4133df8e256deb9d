// The searches and their charts, and cancelling work that would never end.

import assert from "node:assert/strict";
import { test } from "node:test";
import { open, sees } from "./workbench.mjs";

test("an exploration draws its borders, and a point leads to its case", async (t) => {
  const { page, press, confirm, dialog, summary, morphy } = await open(t, "specs/classifier");
  await page.getByRole("radio", { name: "circle1" }).check();
  await press("Seed");
  await press("Explore");
  await dialog.getByLabel("Walks").fill("300");
  await sees(dialog, "at most 700 cases");
  await confirm("Run");

  const report = page.getByRole("article", { name: "borders" });
  const chart = report.getByRole("application");
  await chart.waitFor();
  const expected = JSON.parse(
    morphy("explore specs/classifier --executer circle1 --walks 300 --json").stdout,
  );
  assert.deepEqual((await summary()).explorations, expected.explorations);
  await sees(
    page.getByRole("article", { name: "Exploration" }),
    `${expected.explorations[0].pairs} pairs from 300 walks`,
  );

  // The leftmost red point, as it is drawn.
  await chart.scrollIntoViewIfNeeded();
  const at = await chart.locator("path.red").evaluate((/** @type {SVGPathElement} */ path) => {
    const [x, y] = (path.getAttribute("d")?.match(/[\d.]+/g) ?? []).map(Number);
    return new DOMPoint(x, y).matrixTransform(path.getScreenCTM() ?? undefined).toJSON();
  });
  await page.mouse.click(at.x, at.y);
  await sees(dialog, "Across the border");
  const [x, y] = JSON.parse((await dialog.locator("pre").first().textContent()) ?? "");
  assert.ok(Math.abs(Math.hypot(x - 2, y - 0.2) - 0.7) < 1e-4, "it is on the circle");
  assert.ok(x < 1.35, "it is at the circle's left");
  await press("Close");

  await press("red", report);
  assert.ok(await chart.locator("path.red").isHidden());
  await chart.press("ArrowRight");
  await chart.press("ArrowDown");
  const [id] = (await report.getByRole("status").textContent())?.match(/\w{8}$/) ?? ["no point"];
  await chart.press("Enter");
  await sees(dialog, `${id}-`);
});

test("each way of exploring gives the command that its settings say", async (t) => {
  const { press, confirm, dialog, done } = await open(t, "specs/classifier");
  await press("Seed");
  await press("Explore");
  await dialog.getByRole("radio", { name: "Directed walk" }).check();
  await dialog.getByLabel("Steps").fill("3");
  await dialog.getByLabel("mid").uncheck();
  await sees(dialog, "exploring needs a midpoint");
  await dialog.getByLabel("mid").check();
  await sees(dialog, "at most 900 cases");
  await confirm("Run");
  await sees(done, "directedWalkExplore([DEFAULT]; steps=3)");

  await press("Explore");
  await dialog.getByRole("radio", { name: "Random walk" }).check();
  await dialog.getByLabel("Refinements").fill("5");
  await dialog.getByLabel("Budget").fill("500");
  await confirm("Run");
  await sees(done, "randomWalkExplore([DEFAULT]; 20; 1000; refinements=5; budget=500)");
});

test("each way of optimising draws its fitness, and stays within its forecast", async (t) => {
  const { page, press, confirm, dialog, done, summary } = await open(t, "specs/sine");
  await press("Seed");
  const variants = {
    Weak: "Weak",
    Strong: "Strong",
    Filter: "Filter",
    "Random remove": "RandomRemove",
  };
  for (const [position, [name, command]] of Object.entries(variants).entries()) {
    await press("Optimise");
    await dialog.getByRole("radio", { name: new RegExp(`^${name}`) }).check();
    await dialog.getByLabel("Fitness").selectOption("coverage");
    await dialog.getByLabel("Generations").fill("5");
    await dialog.getByLabel("Breed %").fill("20");
    await dialog.locator("button.primary:enabled").waitFor();
    const most = Number((await dialog.textContent())?.match(/at most (\d+)/)?.[1]);
    await confirm("Run");
    await sees(done, new RegExp(`GAOptimize${command}[^G]*reported Optimisation`));
    const { metric, generations } = (await summary()).optimisations[position];
    assert.equal(metric, "coverage");
    const largest = Math.max(...generations.map((/** @type {{cases: number}} */ one) => one.cases));
    assert.ok(largest <= most && largest > 0.8 * most, `${largest} of at most ${most}`);
  }
  await page.getByRole("application", { name: "a line chart of 6 points" }).waitFor();
});

test("long work shows its progress, outlasts a reload, and is cancelled without a trace", async (t) => {
  const { page, press, column, counts, done, summary, api } = await open(
    t,
    "test-specs/hostile --timeout 1h --set attack=spin",
  );
  await press("Seed");
  await sees(counts, "10 cases");
  const before = await summary();
  await press("Execute");
  await page.getByRole("progressbar", { name: "executing" }).waitFor();
  await page.reload();
  await page.getByRole("progressbar", { name: "executing" }).waitFor();
  assert.deepEqual(await column("output"), Array(10).fill(""));
  await press("Cancel");
  await sees(done, "cancelled");
  assert.deepEqual(await summary(), before);
  assert.doesNotMatch((await (await api("page/script")).json()).text, /execute/);

  await page.getByLabel("attack of attacker").fill("nothing");
  await press("Execute");
  await sees(counts, "10 executed");
});

test("a question that is cancelled seeds nothing", async (t) => {
  const { page, press, dialog, done, summary } = await open(t, "specs/triangle");
  await page.getByRole("checkbox", { name: "manual_input" }).check();
  await press("Seed");
  await sees(dialog, "Three sides");
  await page.keyboard.press("Escape");
  await sees(done, "cancelled");
  assert.equal((await summary()).cases, 0);
});
