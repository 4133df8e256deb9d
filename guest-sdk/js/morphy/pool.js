// A pool of cases. This one holds them; guest/paged-pool.js reads them from the host.

/** @import * as api from "./morphy.js" */
import { keyOf } from "./case.js";

/** @template I, O @implements {api.Pool<I, O>} */
export class Pool {
  #cases;

  /** @param {Iterable<api.Case<I, O>>} cases */
  constructor(cases = []) {
    this.#cases = [...cases];
  }

  get size() {
    return this.#cases.length;
  }

  /** @returns {Iterator<api.Case<I, O>>} */
  [Symbol.iterator]() {
    return this.#cases.values();
  }

  *executed() {
    for (const testCase of this) {
      if (testCase.output !== undefined) yield/** @type {api.Executed<I, O>} */ (testCase);
    }
  }

  /** @param {api.Case<I, O>} testCase */
  *others(testCase) {
    const key = keyOf(testCase);
    for (const other of this) {
      if (key === undefined ? other !== testCase : keyOf(other) !== key) yield other;
    }
  }
}
