// Cases and seeds that are made by hand. Those that the host sends are in guest/sheet.js.

/** @import * as api from "./morphy.js" */

/** The property under which a case from the host has its key. */
export const KEY = Symbol("key");

/** @param {api.Case} testCase @returns {number | undefined} */
export const keyOf = (testCase) => /** @type {{ [KEY]?: number }} */ (testCase)[KEY];

/** @template I, O @implements {api.Case<I, O>} */
export class Case {
  /** @param {I} input @param {api.CaseFields<I, O>} fields */
  constructor(input, fields = {}) {
    this.input = input;
    this.output = fields.output;
    this.expected = fields.expected;
    this.error = fields.error;
    this.id = fields.id ?? "00000000-0000-0000-0000-000000000000";
    this.madeBy = fields.madeBy ?? "";
    this.origins = fields.origins ?? [];
    this.verdicts = fields.verdicts ?? new Map();
    this.isMutant = this.origins.length > 0;
    this.failed = [...this.verdicts.values()].includes("failed");
  }
}

/** @template I, O @implements {api.Seed<I, O>} */
export class Seed {
  /** @param {I} input @param {O} expected */
  constructor(input, expected) {
    this.input = input;
    this.expected = expected;
  }
}
