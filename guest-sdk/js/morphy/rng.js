// Seeded random numbers, from Chris Doty-Humphrey's 32-bit Small Fast Counting generator.

/** @import * as api from "./morphy.js" */

/** Steps taken at the start, after which seeds that were alike give unrelated numbers. */
const WARM_UP = 12;

/** @implements {api.Rng} */
export class Rng {
  #state;

  /** @param {number | bigint} seed */
  constructor(seed) {
    const bits = BigInt.asUintN(64, BigInt(seed));
    this.#state = {
      a: 0,
      b: Number(bits & 0xffff_ffffn) | 0,
      c: Number(bits >> 32n) | 0,
      count: 1,
    };
    this.#advance(WARM_UP);
  }

  random() {
    return ((this.#advance(1) >>> 5) * 2 ** 26 + (this.#advance(1) >>> 6)) / 2 ** 53;
  }

  /** @param {number} low @param {number} high */
  uniform(low, high) {
    return low + (high - low) * this.random();
  }

  /** @param {number} low @param {number} high */
  integer(low, high) {
    if (!Number.isInteger(low) || !Number.isInteger(high) || low > high) {
      throw new RangeError(`expected two integers in order, got ${low} and ${high}`);
    }
    return low + Math.floor((high - low + 1) * this.random());
  }

  /** @template T @param {ArrayLike<T>} items */
  choice(items) {
    if (items.length === 0) throw new RangeError("there is nothing to choose from");
    return items[this.integer(0, items.length - 1)];
  }

  /** @template T @param {Iterable<T>} items */
  shuffled(items) {
    const all = [...items];
    for (let last = all.length - 1; last > 0; last--) {
      const other = this.integer(0, last);
      [all[last], all[other]] = [all[other], all[last]];
    }
    return all;
  }

  /**
   * The 32 bits that the last of these steps gives.
   * @param {number} steps
   */
  #advance(steps) {
    const state = this.#state;
    let bits = 0;
    for (let step = 0; step < steps; step++) {
      const { a, b, c } = state;
      bits = (((a + b) | 0) + state.count++) | 0;
      state.a = b ^ (b >>> 9);
      state.b = (c + (c << 3)) | 0;
      state.c = (((c << 21) | (c >>> 11)) + bits) | 0;
    }
    return bits;
  }
}
