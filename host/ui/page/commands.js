// Writing script commands, and sending them. There is no other way for the page to change anything.

import { dismiss } from "./alert.js";
import { send } from "./api.js";
import { watching } from "./state.js";

/** Any text as one argument. @param {string} text */
export const quoted = (text) => JSON.stringify(text);

/** @param {string[]} names */
export const list = (names) => `[${names.map(quoted).join(",")}]`;

/** @param {string} name @param {(string | number | false)[]} args Those that are false are left out. */
export const command = (name, ...args) =>
  `${name}(${args.filter((one) => one !== false).join("; ")})`;

/** Scripts that are on their way, by their text. @type {Map<string, Promise<void>>} */
const pending = new Map();
let cancels = 0;

/**
 * Plays a script after those before it. While it is on its way, asking again does nothing more, so
 * a double click does not mutate twice.
 *
 * @param {string} text @param {string} [file] The script that `text` is an edit of.
 */
export function play(text, file) {
  const before = cancels;
  const go = async () => {
    if (cancels === before) await watching(send("POST", "commands", text, { file }));
  };
  const played =
    pending.get(text) ??
    Promise.allSettled(pending.values())
      .then(go)
      .finally(() => pending.delete(text));
  pending.set(text, played);
  dismiss();
  return played;
}

/** Stops the command that is running, and drops those that wait. */
export function cancel() {
  cancels += 1;
  return send("POST", "page/cancel");
}
