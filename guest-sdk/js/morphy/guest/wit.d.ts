// The types of morphy:spec that the SDK uses, as componentize-js lays them out.

export interface Values {
  bytes: Uint8Array;
  ends: Uint32Array;
}

export interface Note {
  row: number;
  text: string;
}

export type Column = "id" | "input" | "output" | "expected" | "lineage" | "correctness";
export type Columns = Partial<Record<Column, boolean>>;

export interface Cases {
  columns: Columns;
  keys: Uint32Array;
  ids: Uint8Array;
  inputs: Values;
  outputs: Values;
  errors: Note[];
  expected: Values;
  lineage: { makers: string[]; madeBy: Uint32Array; origins: Uint32Array; ends: Uint32Array };
  correctness: {
    metamorphisms: string[];
    judgedBy: Uint32Array;
    codes: Uint8Array;
    ends: Uint32Array;
  };
}

export interface Batch {
  cases: Cases;
  width: number;
  rows: Uint32Array;
  randomSeeds: BigUint64Array;
}

export interface Chart {
  title: string;
  style: "scatter" | "line" | "bar";
  xLabel: string;
  yLabel: string;
  categories: string[];
  series: { name: string; xs: Float64Array; ys: Float64Array; cases: Uint32Array }[];
}

export type Block =
  | { tag: "text"; val: string }
  | { tag: "table"; val: { title: string; headings: string[]; cells: Values } }
  | { tag: "chart"; val: Chart };

export type Result<T> = { tag: "ok"; val: T } | { tag: "err"; val: string };
