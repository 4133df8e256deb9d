// Finds the morphism that another refers to, by its function or its name.

/** @import { Reference } from "./morphy.js" */
/** @import { Kind, Morphism } from "./morphism.js" */
import { isSameName, SpecError } from "./options.js";

/**
 * @param {Kind} kind
 * @param {Reference} reference
 * @param {Morphism} referrer
 * @param {Morphism[]} all
 */
export function find(kind, reference, referrer, all) {
  const isName = typeof reference === "string";
  const candidates = all.filter((morphism) => morphism.kind === kind);
  const found = candidates.filter(({ name, body }) =>
    isName ? isSameName(name, reference) : body === reference,
  );
  if (found.length === 1) return found[0];

  const what = isName ? `\`${reference}\`` : "a function";
  const problem = found.length
    ? "is registered twice; give its name"
    : `is not registered with \`${kind}\``;
  throw mistake(referrer, `\`${referrer.name}\` refers to ${what}, which ${problem}`);
}

/**
 * An error that points to where something was registered.
 * @param {{ site: Error }} culprit
 * @param {string} message
 */
export const mistake = ({ site }, message) =>
  Object.assign(new SpecError(message), { stack: site.stack });
