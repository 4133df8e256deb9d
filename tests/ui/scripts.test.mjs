// Recording, editing, saving, loading and playing scripts.

import assert from "node:assert/strict";
import { test } from "node:test";
import { open, sees } from "./workbench.mjs";

/** @param {import("node:test").TestContext} t @param {Record<string, string>} [files] */
async function openScripts(t, files) {
  const bench = await open(t, "specs/triangle", { files });
  await bench.page.getByRole("tab", { name: "Scripts" }).click();
  const editor = bench.page.getByRole("textbox", { name: "Editor" });
  /** @param {string} text */
  const holds = (text) =>
    bench.page.waitForFunction(
      (text) => document.getElementsByTagName("textarea")[1].value === text,
      text,
    );
  return { ...bench, editor, holds };
}

test("commands are recorded into the editor, edited, played and saved", async (t) => {
  const { press, confirm, counts, done, editor, holds, read } = await openScripts(t);
  await press("Seed");
  await sees(counts, "4 cases");
  await press("Record");
  await press("Mutate");
  await press("Execute");
  const recorded = "makeMutants1stOrderComplete()\nexecuteTestCases()\n";
  await holds(recorded);

  const edited = `clean()\nmakeSeed()\nsample(1)\n${recorded}`;
  await editor.fill(edited);
  await press("Play");
  await sees(counts, "21 cases 21 executed");
  await press("Save script…");
  await confirm("Save");
  await sees(done, "saved the script");
  assert.equal(read("morphy-out/script.scr"), edited);
});

test("a script is loaded from a folder, and finds the files beside it", async (t) => {
  const files = {
    "study/run.scr": "loadTestSet(sides.json)\r\nexecuteTestCases()\r\n",
    "study/sides.json": "[[3, 4, 5], [1, 1, 1]]",
  };
  const { press, confirm, counts, dialog, holds } = await openScripts(t, files);
  await press("Load script…");
  await press("study/", dialog);
  await press("run.scr", dialog);
  await confirm("Load");
  await holds("loadTestSet(sides.json)\nexecuteTestCases()\n");
  await press("Play");
  await sees(counts, "2 cases 2 executed");
});

test("a slip is pointed at, and nothing before it runs", async (t) => {
  const { alert, editor, summary } = await openScripts(t);
  await editor.fill("makeSeed()\n  checkMetamorphisms([zero_x_rul])\nclean()");
  await editor.press("Control+Enter");
  await sees(alert, /line 2: .*zero_x_rul.*did you mean zero_x_rule/);
  const selected = (/** @type {HTMLTextAreaElement} */ area) =>
    area.value.slice(area.selectionStart, area.selectionEnd);
  assert.equal(await editor.evaluate(selected), "checkMetamorphisms([zero_x_rul])");
  assert.equal((await summary()).cases, 0);
});
