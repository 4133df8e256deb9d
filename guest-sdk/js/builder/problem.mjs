// What is wrong with a spec, in its author's terms.

/** @import { Bundle } from "./bundle.mjs" */
import { locate } from "../morphy/guest/places.js";

export class Problem extends Error {}

export const USE_A_TARGET =
  "Code that needs Node or native code belongs in a target, a program run outside the sandbox.";

const NEEDS_NODE = /\b(process|Buffer|require|__dirname|__filename) is not defined|Dynamic require/;

/**
 * The problem of an error that was thrown while a bundle loaded.
 * @param {string} error Its name and message.
 * @param {string} stack
 * @param {Bundle} bundle
 */
export function loadProblem(error, stack, { places, entryName }) {
  const place = locate(stack, places) ?? entryName;
  if (error.startsWith("SpecError: ")) return new Problem(error.replace("SpecError", () => place));
  const advice = NEEDS_NODE.test(error)
    ? `A spec does not run in Node. ${USE_A_TARGET}`
    : "Code outside a morphism runs during the build. Fix this and build again.";
  return new Problem(`${place}: ${error}\n  ${advice}`);
}
