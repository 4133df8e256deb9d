// Puts what a morphism threw into words.

/** @import { Morphism } from "../morphism.js" */
import { show } from "../show.js";
import { Failure, SKIP } from "../verdict.js";
import { locate } from "./places.js";

/**
 * The error and the user's line. One that arose outside their code, as when they return the wrong
 * thing, points to where the morphism was registered.
 * @param {unknown} thrown
 * @param {Morphism} morphism
 */
export function explain(thrown, morphism) {
  if (thrown instanceof Failure) return thrown.message;
  const isError = thrown instanceof Error;
  const stack = `${isError && thrown !== SKIP ? thrown.stack : ""}\n${morphism.site.stack}`;
  const place = locate(stack, MORPHY_PLACES);
  const text = isError ? `${thrown.name}: ${thrown.message}` : `it threw ${show(thrown)}`;
  return place ? `${text} (at ${place})` : text;
}

/**
 * Whether it says that a check failed, and not that the check broke.
 * @param {unknown} thrown
 */
export const isFailure = (thrown) =>
  thrown instanceof Failure || (thrown instanceof Error && thrown.name === "AssertionError");
