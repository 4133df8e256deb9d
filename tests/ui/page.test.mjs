// The page as a whole: reloading, the keyboard, screen readers and themes.

import assert from "node:assert/strict";
import { test } from "node:test";
import { open, sees } from "./workbench.mjs";

const FAULTY = "specs/triangle --executer direct_faulty";

test("a reload loses nothing", async (t) => {
  const { page, press, column, counts, dialog, done, grid, rows } = await open(t, FAULTY);
  await press("Run all");
  await sees(counts, "24 failures");
  await page.getByRole("checkbox", { name: "manual_input" }).check();
  await page.getByRole("tab", { name: "Scripts" }).click();
  await page.getByRole("textbox", { name: "Editor" }).fill("// a draft");
  await page.getByRole("tab", { name: "Cases" }).click();
  await press("type", grid);
  await grid.press("End");
  await sees(page.locator("#position"), "–84 of");
  await rows.nth(0).getByRole("checkbox").click();
  await press("Delete");
  await rows.nth(1).getByRole("checkbox").click();
  await rows.nth(2).click();
  await sees(dialog, "Origins");
  const look = async () => [
    await column("id"),
    await dialog.textContent(),
    await done.textContent(),
  ];
  const before = await look();

  await page.reload();
  await sees(dialog, "Origins");
  assert.deepEqual(await look(), before);
  await press("Close");
  await sees(page.locator("#marks"), "1 selected, 1 to delete on Save");
  assert.ok(await page.getByRole("checkbox", { name: "manual_input" }).isChecked());
  await page.getByRole("tab", { name: "Reports" }).click();
  await sees(page.getByRole("table"), "Cases by type and output");
  await page.getByRole("tab", { name: "Scripts" }).click();
  assert.equal(await page.getByRole("textbox", { name: "Editor" }).inputValue(), "// a draft");
});

test("the keyboard alone runs the study, opens a case and deletes one", async (t) => {
  const { page, counts, dialog } = await open(t, FAULTY);
  const keys = async (/** @type {string} */ all) => {
    for (const key of all.split(" ")) await page.keyboard.press(key);
  };
  const tabTo = async (/** @type {string} */ name) => {
    const isThere = (/** @type {string} */ name) =>
      [document.activeElement?.textContent, document.activeElement?.ariaLabel].includes(name);
    for (let presses = 0; !(await page.evaluate(isThere, name)); presses++) {
      assert.ok(presses < 100, `Tab never reaches ${name}`);
      await keys("Tab");
    }
  };
  await tabTo("Run all");
  await keys("Enter");
  await sees(counts, "24 failures");
  await keys("1");
  await tabTo("Cases");
  await keys("Tab Tab ArrowDown ArrowDown Enter");
  await sees(dialog, "[5, 7, 9]");
  await keys("Escape End Space");
  await sees(page.locator("#marks"), "1 selected");
  await keys("Delete");
  await tabTo("Save");
  await keys("Enter");
  await sees(counts, "83 cases");
});

test("every control has a name for screen readers, and both themes are there", async (t) => {
  const { page, press, counts } = await open(t, "specs/sine");
  await press("Run all");
  await sees(counts, "executed");
  const nameless = async () => {
    const tree = await page.locator("body").ariaSnapshot();
    return (
      tree.match(
        /- (button|checkbox|radio|textbox|combobox|spinbutton|tab|dialog|img)\b(?! ").*/g,
      ) ?? []
    );
  };
  for (const tab of ["Cases", "Reports", "Scripts"]) {
    await page.getByRole("tab", { name: tab }).click();
    assert.deepEqual(await nameless(), [], tab);
  }
  for (const opener of [
    "Load spec",
    "Load set",
    "Save set",
    "Combine",
    "Explore",
    "Optimise",
    "Minimise",
  ]) {
    await press(opener);
    assert.deepEqual(await nameless(), [], opener);
    await page.keyboard.press("Escape");
  }

  const brightness = () =>
    page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)));
  assert.ok((await brightness()) > 200);
  await page.emulateMedia({ colorScheme: "dark" });
  await sees(page.locator("#theme"), "Light theme");
  assert.ok((await brightness()) < 50);
  await press("Light theme");
  await page.reload();
  assert.ok((await brightness()) > 200);
});
