// The public surface of the SDK. It is documented in morphy.d.ts.

export { Case, Seed } from "./case.js";
export { float } from "./codec/float.js";
export { ask, log, readFile, variables, warn } from "./outside.js";
export { Pool } from "./pool.js";
export { Chart, Report, Table } from "./report.js";
export { Rng } from "./rng.js";
export { Spec } from "./spec.js";
export { fail, skip } from "./verdict.js";
