// Names a value in a message.

/** @param {unknown} value */
export function show(value) {
  if (typeof value === "string") {
    return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  }
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  const type = Object.getPrototypeOf(value)?.constructor?.name || "Object";
  return `${/^[AEIO]/.test(type) ? "an" : "a"} ${type}`;
}

/**
 * The error for a morphism that gave back the wrong thing.
 * @param {unknown} value
 * @param {string} wanted
 */
export function wrongReturn(value, wanted) {
  let hint = "";
  if (value === undefined) hint = "; is a `return` missing?";
  if (value instanceof Promise) hint = "; a morphism cannot be async";
  return new TypeError(`it must return ${wanted}, but returned ${show(value)}${hint}`);
}
