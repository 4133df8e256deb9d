// The loops over a batch, one for each shape of reply. A row that throws spoils no other.

/** @import { Call } from "./call.js" */
/** @import { Note } from "./wit.js" */
import { Packer } from "../codec/packer.js";
import { wrongReturn } from "../show.js";
import { SKIP } from "../verdict.js";
import { explain, isFailure } from "./explain.js";

const NO = 0;
export const YES = 1;
const DECLINED = 2;
const BROKE = 3;

/**
 * A value for each row, from a datamorphism, an executer or one of its steps.
 * @param {Call} call
 */
export function results({ morphism, count, apply }) {
  const maySkip = morphism.kind === "datamorphism";
  const values = new Packer();
  /** @type {Note[]} */
  const failures = [];
  for (let row = 0; row < count; row++) {
    try {
      const value = apply(row);
      if (value === undefined || value instanceof Promise) throw wrongReturn(value, "a value");
      values.push(value);
    } catch (thrown) {
      values.pushAbsent();
      if (thrown !== SKIP || !maySkip) failures.push({ row, text: explain(thrown, morphism) });
    }
  }
  return { values: values.values(), failures };
}

/**
 * A code for each row, from a metamorphism, a case filter, `sameClass` or `validity`.
 * @param {Call} call
 */
export function answers({ morphism, count, apply }) {
  const isCheck = morphism.kind === "metamorphism";
  const codes = new Uint8Array(count);
  /** @type {Note[]} */
  const notes = [];
  for (let row = 0; row < count; row++) {
    try {
      const answer = apply(row);
      if (typeof answer !== "boolean") throw wrongReturn(answer, "true or false");
      codes[row] = answer ? YES : NO;
    } catch (thrown) {
      if (isCheck && thrown === SKIP) {
        codes[row] = DECLINED;
      } else {
        codes[row] = isCheck && isFailure(thrown) ? NO : BROKE;
        notes.push({ row, text: explain(thrown, morphism) });
      }
    }
  }
  return { codes, notes };
}

/**
 * A number for each row, from a case metric.
 * @param {Call} call
 */
export function numbers({ morphism, count, apply }) {
  const values = new Float64Array(count);
  /** @type {Note[]} */
  const failures = [];
  for (let row = 0; row < count; row++) {
    try {
      values[row] = measurement(apply(row));
    } catch (thrown) {
      values[row] = Number.NaN;
      if (thrown !== SKIP) failures.push({ row, text: explain(thrown, morphism) });
    }
  }
  return { values, failures };
}

/**
 * What a metric returned, as a number.
 * @param {unknown} value
 */
export function measurement(value) {
  if (typeof value === "number") return value;
  if (typeof value === "bigint" || value instanceof Number) return Number(value);
  throw wrongReturn(value, "a number");
}
