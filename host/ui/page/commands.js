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

/** The script that was sent last, until it is over. @type {{text: string, over: Promise<void>} | undefined} */
let latest;
let cancels = 0;

/**
 * Plays a script after those before it. While it is the latest, asking again does nothing more, so
 * a double click does not mutate twice.
 *
 * @param {string} text @param {string} [file] The script that `text` is an edit of.
 */
export function play(text, file) {
  const before = cancels;
  const go = async () => {
    if (cancels === before) await watching(send("POST", "commands", text, { file }));
  };
  dismiss();
  if (latest?.text === text) return latest.over;
  const over = Promise.allSettled([latest?.over])
    .then(go)
    .finally(() => {
      if (latest?.over === over) latest = undefined;
    });
  latest = { text, over };
  return over;
}

/** Stops the command that is running, and drops those that wait. */
export function cancel() {
  cancels += 1;
  return send("POST", "page/cancel");
}
