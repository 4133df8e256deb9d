// The paper's triangle study, by clicking.

import assert from "node:assert/strict";
import { test } from "node:test";
import { inRepository } from "./browser.mjs";
import { open, sees } from "./workbench.mjs";

const FAULTY = "specs/triangle --executer direct_faulty";

test("the study is done by clicking, and its recording saves the same bytes", async (t) => {
  const { page, press, confirm, column, counts, dialog, grid, rows, ...bench } = await open(t, "");
  await press("Choose a spec…");
  await dialog.getByLabel("Path").fill(inRepository("target/specs/triangle.wasm"));
  await confirm("Load");
  await page.getByRole("radio", { name: "direct_faulty" }).check();
  for (const [activity, outcome] of [
    ["Seed", "4 cases"],
    ["Mutate", "84 cases"],
    ["Execute", "84 executed"],
    ["Check", "24 failures"],
  ]) {
    await sees(page.locator("#guide"), activity);
    await press(activity);
    await sees(counts, outcome);
  }
  const { cases, checks, failures } = await bench.summary();
  assert.deepEqual([cases, checks, failures], [84, 80, 24]);

  await page.getByLabel("Show").selectOption("failing cases");
  await sees(page.locator("#position"), "of 24 cases");
  await press("input", grid);
  await press("input", grid);
  const inputs = (await column("input")).map((text) => JSON.parse(text));
  assert.ok(inputs.length > 10);
  assert.deepEqual(
    inputs,
    inputs.toSorted((a, b) => b[0] - a[0] || b[1] - a[1] || b[2] - a[2]),
  );

  const gone = (await column("id")).slice(0, 3);
  await rows.nth(0).getByRole("checkbox").click();
  await rows
    .nth(2)
    .getByRole("checkbox")
    .click({ modifiers: ["Shift"] });
  await sees(page.locator("#marks"), "3 selected");
  await press("Delete");
  await sees(page.locator("#marks"), "3 to delete on Save");
  assert.equal((await bench.summary()).cases, 84);
  await press("Save");
  await sees(counts, /81 cases.*21 failures/);

  await press("Save set");
  await confirm("Save");
  await page.getByRole("tab", { name: "Scripts" }).click();
  await press("Save recording…");
  await confirm("Save");
  await sees(bench.done, "saved the script");

  const listed = bench.morphy("cases morphy-out/set.jsonl").stdout;
  assert.match(listed, /81 cases/);
  assert.deepEqual(
    gone.filter((id) => listed.includes(id)),
    [],
  );
  assert.equal(bench.morphy("play morphy-out/recording.scr --out again").status, 1);
  assert.equal(bench.read("again/set.jsonl"), bench.read("morphy-out/set.jsonl"));
});

test("a failure leads to its case, its origin, and the others like it", async (t) => {
  const { page, press, column, dialog, failed } = await open(t, FAULTY);
  await press("Run all");
  const finding = failed.getByRole("article").filter({ hasText: "zero_x_rule" });
  await finding.getByRole("button", { name: "[0, 5, 5]" }).click();
  await sees(dialog.getByRole("heading"), "Mutant by zero_x");
  await sees(dialog.getByRole("list", { name: "Verdicts" }), "fail zero_x_rule");
  await dialog
    .getByRole("list", { name: "Origins" })
    .getByRole("button", { name: "[5, 5, 5]" })
    .click();
  await sees(dialog.getByRole("heading"), "Seed by make_seeds");
  await press("Back");
  await sees(dialog.getByRole("heading"), "Mutant by zero_x");
  await press("Close");

  await press("4 cases", finding);
  await sees(page.locator("#position"), "of 4 cases");
  assert.deepEqual(await column("type"), Array(4).fill("zero_x"));
});

