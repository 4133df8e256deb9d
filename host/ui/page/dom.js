// Making elements. Strings only ever become text, so nothing that a spec says can be markup.

/** @typedef {Node | string | false | null | undefined} Child */
/** @typedef {Record<string, string | number | boolean | null | undefined | ((event: any) => unknown)>} Props */

/**
 * An element. A prop such as `onclick` is a listener, and any other an attribute.
 *
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Props} [props] @param {(Child | Child[])[]} children
 */
export const h = (tag, props, ...children) => make(document.createElement(tag), props, children);

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag @param {Props} [props] @param {(Child | Child[])[]} children
 */
export const svg = (tag, props, ...children) =>
  make(document.createElementNS("http://www.w3.org/2000/svg", tag), props, children);

/**
 * @template {Element} E
 * @param {E} element @param {Props | undefined} props @param {(Child | Child[])[]} children
 */
function make(element, props, children) {
  for (const [name, value] of Object.entries(props ?? {})) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else if (typeof value === "boolean" && !name.startsWith("aria-"))
      element.toggleAttribute(name, value);
    else if (value !== null && value !== undefined) element.setAttribute(name, String(value));
  }
  return fill(element, ...children);
}

/**
 * Replaces what an element holds.
 *
 * @template {Element} E
 * @param {E} element @param {(Child | Child[])[]} children
 */
export function fill(element, ...children) {
  element.replaceChildren(.../** @type {(Node | string)[]} */ (children.flat().filter(Boolean)));
  return element;
}

/** @param {Child | Child[]} label @param {() => unknown} onclick @param {Props} [props] */
export const button = (label, onclick, props) =>
  h("button", { type: "button", onclick: () => onclick(), ...props }, label);

/**
 * An element of `index.html`.
 *
 * @template {keyof HTMLElementTagNameMap} [Tag="div"]
 * @param {string} id @param {Tag} [_tag] For the type checker.
 */
export const byId = (id, _tag) =>
  /** @type {HTMLElementTagNameMap[Tag]} */ (document.getElementById(id));

/** Prose, in which backticks mark code. @param {string} text */
export const prose = (text) =>
  text.split(/`([^`]+)`/).map((part, position) => (position % 2 ? h("code", {}, part) : part));

/** `1,234` @param {number} count */
export const number = (count) => count.toLocaleString("en");

/** `1 case`, `1,234 cases` @param {number} count @param {string} noun */
export const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
