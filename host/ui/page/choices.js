// Which morphisms are ticked. To begin with, those that their specs do not mark as optional.

/** @import { Kind, Morphism } from "./types.js" */

import { list } from "./commands.js";
import { remembered } from "./memory.js";
import { onChange, overview } from "./state.js";

const kept = remembered("ticks", { specs: "", ticks: /** @type {Record<string, boolean>} */ ({}) });

onChange(() => {
  // A spec that joins leaves the first one's ticks as they are.
  const specs = overview.specs[0]?.name ?? "";
  if (specs !== kept.specs) Object.assign(kept, { specs, ticks: {} });
});

/** @param {Kind[]} kinds */
export const morphisms = (...kinds) =>
  overview.specs.flatMap((spec) => spec.morphisms).filter((one) => kinds.includes(one.kind));

/** @param {Morphism} morphism */
export const isTicked = ({ label, optional }) =>
  Object.hasOwn(kept.ticks, label) ? kept.ticks[label] : !optional;

/** @param {Kind[]} kinds */
export const ticked = (...kinds) => morphisms(...kinds).filter(isTicked);

/** @type {(() => void)[]} */
const listeners = [];

/** @param {() => void} listener */
export const onTick = (listener) => listeners.push(listener);

/** @param {Morphism[]} some @param {boolean} isOn */
export function tick(some, isOn) {
  for (const { label } of some) kept.ticks[label] = isOn;
  for (const listener of listeners) listener();
}

/** The ticked ones as a command's argument, which is short if they are the defaults. @param {Kind[]} kinds */
export function selection(...kinds) {
  const isDefault = morphisms(...kinds).every((one) => isTicked(one) !== one.optional);
  return isDefault ? "[DEFAULT]" : list(ticked(...kinds).map((one) => one.label));
}
