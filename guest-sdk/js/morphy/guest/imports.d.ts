// What a component imports. The builder's world.wit lists the same interfaces.

declare module "morphy:spec/host@1.0.0" {
  type Cases = import("./wit.js").Cases;
  type Columns = import("./wit.js").Columns;
  type Values = import("./wit.js").Values;

  export function parameters(morphism: number): Values;
  export function poolSize(pool: string): number;
  export function readPool(pool: string, start: number, columns: Columns): Cases;
  export function readCases(keys: Uint32Array, columns: Columns): Cases;
  export function emit(pool: string, inputs: Values, expected: Values): void;
  export function ask(prompt: string): string | undefined;
  export function log(level: "info" | "warning" | "fatal", message: string): void;
}

declare module "wasi:cli/environment@0.2.12" {
  export function getEnvironment(): [name: string, value: string][];
}

declare module "wasi:filesystem/preopens@0.2.12" {
  export interface Descriptor extends Disposable {
    openAt(
      pathFlags: { symlinkFollow: boolean },
      path: string,
      openFlags: object,
      flags: { read: boolean },
    ): Descriptor;
    read(length: bigint, offset: bigint): [bytes: Uint8Array, isEnd: boolean];
  }
  export function getDirectories(): [folder: Descriptor, path: string][];
}

/** The builder writes the table in place of this name, once it has made the bundle. */
declare const MORPHY_PLACES: import("./places.js").Places;
