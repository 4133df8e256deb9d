// Makes a bundle into a component: a JavaScript engine, snapshotted once the bundle has loaded.

/** @import { Bundle } from "./bundle.mjs" */
import { cp, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { BUNDLE } from "../morphy/guest/places.js";
import { loadProblem } from "./problem.mjs";
import { installed, load } from "./tools.mjs";

const WASI = "@bytecodealliance/jco/lib/wit/builtin/0.2.12";
const WASI_PACKAGES = ["cli", "clocks", "filesystem", "io", "random", "sockets"];

/**
 * @param {Bundle} bundle
 * @param {string} scratch
 * @param {string} tools
 * @returns {Promise<Uint8Array>}
 */
export async function componentize(bundle, scratch, tools) {
  const tool = await load(tools, "@bytecodealliance/componentize-js/src/componentize.js");
  const [sourcePath, witPath] = [join(scratch, BUNDLE), join(scratch, "wit")];
  await writeFile(sourcePath, bundle.code);
  await gatherWit(witPath, tools);

  // The tool would otherwise expose, and name the bundle from, any working folder above this one.
  const home = process.cwd();
  process.chdir(scratch);
  try {
    const { component } = await tool.componentize({
      sourcePath,
      witPath,
      worldName: "guest",
      disableFeatures: ["http", "fetch-event"],
    });
    return component;
  } catch (error) {
    // After a line of its own, the tool quotes what the engine printed.
    const printed = String(error).replace(/.*/, "");
    const thrown = printed.includes(BUNDLE) && /\b\w*Error: .*/.exec(printed);
    throw thrown ? loadProblem(thrown[0], printed, bundle) : error;
  } finally {
    process.chdir(home);
  }
}

/**
 * Lays out the world with the packages that it names.
 * @param {string} folder
 * @param {string} tools
 */
async function gatherWit(folder, tools) {
  /** @param {string | URL} from @param {string} to */
  const copy = (from, to) => cp(from, join(folder, to), { recursive: true });
  await copy(new URL("world.wit", import.meta.url), "world.wit");
  await copy(new URL("../../../wit/1.0.0", import.meta.url), "deps/morphy");
  for (const name of WASI_PACKAGES) {
    await copy(installed(tools, `${WASI}/wasi-${name}`), `deps/${name}`);
  }
}
