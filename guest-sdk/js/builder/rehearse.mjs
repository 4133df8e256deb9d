// Loads a bundle in Node, to report most mistakes at once and not after the slow part of a build.

/** @import { Bundle } from "./bundle.mjs" */
import { once } from "node:events";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { BUNDLE } from "../morphy/guest/places.js";
import { loadProblem } from "./problem.mjs";

const HOST_IMPORT = /^(import \* as \w+ from )"(?:morphy|wasi):.*";$/gm;

/** Errors that may only mean that Node lacks something. The real engine has the last word. */
const INCONCLUSIVE = ["ReferenceError", "SyntaxError", "TypeError"];

/** @param {Bundle} bundle @param {string} scratch */
export async function rehearse(bundle, scratch) {
  const path = join(scratch, BUNDLE);
  const unhosted = bundle.code.replace(HOST_IMPORT, '$1"data:text/javascript,";');
  await writeFile(path, `${unhosted}\nprocess.exit();`);
  try {
    await once(new Worker(path, { env: {}, stdout: true, stderr: true }), "exit");
  } catch (error) {
    if (!(error instanceof Error)) {
      throw loadProblem(`it threw ${JSON.stringify(error)}`, "", bundle);
    }
    if (INCONCLUSIVE.includes(error.name)) {
      return;
    }
    throw loadProblem(`${error.name}: ${error.message}`, error.stack ?? "", bundle);
  }
}
