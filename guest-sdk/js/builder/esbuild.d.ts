// The part of esbuild's API that the builder uses, so that it type-checks without the tools.

export interface Message {
  text: string;
  pluginName: string;
  location: { file: string; line: number; lineText: string } | null;
}

export interface Import {
  path: string;
  importer: string;
  resolveDir: string;
  kind: string;
  pluginData?: unknown;
}

type Resolution = { path: string } | { errors: { text: string }[] } | undefined;

export interface Hooks {
  onResolve(
    which: { filter: RegExp },
    hook: (found: Import) => Resolution | Promise<Resolution>,
  ): void;
  resolve(path: string, options: Partial<Import>): Promise<{ path: string }>;
}

export interface Output {
  outputFiles: { path: string; text: string }[];
  metafile: { inputs: Record<string, unknown> };
}
