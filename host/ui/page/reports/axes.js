// A chart's frame: where a value goes, and the ticks and labels that say so.

/** @import { Chart } from "../types.js" */

import { svg } from "../dom.js";

export const [WIDTH, HEIGHT] = [760, 400];
const [LEFT, RIGHT, TOP] = [64, WIDTH - 16, 10];

const MAX_CATEGORIES = 40;
const LABEL_CHARS = 18;

/** A number, briefly. @param {number} value @param {number} [digits] */
export function figure(value, digits = 6) {
  const [rounded, size] = [Number(value.toPrecision(digits)), Math.abs(value)];
  return size !== 0 && (size < 1e-4 || size >= 1e7) ? rounded.toExponential() : String(rounded);
}

/** @typedef {{place: (value: number) => number, ticks: [value: number, label: string][]}} Axis */

/** @param {number[]} values @param {number} from @param {number} to @param {number} margin @returns {Axis} */
function numeric(values, from, to, margin) {
  // Halved, so that the span of the largest floats is finite.
  const low = values.reduce((a, b) => Math.min(a, b), values[0] ?? 0) / 2;
  const high = values.reduce((a, b) => Math.max(a, b), values[0] ?? 0) / 2;
  const pad = margin / 2 + ((high - low) * 0.03 || Math.abs(low) * 0.1 || 0.5);
  const [start, span] = [low - pad, high - low + 2 * pad];

  const power = 10 ** Math.floor(Math.log10(span / 4));
  const step = power * ([1, 2, 5].find((factor) => span / 4 <= factor * power) ?? 10);
  const first = Math.ceil((2 * start) / step);
  const ticks = Array.from({ length: 9 }, (_, count) => (first + count) * step);
  return {
    place: (value) => from + ((value / 2 - start) / span) * (to - from),
    ticks: ticks.filter((tick) => tick / 2 <= start + span).map((tick) => [tick, figure(tick, 12)]),
  };
}

/** @param {string[]} names @returns {Axis} */
function categorical(names) {
  const stride = Math.ceil(names.length / MAX_CATEGORIES);
  const label = (/** @type {string} */ name) =>
    name.length > LABEL_CHARS ? `${name.slice(0, LABEL_CHARS - 1)}…` : name;
  return {
    place: (value) => LEFT + ((value + 0.5) / names.length) * (RIGHT - LEFT),
    ticks: names.flatMap((name, position) =>
      position % stride === 0 ? [[position, label(name)]] : [],
    ),
  };
}

/** The least distance between two different values. @param {number[]} values */
function spacing(values) {
  const sorted = [...new Set(values)].sort((a, b) => a - b);
  return sorted
    .slice(1)
    .reduce(
      (least, value, before) => Math.min(least, value - sorted[before]),
      sorted.length > 1 ? Infinity : 1,
    );
}

/** `slot` is the width that the bars of one x may share. @param {Chart} chart */
export function frame({ series, style, categories, x_label, y_label }) {
  const points = series.flatMap((one) => one.points);
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  const gap = style === "bar" && categories.length === 0 ? spacing(xs) : 1;
  const x =
    categories.length > 0
      ? categorical(categories)
      : numeric(xs, LEFT, RIGHT, style === "bar" ? gap / 2 : 0);
  const isSlanted = x.ticks.some(([, label]) => label.length * 7 * x.ticks.length > RIGHT - LEFT);
  const bottom = HEIGHT - (isSlanted ? 104 : 44);
  const y = numeric(style === "bar" ? [0, ...ys] : ys, bottom, TOP, 0);

  /** @param {string} text @param {number} x @param {number} y @param {string} anchor */
  const label = (text, x, y, anchor, turn = 0) =>
    svg("text", { transform: `translate(${x} ${y}) rotate(${turn})`, "text-anchor": anchor }, text);
  const lines = [
    ...y.ticks.map(([value]) => `M${LEFT} ${y.place(value)}H${RIGHT}`),
    ...(categories.length > 0 ? [] : x.ticks).map(
      ([value]) => `M${x.place(value)} ${TOP}V${bottom}`,
    ),
  ];
  const element = svg(
    "g",
    { class: "axes" },
    svg("path", { d: lines.join("") }),
    y.ticks.map(([value, text]) => label(text, LEFT - 6, y.place(value) + 4, "end")),
    x.ticks.map(([value, text]) =>
      label(text, x.place(value), bottom + 16, isSlanted ? "end" : "middle", isSlanted ? -40 : 0),
    ),
    label(x_label, (LEFT + RIGHT) / 2, HEIGHT - 6, "middle"),
    label(y_label, 12, (TOP + bottom) / 2, "middle", -90),
  );
  return {
    element,
    x: x.place,
    y: y.place,
    slot: 0.8 * (x.place(gap + (xs[0] ?? 0)) - x.place(xs[0] ?? 0)),
  };
}
