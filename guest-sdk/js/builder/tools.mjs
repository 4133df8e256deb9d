// Loads the third-party tools from the folder where they were installed.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Problem } from "./problem.mjs";

/**
 * The path of a file in an installed package.
 * @param {string} tools
 * @param {string} path
 */
export const installed = (tools, path) => join(tools, "node_modules", path);

/** @param {string} tools @param {string} path */
export async function load(tools, path) {
  try {
    return await import(pathToFileURL(installed(tools, path)).href);
  } catch (error) {
    throw new Problem(
      `the tools in ${tools} do not load; delete that folder and build again\n  ${error}`,
    );
  }
}
