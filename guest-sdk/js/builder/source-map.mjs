// Boils a source map (ECMA-426) down to the table of places that a component carries.

/** @import { Places } from "../morphy/guest/places.js" */

const BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/**
 * @param {{ sources: string[], mappings: string }} map
 * @param {(source: string) => string | undefined} nameOf Names only the user's files.
 */
export function placesOf({ sources, mappings }, nameOf) {
  const names = sources.map(nameOf);
  /** @type {Places} */
  const places = {};
  let [source, sourceLine] = [0, 1];
  for (const [line, segments] of mappings.split(";").entries()) {
    /** @type {Places[number]} */
    const parts = [];
    let column = 1;
    for (const steps of segments.split(",").map(numbers)) {
      column += steps[0] ?? 0;
      if (steps.length < 4) continue;
      source += steps[1];
      sourceLine += steps[2];
      const place = `${names[source]}:${sourceLine}`;
      if (names[source] && place !== parts.at(-1)?.[1]) parts.push([column, place]);
    }
    if (parts.length > 0) places[line + 1] = parts;
  }
  return places;
}

/**
 * Each digit has five bits and a flag for "more". The lowest bit of all is the sign.
 * @param {string} segment
 */
function numbers(segment) {
  const found = [];
  let [value, shift] = [0, 0];
  for (const letter of segment) {
    const digit = BASE64.indexOf(letter);
    value |= (digit & 31) << shift;
    shift += 5;
    if (digit < 32) {
      found.push(value & 1 ? -(value >> 1) : value >> 1);
      [value, shift] = [0, 0];
    }
  }
  return found;
}
