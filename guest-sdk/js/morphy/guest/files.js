// Reads files through WASI, for which the JavaScript engine has no API of its own.

import * as preopens from "wasi:filesystem/preopens@0.2.12";

const CHUNK = 1n << 20n;

/** The granted folders, which stay open. @type {[preopens.Descriptor, string][] | undefined} */
let granted;

/** @param {string} path */
export function readFile(path) {
  const wanted = steps(path);
  granted ??= preopens.getDirectories().sort(([, a], [, b]) => steps(b).length - steps(a).length);
  const found = granted.find(([, name]) => steps(name).every((step, i) => step === wanted[i]));
  if (!found) throw new Error(`${path} is not in a folder that the spec has been granted`);

  const [folder, name] = found;
  const inside = wanted.slice(steps(name).length).join("/") || ".";
  try {
    return readAll(folder.openAt({ symlinkFollow: true }, inside, {}, { read: true }));
  } catch (error) {
    // A WASI error has its code, such as `no-entry`, as its payload.
    throw new Error(`cannot read ${path}: ${Object(error).payload ?? error}`);
  }
}

/** @param {string} path */
const steps = (path) => path.split("/").filter((step) => step !== "" && step !== ".");

/**
 * Reads a file to its end, and closes it.
 * @param {preopens.Descriptor} file
 */
function readAll(file) {
  const chunks = [];
  let size = 0;
  try {
    for (let isEnd = false; !isEnd; ) {
      const [chunk, ended] = file.read(CHUNK, BigInt(size));
      chunks.push({ chunk, start: size });
      size += chunk.length;
      isEnd = ended;
    }
  } finally {
    file[Symbol.dispose]();
  }
  const bytes = new Uint8Array(size);
  for (const { chunk, start } of chunks) bytes.set(chunk, start);
  return bytes;
}
