// The case table's metrics, filters and images, and a pool far larger than a browser can hold.

import assert from "node:assert/strict";
import { test } from "node:test";
import { open, sees } from "./workbench.mjs";

test("a case metric has a column, and a case filter selects", async (t) => {
  const files = { "angles.json": "[0.5, 2.0, 1.0, 1.000001, 1.25]" };
  const { page, press, confirm, column, counts, dialog, grid, api } = await open(t, "specs/sine", {
    files,
  });
  await press("Load set");
  await press("angles.json", dialog);
  await confirm("Load");
  await sees(page.locator("#position"), "of 5 cases");
  assert.deepEqual(await column("distance"), Array(5).fill(""));
  await press("Edit");
  await sees(grid, "0.75");
  await press("distance", grid);
  assert.deepEqual((await column("distance")).map(Number), [1e-6, 1e-6, 0.249999, 0.5, 0.75]);

  const recording = async () => (await (await api("page/script")).json()).text;
  const before = await recording();
  await page.getByLabel("Select by a case filter").selectOption("too_close");
  await sees(page.locator("#marks"), "2 selected");
  assert.equal(await recording(), before);
  await press("Delete");
  await press("Undo");
  assert.ok(await page.getByRole("button", { name: "Save", exact: true }).isDisabled());

  await page.getByLabel("Select by a case filter").selectOption("too_close");
  await press("Delete");
  await press("Save");
  await sees(page.locator("#position"), "of 3 cases");
  assert.deepEqual(await column("input"), ["1.25", "0.5", "2.0"]);
  await sees(counts, "3 cases");
});

test("a set filter removes cases, and their marks go with them", async (t) => {
  const { page, press, counts } = await open(t, "test-specs/features");
  await press("Seed");
  await press("Mutate");
  await sees(page.locator("#position"), "of 6 cases");
  await page.getByRole("checkbox", { name: "Select all" }).click();
  await sees(page.locator("#marks"), "6 selected");
  await press("Filter");
  await sees(counts, "3 cases");
  await sees(page.locator("#marks"), "3 selected");
});

test("a parameter is set where it is listed, and a bad value goes back", async (t) => {
  const { page, press, counts, alert } = await open(t, "specs/sine");
  const count = page.getByLabel("count of random_values");
  await count.fill("many");
  await count.press("Enter");
  await sees(alert, "cannot be many");
  assert.equal(await count.inputValue(), "100");
  // With no Enter: the value is sent as the field is left, ahead of the button's command.
  await count.fill("7");
  await press("Seed");
  await sees(counts, "7 cases");
});

/** Dark on the left and light on the right, in a format that browsers cannot show. */
const HALVES = Buffer.concat([
  Buffer.from("P5 16 8 255\n"),
  Buffer.from(Array.from({ length: 128 }, (_, at) => (at % 16 < 8 ? 0 : 255))),
]);

/** @param {HTMLImageElement} image */
async function leftSide(image) {
  await image.decode();
  const context = new OffscreenCanvas(1, 1).getContext("2d");
  context?.drawImage(image, 0, 0);
  return Number(context?.getImageData(0, 0, 1, 1).data[0]) > 127 ? "light" : "dark";
}

test("a case shows its image beside its origin's", async (t) => {
  const { page, press, rows } = await open(t, "image --load photos", {
    files: { "photos/a.pgm": HALVES },
  });
  await sees(rows, "‹image/x-portable-anymap, 140 bytes›");
  await press("Mutate");
  await rows.filter({ hasText: "mirror" }).click();
  assert.equal(await page.getByAltText("An image in the input").evaluate(leftSide), "light");
  assert.equal(
    await page.getByAltText("An image in the origin's input").evaluate(leftSide),
    "dark",
  );
});

test("an image that a case names is shown, if a script may read it", async (t) => {
  const files = { "a.pgm": HALVES, "../b.pgm": HALVES, "names.txt": "a.pgm\n../b.pgm" };
  const { press, dialog, rows } = await open(t, "--load names.txt", { files });
  await rows.first().click();
  assert.equal(await dialog.getByRole("img").evaluate(leftSide), "dark");
  await press("Close");
  await rows.last().click();
  await sees(dialog, "../b.pgm");
  assert.equal(await dialog.getByRole("img").count(), 0);
});

test("an error of the program and a morphism that broke each lead to their case", async (t) => {
  const { page, press, dialog, failed } = await open(t, "test-specs/faulty --executer panicking");
  await page.getByRole("checkbox", { name: "failing_shift" }).check();
  await press("Run all");
  await failed
    .getByRole("article")
    .filter({ hasText: "the program crashed" })
    .getByRole("button")
    .last()
    .click();
  await sees(dialog, /input\s*7.*no sevens/);
  await press("Close");
  await failed
    .getByRole("article")
    .filter({ hasText: "datamorphism failing_shift" })
    .getByRole("button")
    .click();
  await sees(dialog, /input\s*7/);
});

test("a million cases scroll and sort, and few of them reach the browser", async (t) => {
  const { page, press, column, counts, grid, alert } = await open(
    t,
    "test-specs/faulty --set count=1000000",
  );
  let rowsSent = 0;
  await page.route("**/api/page/cases?*", async (route) => {
    const json = await (await route.fetch()).json();
    rowsSent += json.rows.length;
    await route.fulfill({ json });
  });
  const position = page.locator("#position");
  const scrollTo = (/** @type {number} */ share) =>
    page
      .locator("#scroller")
      .evaluate(
        (bar, share) => bar.scrollTo(0, share * (bar.scrollHeight - bar.clientHeight)),
        share,
      );

  await press("Seed");
  await sees(counts, "1,000,000 cases");
  await sees(position, /^1–/);
  await scrollTo(1);
  await sees(position, "–1,000,000 of");
  assert.equal((await column("input")).at(-1), "999999");
  await scrollTo(0.5);
  await sees(position, /^499,9\d\d–/);
  const middle = (await column("input")).map(Number);
  assert.deepEqual(
    middle,
    middle.map((_, step) => middle[0] + step),
  );
  await grid.press("ArrowDown");
  await sees(position, `${(middle[0] + 2).toLocaleString("en")}–`);

  await press("input", grid);
  await press("input", grid);
  assert.deepEqual((await column("input")).slice(0, 2), ["999999", "999998"]);
  assert.ok(rowsSent < 1000, `${rowsSent} rows were sent`);

  await page.getByRole("checkbox", { name: "Select all" }).click();
  await sees(alert, "would select 1,000,000 cases");
});
