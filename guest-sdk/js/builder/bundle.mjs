// Joins a spec, what it imports and the SDK into one module.

/** @import { Places } from "../morphy/guest/places.js" */
/** @import { Hooks, Output } from "./esbuild.js" */
import { existsSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { BUNDLE } from "../morphy/guest/places.js";
import { bundleProblem, packageOf, refuseNativePackages } from "./imports.mjs";
import { placesOf } from "./source-map.mjs";
import { load } from "./tools.mjs";

/** @typedef {{ code: string, places: Places, files: string[], entryName: string }} Bundle */

const SDK = fileURLToPath(new URL("../morphy/", import.meta.url));

/** Files that steer the bundler, though it does not list them. */
const SETTINGS = ["package.json", "tsconfig.json", "jsconfig.json"];

/** @param {string} entry @param {string} tools @returns {Promise<Bundle>} */
export async function bundle(entry, tools) {
  const folder = dirname(entry);
  const { outputFiles, metafile } = await runEsbuild(entry, tools);
  const [map, code] = [`${BUNDLE}.map`, BUNDLE].map(
    (name) => outputFiles.find(({ path }) => basename(path) === name)?.text ?? "",
  );

  const files = [...Object.keys(metafile.inputs), ...SETTINGS]
    .map((file) => resolve(folder, file))
    .filter((file) => !file.startsWith(SDK) && existsSync(file));
  const places = placesOf(JSON.parse(map), (source) => {
    const file = resolve(folder, source);
    const name = relative(folder, file).replaceAll(sep, "/");
    return file.startsWith(SDK) || packageOf(name) || !existsSync(file) ? undefined : name;
  });
  // The table takes one line, so it moves none of the lines that it describes.
  const placed = code.replace(/\bMORPHY_PLACES\b/, () => `(${JSON.stringify(places)})`);
  return { code: placed, places, files, entryName: basename(entry) };
}

/** @param {string} entry @param {string} tools @returns {Promise<Output>} */
async function runEsbuild(entry, tools) {
  const esbuild = await load(tools, "esbuild/lib/main.js");
  const folder = dirname(entry);
  const contents = `
    import ${JSON.stringify(join(SDK, "guest/prelude.js"))};
    import ${JSON.stringify(entry)};
    export { morphisms } from ${JSON.stringify(join(SDK, "guest/exports.js"))};`;
  try {
    return await esbuild.build({
      stdin: { contents, resolveDir: folder },
      absWorkingDir: folder,
      outfile: BUNDLE,
      write: false,
      bundle: true,
      format: "esm",
      platform: "browser", // The sandbox has web APIs, and none of Node's.
      target: "es2024",
      external: ["morphy:spec/*", "wasi:*"],
      ignoreAnnotations: true, // A spec is all side effects, whatever its package.json says.
      sourcemap: "external",
      sourcesContent: false,
      metafile: true,
      logLevel: "silent",
      plugins: [
        { name: "sdk", setup: useOwnSdk },
        { name: "native", setup: refuseNativePackages },
      ],
    });
  } catch (error) {
    const { errors } = Object(error);
    throw errors ? bundleProblem(errors) : error;
  }
}

/**
 * A project's copy of the SDK is for its tests, and may be older than this one.
 * @param {Hooks} hooks
 */
function useOwnSdk(hooks) {
  hooks.onResolve({ filter: /^morphy$/ }, () => ({ path: join(SDK, "index.js") }));
}
