// A pool that is read from the host a page at a time, and so can be larger than the sandbox.

import * as host from "morphy:spec/host@1.0.0";
import { Pool } from "../pool.js";
import { VALUES } from "./describe.js";
import { Sheet, SheetCase } from "./sheet.js";

/** The start of a pool is kept, up to these sizes, for morphisms that go over it for every row. */
const KEPT_CASES = 1 << 17;
const KEPT_BYTES = 16 << 20;

/** @extends {Pool<unknown, unknown>} */
export class PagedPool extends Pool {
  #name;
  /** Pages by the key that they were asked for with. @type {Map<number, Sheet>} */
  #kept = new Map();
  #keptCases = 0;
  #keptBytes = 0;

  /** @param {string} name */
  constructor(name) {
    super();
    this.#name = name;
  }

  get size() {
    return host.poolSize(this.#name);
  }

  *[Symbol.iterator]() {
    for (let start = 0; ; ) {
      const sheet = this.#kept.get(start) ?? this.#read(start);
      const { keys } = sheet.table;
      const { length } = keys;
      if (length === 0) return;
      for (let position = 0; position < length; position++) yield new SheetCase(sheet, position);
      start = keys[length - 1] + 1;
    }
  }

  /** @param {number} start */
  #read(start) {
    const page = host.readPool(this.#name, start, VALUES);
    const sheet = new Sheet(page);
    if (this.#keptCases < KEPT_CASES && this.#keptBytes < KEPT_BYTES) {
      this.#kept.set(start, sheet);
      this.#keptCases += page.keys.length;
      this.#keptBytes +=
        page.inputs.bytes.length + page.outputs.bytes.length + page.expected.bytes.length;
    }
    return sheet;
  }
}
