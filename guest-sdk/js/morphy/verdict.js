// Ways out of a morphism when returning a value is not enough.

/** Made once, as a morphism may skip most of its rows. Only one that may not sees the message. */
export const SKIP = Object.assign(
  new Error("only a datamorphism, a metamorphism or a metric can skip"),
  { name: "Skip" },
);

export class Failure extends Error {
  name = "Failure";
}

/** @returns {never} */
export function skip() {
  throw SKIP;
}

/** @param {string} reason @returns {never} */
export function fail(reason) {
  throw new Failure(reason);
}
