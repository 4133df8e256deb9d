// What an analyser returns. A report is data, which the host draws and saves.

/** @import * as api from "./morphy.js" */
/** @import * as wit from "./guest/wit.js" */
import { keyOf } from "./case.js";
import { Packer } from "./codec/packer.js";
import { show } from "./show.js";

/** The method that gives a part of a report as the host takes it. */
const BLOCKS = Symbol("blocks");

/** @param {unknown} value @returns {value is string | Report | Table | Chart} */
export const isPart = (value) =>
  typeof value === "string" || [Report, Table, Chart].some((type) => value instanceof type);

/** @param {string | Report | Table | Chart} part @returns {wit.Block[]} */
export const blocksOf = (part) =>
  typeof part === "string" ? [{ tag: "text", val: part }] : part[BLOCKS]();

/** @implements {api.Report} */
export class Report {
  /** @type {(string | Report | Table | Chart)[]} */
  #parts = [];

  /** @param {unknown[]} parts */
  constructor(...parts) {
    for (const part of parts) this.add(part);
  }

  /** @param {unknown} part */
  add(part) {
    if (!isPart(part))
      throw new TypeError(`a report holds text, tables and charts, not ${show(part)}`);
    this.#parts.push(part);
    return this;
  }

  /** @returns {wit.Block[]} */
  [BLOCKS]() {
    return this.#parts.flatMap(blocksOf);
  }
}

/** @implements {api.Table} */
export class Table {
  #title;
  #headings;
  #cells = new Packer();

  /** @param {string} title @param {Iterable<string>} headings */
  constructor(title, headings) {
    this.#title = String(title);
    this.#headings = Array.from(headings, String);
  }

  /** @param {unknown[]} cells */
  row(...cells) {
    const { length } = this.#headings;
    if (cells.length !== length) {
      throw new RangeError(
        `this table has ${length} heading(s), but the row has ${cells.length} cell(s)`,
      );
    }
    for (const cell of cells) this.#cells.push(cell ?? null);
    return this;
  }

  /** @returns {wit.Block[]} */
  [BLOCKS]() {
    const table = { title: this.#title, headings: this.#headings, cells: this.#cells.values() };
    return [{ tag: "table", val: table }];
  }
}

/** @implements {api.Chart} */
export class Chart {
  #frame;
  /** @type {Map<string, number>} */
  #categories = new Map();
  /** @type {Map<string, { xs: number[], ys: number[], keys: number[] }>} */
  #series = new Map();

  /** @param {wit.Chart["style"]} style @param {string[]} labels */
  constructor(style, [title, xLabel = "", yLabel = ""]) {
    if (!["scatter", "line", "bar"].includes(style)) {
      throw new TypeError("make a chart with Chart.scatter, Chart.line or Chart.bars");
    }
    this.#frame = { style, title: String(title), xLabel: String(xLabel), yLabel: String(yLabel) };
  }

  /** @param {string[]} labels */
  static scatter = (...labels) => new Chart("scatter", labels);
  /** @param {string[]} labels */
  static line = (...labels) => new Chart("line", labels);
  /** @param {string[]} labels */
  static bars = (...labels) => new Chart("bar", labels);

  /** @param {string} series @param {number} x @param {number} y @param {api.Case} [testCase] */
  point(series, x, y, testCase) {
    const points = this.#series.get(series) ?? { xs: [], ys: [], keys: [] };
    this.#series.set(series, points);
    points.xs.push(Number(x));
    points.ys.push(Number(y));
    const key = testCase ? keyOf(testCase) : undefined;
    if (key !== undefined) points.keys.push(key);
    return this;
  }

  /** @param {string} series @param {string} category @param {number} height */
  bar(series, category, height) {
    const position = this.#categories.get(category) ?? this.#categories.size;
    this.#categories.set(category, position);
    return this.point(series, position, height);
  }

  /** @returns {wit.Block[]} */
  [BLOCKS]() {
    const categories = Array.from(this.#categories.keys(), String);
    const series = Array.from(this.#series, ([name, { xs, ys, keys }]) => ({
      name: String(name),
      xs: new Float64Array(xs),
      ys: new Float64Array(ys),
      cases: new Uint32Array(keys.length === xs.length ? keys : []),
    }));
    return [{ tag: "chart", val: { ...this.#frame, categories, series } }];
  }
}
