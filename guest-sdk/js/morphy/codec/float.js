// Floats that stay floats, though JavaScript has one kind of number.

export class Float extends Number {}

/** @type {typeof import("../morphy.js").float} */
export const float = (value) => /** @type {number} */ (new Float(value));
