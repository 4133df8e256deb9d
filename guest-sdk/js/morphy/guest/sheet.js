// A table of cases from the host. Values are decoded as they are read. The other columns are seldom
// read, so each is fetched for the whole table when one of its cases first needs it.

/** @import * as api from "../morphy.js" */
/** @import * as wit from "./wit.js" */
import * as host from "morphy:spec/host@1.0.0";
import { KEY } from "../case.js";
import { hex, Unpacker } from "../codec/unpacker.js";
import { VALUES } from "./describe.js";

/** By their codes. @type {api.Verdict[]} */
const VERDICTS = ["failed", "passed", "skipped"];

export class Sheet {
  /**
   * Replies to `read-cases` that together cover the table.
   * @type {Partial<Record<wit.Column, wit.Cases[]>>}
   */
  fetched = {};
  /** @type {Map<number, string> | undefined} */
  errors;

  /** @param {wit.Cases} table */
  constructor(table) {
    this.table = table;
    this.inputs = new Unpacker(table.inputs);
    this.outputs = new Unpacker(table.outputs);
    this.expected = new Unpacker(table.expected);
  }

  /** @param {number} position */
  error(position) {
    this.errors ??= new Map(this.table.errors.map(({ row, text }) => [row, text]));
    return this.errors.get(position);
  }

  /**
   * The table that has a column for the case at `position`, and the case's position in it.
   * @param {wit.Column} column
   * @param {number} position
   * @returns {[wit.Cases, number]}
   */
  find(column, position) {
    if (this.table.columns[column]) return [this.table, position];
    this.fetched[column] ??= fetchPages(this.table.keys, { [column]: true });
    const pages = this.fetched[column];
    let [page, at] = [0, position];
    while (at >= pages[page].keys.length) at -= pages[page++].keys.length;
    return [pages[page], at];
  }
}

/**
 * A view of one case of a sheet. Each row gets its own, and so its own copy of any object.
 * It has no `#private` fields, which would double the cost of a check in this engine.
 * @implements {api.Case}
 */
export class SheetCase {
  /** @param {Sheet} sheet @param {number} position */
  constructor(sheet, position) {
    this.sheet = sheet;
    this.position = position;
  }

  get [KEY]() {
    return this.sheet.table.keys[this.position];
  }

  get input() {
    const value = this.sheet.inputs.get(this.position);
    return typeof value === "object" ? this.keep("input", value) : value;
  }

  get output() {
    const value = this.sheet.outputs.get(this.position);
    return typeof value === "object" ? this.keep("output", value) : value;
  }

  get expected() {
    return this.keep("expected", this.sheet.expected.get(this.position));
  }

  get error() {
    return this.sheet.error(this.position);
  }

  get id() {
    const [{ ids }, at] = this.sheet.find("id", this.position);
    return hex(ids.subarray(at * 16, at * 16 + 16)).replace(
      /(.{8})(.{4})(.{4})(.{4})/,
      "$1-$2-$3-$4-",
    );
  }

  get madeBy() {
    const [{ lineage }, at] = this.sheet.find("lineage", this.position);
    return lineage.makers[lineage.madeBy[at]];
  }

  /** @returns {api.Case[]} */
  get origins() {
    return fetchPages(this.originKeys(), VALUES).flatMap((page) => {
      const sheet = new Sheet(page);
      return Array.from(page.keys, (_, position) => new SheetCase(sheet, position));
    });
  }

  get isMutant() {
    return this.originKeys().length > 0;
  }

  get verdicts() {
    const [{ correctness }, at] = this.sheet.find("correctness", this.position);
    const { metamorphisms, judgedBy, codes, ends } = correctness;
    /** @type {Map<string, api.Verdict>} */
    const verdicts = new Map();
    for (let i = ends[at - 1] ?? 0; i < ends[at]; i++) {
      verdicts.set(metamorphisms[judgedBy[i]], VERDICTS[codes[i]]);
    }
    return verdicts;
  }

  get failed() {
    return [...this.verdicts.values()].includes("failed");
  }

  /**
   * Puts a value in front of its getter, so that each read gives the same object.
   * @private @param {string} name @param {unknown} value
   */
  keep(name, value) {
    Object.defineProperty(this, name, { value });
    return value;
  }

  /** @private */
  originKeys() {
    const [{ lineage }, at] = this.sheet.find("lineage", this.position);
    return lineage.origins.subarray(lineage.ends[at - 1] ?? 0, lineage.ends[at]);
  }
}

/** @param {Uint32Array} keys @param {wit.Columns} columns */
function fetchPages(keys, columns) {
  const pages = [];
  for (let done = 0; done < keys.length; ) {
    const page = host.readCases(keys.subarray(done), columns);
    pages.push(page);
    done += page.keys.length;
  }
  return pages;
}
