// How the server starts and ends.

import assert from "node:assert/strict";
import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { serve } from "./workbench.mjs";

const STUDY = "makeSeed() makeMutants1stOrderComplete() executeTestCases() checkMetamorphisms()";

test("the summary is the one that the command line prints", async (t) => {
  const { play, summary, morphy } = await serve(t, "specs/triangle --executer direct_faulty", {
    files: { "study.scr": STUDY },
  });
  assert.equal((await play(STUDY)).status, 204);
  const played = morphy("play study.scr --spec specs/triangle --executer direct_faulty --json");
  const butReplay = (/** @type {string} */ key, /** @type {unknown} */ value) =>
    key === "replay" ? null : value;
  assert.deepEqual(await summary(), JSON.parse(played.stdout, butReplay));
});

test("Ctrl-C ends it, and the files that flags ask for are written", async (t) => {
  const { play, interrupt, read, morphy } = await serve(
    t,
    "specs/triangle --save set.jsonl --record run.scr --junit run.xml",
  );
  await play(STUDY);
  assert.equal(await interrupt(), 0);
  assert.match(read("run.xml"), /zero_x_rule/);
  assert.equal(morphy("play run.scr").status, 0);
  assert.equal(read("morphy-out/set.jsonl"), read("set.jsonl"));
  assert.match(morphy("cases set.jsonl").stdout, /84 cases/);
});

test("a port that is taken, and a spec that is missing, are explained", async (t) => {
  const { port, morphy } = await serve(t, "");
  const [taken, missing] = [
    morphy(`ui --no-open --port ${port}`),
    morphy("ui --no-open none.wasm"),
  ];
  assert.deepEqual([taken.status, missing.status, missing.stdout], [2, 2, ""]);
  assert.match(taken.stderr, /cannot listen on port \d+.*\n.*--port/);
  assert.match(missing.stderr, /cannot load none.wasm/);
});

test("a browser is opened through a private file, so no process list shows the token", async (t) => {
  const files = { browser: '#!/bin/sh\nprintf %s "$*" >draft && mv draft arguments\n' };
  const { link, cwd, read, interrupt } = await serve(t, "", {
    files,
    env: { BROWSER: "./browser" },
  });
  for (let tries = 0; tries < 600 && !existsSync(join(cwd, "arguments")); tries++)
    await setTimeout(50);
  const file = read("arguments");
  assert.ok(readFileSync(file, "utf8").includes(`url=${link}"`));
  assert.equal(statSync(file).mode & 0o077, 0);
  await interrupt();
  assert.ok(!existsSync(file));
});
