// Write a Morphy spec in JavaScript or TypeScript. A morphism is an ordinary function.

// biome-ignore lint/suspicious/noExplicitAny: a spec that states no types should still check
type Untyped = any;

/**
 * A set of morphisms over inputs `I` and outputs `O`. A build holds exactly one.
 *
 * Each method registers a function and gives it back unchanged, so that a test can call it.
 */
export class Spec<I = Untyped, O = Untyped> {
  constructor(name: string, options?: SpecOptions);

  /** Makes inputs, or `Seed`s, as an array or any other iterable. */
  seedMaker: Register<"seedMaker", SeedMakerOptions, I, O>;
  /** Makes one input from 1 to 16 others. */
  datamorphism: Register<"datamorphism", DatamorphismOptions, I, O>;
  /** Judges a case, which its origins may follow as further arguments. */
  metamorphism: Register<"metamorphism", MetamorphismOptions, I, O>;
  /** Measures a case. */
  caseMetric: Register<"caseMetric", Options, I, O>;
  /** Says whether it matches a case. */
  caseFilter: Register<"caseFilter", Options, I, O>;
  /** Measures the main pool. */
  setMetric: Register<"setMetric", Options, I, O>;
  /** Gives the cases of the main pool to keep. */
  setFilter: Register<"setFilter", Options, I, O>;
  /** Runs the program under test on an input. */
  executer: Register<"executer", ExecuterOptions, I, O>;
  /** An executer that calls a target: makes what to send for an input. */
  request: Register<"request", RequestOptions, I, O>;
  /** Makes the output from an input and the response to a request. Without one, that is the output. */
  reply: Register<"reply", ContextOptions, I, O, Reference>;
  /** Turns the main pool into text, a table, a chart or a report. */
  analyser: Register<"analyser", Options, I, O>;
  /** Lists a datamorphism's variants: numbers or strings, or a `Map` from names to any values. */
  variants: Register<"variants", Options, I, O>;
  /** Says whether two outputs are of one class, for exploring borders. A spec has at most one. */
  sameClass: Register<"sameClass", Options, I, O>;
  /** Says whether an input is valid, so that shrinking tries no other. A spec has at most one. */
  validity: Register<"validity", Options, I, O>;
}

export interface SpecOptions {
  doc?: string;
  /** Folders that the spec would like to read. Asking grants nothing. */
  folders?: readonly string[];
  /** Environment variables that the spec would like to read. Asking grants nothing. */
  variables?: readonly string[];
}

/** What any morphism can be given. */
export interface Options extends ContextOptions {
  doc?: string;
  /** Run it only when it is named. */
  optional?: boolean;
}

/**
 * A function that has `parameters`, `pools`, `random` or `variants` takes a last argument, its
 * context, which holds what it asked for.
 */
export interface ContextOptions {
  /** Defaults by name. A value set by the operator must have the type of its default. */
  parameters?: Readonly<Record<string, unknown>>;
  /** The pools to put in its context, by name. The main pool is `main`. */
  pools?: readonly string[];
  /** Put an `rng` in its context. */
  random?: boolean;
}

export interface SeedMakerOptions extends Options {
  /** The pool to fill, if not the main one. */
  pool?: string;
}

export interface DatamorphismOptions extends Options {
  /** How many origins it takes. TypeScript needs this if a context follows more than one. */
  arity?: number;
  /** Take whole cases, executed first, in place of inputs. */
  cases?: boolean;
  /** Skip tuples that repeat a case. */
  distinct?: boolean;
  /** Take each combination in one order only. */
  unordered?: boolean;
  /** A case filter. Mutants that it matches are discarded. */
  filter?: Reference;
  /** What lists its variants. The one to apply is `variant` in its context. */
  variants?: Reference;
}

export interface MetamorphismOptions extends Options {
  /** How many cases it takes. TypeScript needs this if a context follows more than one. */
  arity?: number;
  /** Judge only the mutants of these datamorphisms. A name may be that of another spec's. */
  after?: Reference | readonly Reference[];
  /** What to judge. The default is every mutant if it takes origins, and else every case. */
  on?: "seed" | "mutant" | "all";
  /** What to say when it fails, in place of the first line of `doc`. */
  message?: string;
}

