// Builds a spec: `node build.mjs ENTRY OUTPUT INPUTS TOOLS`.
//
// The component goes to OUTPUT, and the paths of the files that went into it to INPUTS. TOOLS is a
// folder where `npm ci` has installed the package.json beside this file.

import { existsSync } from "node:fs";
import { mkdtemp, realpath, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { bundle } from "./bundle.mjs";
import { componentize } from "./componentize.mjs";
import { Problem } from "./problem.mjs";
import { rehearse } from "./rehearse.mjs";

/** @param {string[]} paths */
async function build(paths) {
  if (paths.length !== 4) throw new Problem("usage: node build.mjs ENTRY OUTPUT INPUTS TOOLS");
  const [entry, output, inputs, tools] = paths.map((path) => resolve(path));
  if (!existsSync(entry)) throw new Problem(`${entry} does not exist`);

  const bundled = await bundle(await realpath(entry), tools);
  const scratch = await realpath(await mkdtemp(join(tmpdir(), "morphy-")));
  try {
    await rehearse(bundled, scratch);
    await writeFile(output, await componentize(bundled, scratch, tools));
    await writeFile(inputs, bundled.files.map((file) => `${file}\n`).join(""));
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

try {
  await build(process.argv.slice(2));
} catch (error) {
  console.error(error instanceof Problem ? error.message : `the build broke: ${error}`);
  process.exitCode = 1;
}
