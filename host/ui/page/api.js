// Requests to the server, and its refusals.

import { token } from "./memory.js";

/** What went wrong, and what to do next. */
export class Refusal extends Error {
  /**
   * @param {string} message @param {string} help
   * @param {number} [status] 0 if the server did not answer.
   * @param {{line: number, column: number}} [place] Where, in the script that was sent.
   */
  constructor(message, help, status, place) {
    super(message);
    this.help = help;
    this.status = status;
    this.place = place;
  }
}

/** @typedef {Record<string, string | number | boolean | undefined>} Query */

/** @param {string} route @param {Query} [query] */
export const get = (route, query) => send("GET", route, undefined, query);

/**
 * @param {string} method @param {string} route
 * @param {string | object} [body] A script's text, or else JSON.
 * @param {Query} [query] @returns {Promise<any>}
 */
export async function send(method, route, body, query = {}) {
  const given = Object.entries(query).filter(([, value]) => value !== undefined);
  const search = new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
  const isJson = typeof body === "object";
  const response = await fetch(`/api/${route}?${search}`, {
    method,
    headers: {
      authorization: `Bearer ${token}`,
      "content-type": isJson ? "application/json" : "text/plain",
    },
    body: isJson ? JSON.stringify(body) : body,
  }).catch(() => {
    throw new Refusal("Morphy does not answer", "if it has ended, start `morphy ui` again", 0);
  });
  if (response.status === 204) return undefined;
  const answer = await response.json();
  if (response.ok) return answer;
  throw new Refusal(answer.error, answer.help, response.status, answer.place);
}
