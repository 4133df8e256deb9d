// Makes a worker of a JavaScript function. Requests come on descriptor 3, and replies go to 4.

import { writeSync } from "node:fs";
import { Socket } from "node:net";
import { pathToFileURL } from "node:url";
import { inspect } from "node:util";

const MAX_DEPTH = 128;
const MAX_FRAMES = 8;

/** @type {Record<string, (content: any) => unknown>} */
const ESCAPES = {
  $float: Number,
  $int: (text) => (text.startsWith("-") ? -BigInt(text.slice(1)) : BigInt(text)),
  $bytes: (text) => Buffer.from(text, "base64"),
  $map: (pairs) => new Map(pairs),
};

/**
 * The value that a piece of JSON stands for.
 * @param {string} _
 * @param {any} json
 */
function revive(_, json) {
  if (typeof json !== "object" || json === null || Array.isArray(json)) return json;
  const [key, ...others] = Object.keys(json);
  return others.length === 0 && Object.hasOwn(ESCAPES, key) ? ESCAPES[key](json[key]) : json;
}

/**
 * What stands for a value in JSON.
 * @param {any} value
 * @returns {unknown}
 */
function spell(value, depth = 0) {
  if (value === null || typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "bigint") return { $int: `${value}` };
  if (typeof value === "number") {
    if (Object.is(value, -0)) return { $float: "-0" };
    // Beyond 2⁵³ every float is whole, and would pass for an integer.
    return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : { $float: `${value}` };
  }
  if (value instanceof Uint8Array) return { $bytes: Buffer.from(value).toString("base64") };
  if (depth === MAX_DEPTH) {
    throw new RangeError(`the output holds itself, or is nested over ${MAX_DEPTH} deep`);
  }

  const inner = (/** @type {unknown} */ part) => spell(part, depth + 1);
  if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    return Array.from(/** @type {ArrayLike<unknown>} */ (value), inner);
  }
  if (value instanceof Map) return { $map: Array.from(value, (pair) => pair.map(inner)) };
  // The tensors of TensorFlow.js and Transformers.js, and whatever else knows its own JSON.
  const convert = ["arraySync", "tolist", "toJSON"].find((name) => value?.[name]?.call);
  if (convert) return inner(value[convert]());
  const kind = Object.prototype.toString.call(value).slice("[object ".length, -1);
  if (kind !== "Object") throw new TypeError(`an output cannot be of type ${kind}`);
  const present = Object.entries(value).filter(([, part]) => part !== undefined);
  const entries = present.map(([key, part]) => /** @type {const} */ ([key, inner(part)]));
  const isEscape = entries.length === 1 && Object.hasOwn(ESCAPES, entries[0][0]);
  return isEscape ? { $map: entries } : Object.fromEntries(entries);
}

/** @param {unknown} thrown */
function failure(thrown) {
  if (!(thrown instanceof Error)) {
    return { error: typeof thrown === "string" ? thrown : inspect(thrown) };
  }
  const lines = `${thrown.stack}`.split("\n").filter((line) => /^\s+at /.test(line));
  const frames = lines.filter((line) => !/data:text\/|node:internal\//.test(line));
  const backtrace = frames.slice(0, MAX_FRAMES).map((frame) => frame.replace(/^\s+at /, ""));
  return { error: `${thrown.name}: ${thrown.message}`, backtrace };
}

/** @param {number} id @param {object} fields */
function reply(id, fields) {
  const line = Buffer.from(`${JSON.stringify({ id, ...fields })}\n`);
  for (let written = 0; written < line.length; ) written += writeSync(4, line, written);
}

/**
 * `import` finds only some of what CommonJS exports, and has all of it as the default.
 * @param {string} file
 * @param {string} name
 * @returns {Promise<(input: unknown) => unknown>}
 */
async function load(file, name) {
  const module = await import(pathToFileURL(file).href);
  const path = name.split(".");
  const last = path.pop() ?? name;
  for (const root of [module, module.default]) {
    const owner = path.reduce((outer, key) => outer?.[key], root);
    if (typeof owner?.[last] === "function") return owner[last].bind(owner);
  }
  throw new TypeError(`it exports no function \`${name}\``);
}

/** Not by `readline`, which may also end a line at U+2028. */
async function* lines() {
  let partial = "";
  for await (const chunk of new Socket({ fd: 3, writable: false }).setEncoding("utf8")) {
    const whole = chunk.split("\n");
    whole[0] = partial + whole[0];
    partial = whole.pop();
    yield* whole;
  }
}

/** @param {(input: unknown) => unknown} call */
async function serve(call) {
  reply(0, { output: null });
  let id = 0;
  for await (const line of lines()) {
    id += 1;
    try {
      reply(id, { output: spell(await call(JSON.parse(line, revive).input)) });
    } catch (thrown) {
      reply(id, failure(thrown));
    }
  }
}

// The file must not take itself for the main module, or see arguments that are not its own.
const [file, name] = process.argv.splice(1, 2, "morphy");
delete process.env.MORPHY_SHIM;
await load(file, name).then(serve, (thrown) => {
  // Only Node's own report says where a syntax error is.
  if (thrown instanceof SyntaxError) throw thrown;
  reply(0, failure(thrown));
});
