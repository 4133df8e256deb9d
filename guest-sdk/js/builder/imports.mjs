// Explains why a spec cannot be bundled: bad syntax, or an import that is missing or needs Node.

/** @import { Hooks, Message } from "./esbuild.js" */
import { existsSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import { Problem, USE_A_TARGET } from "./problem.mjs";

const MOST_SHOWN = 3;
const PACKAGE = /^(?<root>(?:.*[\\/])?node_modules[\\/](?<name>(?:@[^\\/]+[\\/])?[^\\/]+))/;
const SDK_EXPORT = /^No matching export in ".*morphy\/index\.js" for import (".*")$/;
const SIGNS_OF_NATIVE_CODE = ["binding.gyp", "prebuilds"];

/**
 * The installed package that a file belongs to, if any.
 * @param {string} file
 */
export const packageOf = (file) => PACKAGE.exec(file)?.groups;

/**
 * Refuses such a package at the user's own import, and not deep inside it.
 * @param {Hooks} hooks
 */
export function refuseNativePackages(hooks) {
  hooks.onResolve(
    { filter: /^[^./]/ },
    async ({ path, importer, resolveDir, kind, pluginData }) => {
      if (pluginData || packageOf(importer)) {
        return undefined;
      }
      const target = await hooks.resolve(path, { resolveDir, kind, pluginData: "asked already" });
      const found = packageOf(target.path);
      const isNative =
        found && SIGNS_OF_NATIVE_CODE.some((sign) => existsSync(join(found.root, sign)));
      return isNative ? { errors: [{ text: nativeCode(`the package ${found.name}`) }] } : undefined;
    },
  );
}

/** @param {Message[]} errors */
export function bundleProblem(errors) {
  const lines = errors.slice(0, MOST_SHOWN).map((error) => {
    const { location } = error;
    const place =
      location && location.file !== "<stdin>" ? `${location.file}:${location.line}: ` : "";
    return place + reword(error);
  });
  if (errors.length > MOST_SHOWN) {
    lines.push(`and ${errors.length - MOST_SHOWN} more`);
  }
  return new Problem(lines.join("\n"));
}

/** @param {Message} error */
function reword({ text, location, pluginName }) {
  if (pluginName) {
    return text;
  }
  const owner = packageOf(location?.file ?? "")?.name;
  const importer = owner ? `the package ${owner}` : "this file";
  const missing = /^Could not resolve "(.*)"$/.exec(text)?.[1];

  if (text.includes('".node" files') || missing?.endsWith(".node")) {
    return nativeCode(owner ? importer : "this import");
  }
  if (SDK_EXPORT.test(text)) {
    return text.replace(SDK_EXPORT, '"morphy" has no export $1\n  morphy.d.ts lists what it has.');
  }
  if (missing === undefined) {
    return `${text}\n  ${location?.lineText.trim().slice(0, 100) ?? ""}`;
  }
  if (isBuiltin(missing)) {
    const files =
      !owner && /^(node:)?fs\b/.test(missing)
        ? 'To read a file, use readFile from "morphy".\n  '
        : "";
    return `${importer} imports ${missing}, but a spec does not run in Node\n  ${files}${USE_A_TARGET}`;
  }
  if (/^[./]/.test(missing)) {
    return `there is no file ${missing}\n  Check the path and its spelling.`;
  }
  const name = packageOf(`node_modules/${missing}`)?.name;
  return `cannot find ${missing}\n  Check its spelling, or run \`npm install ${name}\` in the spec's folder.`;
}

/** @param {string} culprit */
const nativeCode = (culprit) =>
  `${culprit} has native code, which a spec cannot hold\n  ${USE_A_TARGET}`;
