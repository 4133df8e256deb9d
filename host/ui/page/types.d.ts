// What the server sends. `../src/view` and `../src/log.rs` make these.

export type Kind =
  | "seed_maker"
  | "datamorphism"
  | "metamorphism"
  | "case_metric"
  | "case_filter"
  | "set_metric"
  | "set_filter"
  | "executer"
  | "analyser"
  | "helper";

export interface Morphism {
  label: string;
  kind: Kind;
  doc: string;
  optional: boolean;
  arity?: number;
  parameters: { name: string; type: string; value: string }[];
}

export interface Overview {
  specs: { name: string; doc: string; morphisms: Morphism[] }[];
  executer: string | null;
  executed_by: string | null;
  targets: string[];
  random_seed: string;
  counts: Record<"cases" | "seeds" | "executions" | "errors" | "checks" | "failures", number>;
  pools: { name: string; cases: number }[];
  measured: string[];
  findings: Finding[];
  out: string;
  readable: string[];
  forms: { usage: string; about: string }[];
}

export interface Finding {
  metamorphism: string | null;
  count: number;
  excused: boolean;
  message: string | null;
  reason: string | null;
  case: Row;
}

export interface Row {
  id: string;
  type: string;
  seed: boolean;
  input: string;
  output: string | null;
  error: string | null;
  fails: string[];
  passes: number;
  skips: number;
  metrics: Record<string, string>;
}

export interface Shown {
  text: string;
  images: string[];
}

export interface Case {
  row: Row;
  input: Shown;
  output: Shown | null;
  expected: Shown | null;
  editable: string | null;
  fault: { message: string; printed: string; backtrace: string } | null;
  verdicts: { metamorphism: string; verdict: string; message: string; reason: string | null }[];
  pools: string[];
  origins: Row[];
  across: Row[];
}

export interface News {
  revision: number;
  seen: number;
  progress: Progress | null;
  messages: Message[];
  reports: Report[];
}

export interface Progress {
  work: string;
  done: number;
  rows: number | null;
  seconds: number;
  question: { number: number; prompt: string } | null;
}

export type Message = { number: number; text: string } & (
  | { kind: "command" | "note" | "warning" | "report" }
  | { kind: "step"; verb: string; count: string }
  | { kind: "refused"; help: string }
  | { kind: "broke"; cases: string[] }
);

export interface Report {
  number: number;
  title: string;
  blocks: ({ kind: "text"; text: string } | Table | Chart)[];
}

export type Cell = string | { case: string; text: string };

export interface Table {
  kind: "table";
  title: string;
  columns: { heading: string; numeric: boolean }[];
  rows: Cell[][];
  total: number;
}

export type Point = [x: number, y: number, id: string | null];

export interface Chart {
  kind: "chart";
  title: string;
  style: "scatter" | "line" | "bar";
  x_label: string;
  y_label: string;
  categories: string[];
  stride: number;
  series: { name: string; points: Point[] }[];
}