test("sorting by verdict puts failures first, and Shrink finds smaller ones", async (t) => {
  const { press, column, counts, done, failed, grid, summary } = await open(t, FAULTY);
  await press("Run all");
  await sees(counts, "24 failures");
  await press("verdict", grid);
  assert.deepEqual(
    (await column("verdict")).filter((text) => !text.startsWith("✗")),
    [],
  );

  await press("Shrink");
  await sees(done, "shrank 6 of 6 findings");
  const [{ id, found }] = (await summary()).findings;
  assert.notEqual(id, found.id);
  await sees(failed.getByRole("article"), id.slice(0, 8));
});

test("an output is edited in the table, and the next check judges the new one", async (t) => {
  const { page, press, confirm, counts, dialog, rows } = await open(t, FAULTY);
  await press("Run all");
  await page.getByLabel("Show").selectOption("failing zero_x_rule");
  await sees(page.locator("#position"), "of 4 cases");
  await press("Edit the output", rows.first());
  await dialog.getByLabel("Output").fill("not_a_triangle");
  await confirm("Set output");
  await sees(counts, "79 checks");
  await press("Check");
  await sees(counts, "80 checks 23 failures");

  await page.getByRole("radio", { name: "sorted", exact: true }).check();
  await sees(page.locator("#guide"), "Execute runs sorted");
});

test("only the ticked morphisms are used, and none ticked is explained", async (t) => {
  const { page, press, column, counts, alert } = await open(t, FAULTY);
  await press("Seed");
  await page.getByRole("heading", { name: "Datamorphisms" }).click();
  await sees(page.getByRole("listitem"), /increase_x\s*Lengthens x by 1/);
  await press("Tick none of the datamorphisms");
  await press("Mutate");
  await sees(alert, "no datamorphism is ticked");
  await page.getByRole("checkbox", { name: "swap_xy", exact: true }).check();
  await press("Mutate");
  await sees(page.locator("#position"), "of 8 cases");
  assert.deepEqual(new Set(await column("type")), new Set(["make_seeds", "swap_xy"]));

  await press("Clean");
  await press("Clean", page.getByRole("dialog"));
  await sees(counts, "0 cases");
});

test("a strategy says how many cases it makes before it runs", async (t) => {
  const { page, press, confirm, counts, dialog, api } = await open(t, FAULTY);
  await press("Seed");
  await sees(page.locator("#guide"), "at most 84");
  await press("Combine");
  await sees(dialog, "at most 84 cases");
  await dialog.getByRole("radio", { name: "Permutation" }).check();
  await sees(dialog, "and the limit is 50,000,000");
  assert.ok(await dialog.getByRole("button", { name: "Run" }).isDisabled());
  await dialog.getByRole("radio", { name: "Higher order" }).check();
  await sees(dialog, "at most 1,684 cases");
  assert.match((await (await api("page/script")).json()).text, /makeSeed\(\)\n$/);
  await confirm("Run");
  await sees(counts, "1,684 cases");

  await press("Run all");
  await sees(counts, "failures");
  await press("Minimise");
  await confirm("Run");
  await sees(counts, /^20 cases/);
});

test("questions open a dialog that outlasts a reload, and the answers are recorded", async (t) => {
  const { page, press, column, dialog, done, api } = await open(t, FAULTY);
  await page.getByRole("checkbox", { name: "make_seeds", exact: true }).uncheck();
  await page.getByRole("checkbox", { name: "manual_input" }).check();
  await press("Seed");
  const answer = dialog.getByLabel("Three sides, such as 3 4 5");
  await answer.fill("nonsense");
  await answer.press("Enter");
  await sees(done, "is not three integers");
  await page.reload();
  await answer.fill("3 4 5");
  await answer.press("Enter");
  await press("No more");
  await sees(page.locator("#position"), "of 1 case");
  assert.deepEqual(await column("input"), ["[3, 4, 5]"]);
  const { text } = await (await api("page/script")).json();
  assert.match(
    text,
    /answer\(nonsense\)\nanswer\(3 4 5\)\nanswer\(\)\nmakeSeed\(\[manual_input\]\)\n$/,
  );
});
