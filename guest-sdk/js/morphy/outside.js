// What a spec can reach beyond its arguments: the operator, files and variables.

/** How a native test reaches them. In a component, guest/exports.js puts the host in its place. */
export const outside = {
  /** @type {(prompt: string) => string | undefined} */
  ask: () => undefined,
  /** @type {(level: "info" | "warning", message: string) => void} */
  log: (_level, message) => console.error(message),
  /** @type {(path: string) => Uint8Array} */
  readFile: (path) => new Uint8Array(process.getBuiltinModule("node:fs").readFileSync(path)),
  /** @type {() => Record<string, string | undefined>} */
  variables: () => ({ ...process.env }),
};

/** @param {string} prompt */
export const ask = (prompt) => outside.ask(String(prompt));

/** @param {unknown} message */
export const log = (message) => outside.log("info", String(message));

/** @param {unknown} message */
export const warn = (message) => outside.log("warning", String(message));

/** @param {string} path */
export const readFile = (path) => outside.readFile(String(path));

export const variables = () => outside.variables();