export interface ExecuterOptions extends Options {
  /** Use it when none is named. */
  default?: boolean;
}

export interface RequestOptions extends ExecuterOptions {
  /** The name of the target to call, if there may be several. */
  target?: string;
}

/** A registered function, or its name. */
export type Reference = string | ((...args: never[]) => unknown);

/** An input, and what is known about it. */
export interface Case<I = Untyped, O = Untyped> {
  readonly input: I;
  /** Undefined if it has not been executed or gave an error. `null` is an output. */
  readonly output: O | undefined;
  /** The output that its seed maker expects. */
  readonly expected: O | undefined;
  /** Why executing it gave no output. */
  readonly error: string | undefined;
  /** Its UUID. */
  readonly id: string;
  /** The seed maker or datamorphism that made it. The paper calls this the case's type. */
  readonly madeBy: string;
  /** The cases that it was made from. */
  readonly origins: readonly Case<I, O>[];
  /** Whether a datamorphism made it, and not a seed maker. */
  readonly isMutant: boolean;
  /** The verdict of each metamorphism that has been applied to it. */
  readonly verdicts: ReadonlyMap<string, Verdict>;
  /** Whether it has failed any metamorphism. */
  readonly failed: boolean;
}

/** Makes a case for a native test. */
export const Case: {
  new <I, O>(input: I, fields: CaseFields<I, O> & { output: O }): Executed<I, O>;
  new <I, O = Untyped>(input: I, fields?: CaseFields<I, O>): Case<I, O>;
};

export type CaseFields<I, O> = Partial<Omit<Case<I, O>, "input" | "isMutant" | "failed">>;
export type Verdict = "failed" | "passed" | "skipped";

/** A case that has an output. A metamorphism sees no other kind. */
export type Executed<I = Untyped, O = Untyped> = Case<I, O> & { readonly output: O };

/** A seed with the output that it should give. A seed maker can give these in place of inputs. */
export class Seed<I = Untyped, O = Untyped> {
  constructor(input: I, expected: O);
  readonly input: I;
  readonly expected: O;
}

/** Cases in the order that they were made. Looping over one reads it a page at a time. */
export class Pool<I = Untyped, O = Untyped> {
  /** Makes a pool for a native test. */
  constructor(cases?: Iterable<Case<I, O>>);
  readonly size: number;
  [Symbol.iterator](): Iterator<Case<I, O>>;
  /** Its cases that have an output. */
  executed(): Iterable<Executed<I, O>>;
  /** Its cases, apart from this one. */
  others(testCase: Case<I, O>): Iterable<Case<I, O>>;
}

/** Random numbers that the host seeds for each row, so that a run can be repeated. */
export class Rng {
  /** Makes a generator for a native test. */
  constructor(seed: number | bigint);
  /** A number from 0 up to but not including 1. */
  random(): number;
  /** A number between `low` and `high`. */
  uniform(low: number, high: number): number;
  /** An integer from `low` to `high`, both included. */
  integer(low: number, high: number): number;
  /** One of the items. */
  choice<T>(items: ArrayLike<T>): T;
  /** A new array of the items in a random order. */
  shuffled<T>(items: Iterable<T>): T[];
}

/** Text, tables and charts, in order. A report is data, which the host draws and saves. */
export class Report {
  constructor(...parts: ReportPart[]);
  add(part: ReportPart): this;
}

export type ReportPart = string | Table | Chart | Report;

/** Rows of values under headings. */
export class Table {
  constructor(title: string, headings: Iterable<string>);
  /** Adds a row, with a cell for each heading. An undefined cell becomes null. */
  row(...cells: unknown[]): this;
}

/** Series of points. A series begins when its name is first used. */
export class Chart {
  private constructor();
  /** A chart of separate points. */
  static scatter(title: string, xLabel: string, yLabel: string): Chart;
  /** A chart in which each series' points are joined in the order added. */
  static line(title: string, xLabel: string, yLabel: string): Chart;
  /** A chart of bars, to be added with `bar`. */
  static bars(title: string, xLabel: string, yLabel: string): Chart;
  /** Adds a point, which may stand for a case. */
  point(series: string, x: number, y: number, testCase?: Case): this;
  /** Adds a bar. */
  bar(series: string, category: string, height: number): this;
}

