// Finds the user's own file and line in the stack of an error from the bundle.

/**
 * For each line of the bundle that holds the user's code, the columns at which its parts start
 * and the place that each came from, such as `spec.ts:12`.
 * @typedef {Record<number, [column: number, place: string][]>} Places
 */

/** The name that the bundle has in stacks. */
export const BUNDLE = "morphy-bundle.mjs";

const FRAME = new RegExp(`${BUNDLE}:(\\d+):(\\d+)`, "g");

/**
 * The innermost place in a stack that is the user's.
 * @param {string} stack
 * @param {Places} places
 */
export function locate(stack, places) {
  for (const [, line, column] of stack.matchAll(FRAME)) {
    const parts = places[Number(line)];
    if (parts) return (parts.findLast(([start]) => start <= Number(column)) ?? parts[0])[1];
  }
  return undefined;
}