/** Keeps a whole number a float as it leaves the spec. Use it last: it gives a `Number` object. */
export function float(value: number): number;

/** Declines the row of a datamorphism, metamorphism or metric, by throwing an error named Skip. */
export function skip(): never;

/** Fails a check, or any other row, with a reason, by throwing an error named Failure. */
export function fail(reason: string): never;

/** Asks the operator for a line, from a seed maker. Undefined means that there are no more. */
export function ask(prompt: string): string | undefined;

/** Tells the operator something. */
export function log(message: unknown): void;

/** Warns the operator of something. */
export function warn(message: unknown): void;

/** The bytes of a file in a folder that the operator has granted. */
export function readFile(path: string): Uint8Array;

/** The environment variables that the operator has granted. */
export function variables(): Record<string, string | undefined>;

// The rest works out the type of a morphism from its kind and its options `T`.

interface Register<Kind extends keyof Kinds<I, O, object>, Allowed, I, O, Name = string> {
  (name: Name, morphism: Kinds<I, O, object>[Kind]): Kinds<I, O, object>[Kind];
  <const T extends Allowed>(
    name: Name,
    options: T,
    morphism: NoInfer<Kinds<I, O, T>[Kind]>,
  ): Kinds<I, O, T>[Kind];
}

interface Kinds<I, O, T> {
  seedMaker: (...args: Last<I, O, T>) => Iterable<I | Seed<I, O>>;
  datamorphism: (...args: Row<T extends { cases: true } ? Case<I, O> : I, I, O, T>) => I;
  metamorphism: (...args: Row<Executed<I, O>, I, O, T>) => boolean;
  caseMetric: (testCase: Case<I, O>, ...args: Last<I, O, T>) => number;
  caseFilter: (testCase: Case<I, O>, ...args: Last<I, O, T>) => boolean;
  setMetric: (pool: Pool<I, O>, ...args: Last<I, O, T>) => number;
  setFilter: (pool: Pool<I, O>, ...args: Last<I, O, T>) => Iterable<Case<I, O>>;
  executer: (input: I, ...args: Last<I, O, T>) => O;
  request: (input: I, ...args: Last<I, O, T>) => NonNullable<unknown> | null;
  reply: (input: I, response: Untyped, ...args: Last<I, O, T>) => O;
  analyser: (pool: Pool<I, O>, ...args: Last<I, O, T>) => ReportPart;
  variants: (...args: Last<I, O, T>) => Iterable<string | number> | Map<string, unknown>;
  sameClass: (one: O, other: O, ...args: Last<I, O, T>) => boolean;
  validity: (input: I, ...args: Last<I, O, T>) => boolean;
}

type Row<Item, I, O, T> = T extends { arity: infer N }
  ? [...Repeat<Item, N>, ...Last<I, O, T>]
  : T extends Asking
    ? [Item, Context<I, O, T>]
    : Item[];

type Repeat<Item, N, Items extends Item[] = []> = Items["length"] extends N
  ? Items
  : Repeat<Item, N, [...Items, Item]>;

type Last<I, O, T> = T extends Asking ? [context: Context<I, O, T>] : [];

type Asking = { parameters: object } | { pools: object } | { random: true } | { variants: unknown };

type Context<I, O, T> = (T extends { parameters: infer P } ? Widened<P> : unknown) &
  (T extends { pools: readonly (infer N extends string)[] } ? Record<N, Pool<I, O>> : unknown) &
  (T extends { random: true } ? { rng: Rng } : unknown) &
  (T extends { variants: unknown } ? { variant: Untyped } : unknown);

/** The type of a parameter, from that of its default. */
type Widened<T> = T extends null
  ? Untyped
  : T extends string | number | bigint | boolean
    ? ReturnType<T["valueOf"]>
    : T extends readonly (infer Item)[]
      ? ([Item] extends [never] ? Untyped : Widened<Item>)[]
      : T extends Uint8Array | Map<unknown, unknown>
        ? T
        : { -readonly [Name in keyof T]: Widened<T[Name]> };
