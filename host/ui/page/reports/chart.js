// A chart whose points lead to their cases. A series is one path, however many points it has.

/** @import { Chart } from "../types.js" */

import { openCase } from "../cases/detail.js";
import { button, counted, fill, h, number, svg } from "../dom.js";
import { figure, frame, HEIGHT, WIDTH } from "./axes.js";

/** How near the pointer must come to a point. */
const REACH = 24;

/** `reports.css` has a class for each of these. A series that is named for a colour gets it. */
const COLOURS = ["blue", "orange", "green", "purple", "red", "teal", "brown", "black"];

/** A point, and where it is drawn. @typedef {{series: number, point: import("../types.js").Point, x: number, y: number}} Spot */

/** @param {Chart} chart */
export function chart(chart) {
  const { title, style, series, stride, categories } = chart;
  const axes = frame(chart);
  const bar = axes.slot / series.length;
  const spots = series.map(({ points }, position) => {
    const shift = style === "bar" ? (position + 0.5) * bar - axes.slot / 2 : 0;
    const placed = points.map((point) => ({
      series: position,
      point,
      x: axes.x(point[0]) + shift,
      y: axes.y(point[1]),
    }));
    return style === "line" ? placed : placed.sort((a, b) => a.x - b.x);
  });
  const all = spots.flat();
  const colours = coloursOf(series.map(({ name }) => name.toLowerCase()));

  const shown = [...spots];
  const paths = spots.map((some, position) => {
    /** @param {string} kind @param {(at: string, index: number) => string} step @param {number} width */
    const path = (kind, step, width) => {
      const d = some
        .map(({ x, y }, index) => step(`${x.toFixed(1)} ${y.toFixed(1)}`, index))
        .join("");
      return svg("path", { d, class: `${kind} ${colours[position]}`, "stroke-width": width });
    };
    if (style === "bar") return path("bars", (at) => `M${at}V${axes.y(0)}`, Math.max(bar - 1, 0.5));
    const dots = path(
      "dots",
      (at) => `M${at}h0`,
      all.length > 500 ? 3.5 : all.length > 100 ? 5 : 7,
    );
    return style === "line"
      ? [path("line", (at, index) => `${index ? "L" : "M"}${at}`, 1.5), dots]
      : dots;
  });

  const layers = paths.map((some) => svg("g", {}, some));

  const hasCases = all.some(({ point }) => point[2]);
  const invitation = [
    stride > 1 && `One point in ${number(stride)} is drawn.`,
    hasCases && "Choose a point to open its case.",
  ];
  const [ring, readout] = [
    svg("circle", { r: 7, class: "ring" }),
    h("p", { class: "dim", role: "status" }),
  ];
  /** @type {Spot | undefined} */
  let current;

  /** @param {Spot | undefined} spot */
  function point(spot) {
    current = spot;
    ring.setAttribute("transform", spot ? `translate(${spot.x} ${spot.y})` : "scale(0)");
    picture.classList.toggle("leads", Boolean(spot?.point[2]));
    if (!spot) return fill(readout, invitation.filter(Boolean).join(" "));
    const [x, y, id] = spot.point;
    fill(
      readout,
      `${series[spot.series].name}: ${categories[x] ?? figure(x)}, ${figure(y)}`,
      id && ` · case ${id.slice(0, 8)}`,
    );
  }

  /** @param {MouseEvent} event */
  function onpointermove({ clientX, clientY }) {
    const at = new DOMPoint(clientX, clientY).matrixTransform(picture.getScreenCTM()?.inverse());
    // Anywhere above or below a bar counts as on it.
    const distance = (/** @type {Spot} */ { x, y }) =>
      style === "bar" ? Math.abs(x - at.x) - bar / 2 : Math.hypot(x - at.x, y - at.y);
    const [first, ...others] = shown.flat();
    const nearest = others.reduce(
      (best, spot) => (distance(spot) < distance(best) ? spot : best),
      first,
    );
    point(nearest && distance(nearest) <= REACH ? nearest : undefined);
  }

  const open = () => current?.point[2] && openCase(current.point[2]);

  /** @param {KeyboardEvent} event */
  function onkeydown(event) {
    if (event.key === "Enter") return open();
    const move = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] }[
      event.key
    ];
    if (!move) return;
    event.preventDefault();
    const filled = shown.filter((some) => some.length > 0);
    if (!current) return point(filled[0]?.[0]);
    const own = spots[current.series];
    const next = filled.at((filled.indexOf(own) + move[0]) % filled.length) ?? own;
    point(next.at((own.indexOf(current) + move[1]) % next.length));
  }

  const picture = svg(
    "svg",
    {
      viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
      role: "application",
      tabindex: 0,
      "aria-label": `${title || chart.y_label}: a ${style} chart of ${counted(all.length, "point")}. Arrow keys move between them.`,
      onpointermove,
      onkeydown,
      onpointerleave: () => point(undefined),
      onclick: (/** @type {MouseEvent} */ event) => {
        onpointermove(event);
        return open();
      },
    },
    axes.element,
    layers,
    ring,
  );
  point(undefined);
  // Points of two series can lie on each other, as border pairs do.
  const legend = series.map(({ name }, position) => {
    const key = button(
      [h("i", { class: colours[position] }), name],
      () => {
        const isShown = !layers[position].classList.toggle("off");
        key.ariaPressed = String(isShown);
        shown[position] = isShown ? spots[position] : [];
        point(undefined);
      },
      { class: "key", "aria-pressed": true, title: "Show or hide" },
    );
    return key;
  });
  return h(
    "figure",
    {},
    h("figcaption", {}, h("b", {}, title), series.length > 1 && legend),
    picture,
    readout,
  );
}

/** @param {string[]} names */
function coloursOf(names) {
  const free = COLOURS.filter((colour) => !names.includes(colour));
  let used = 0;
  return names.map((name) =>
    COLOURS.includes(name) ? name : (free[used++ % free.length] ?? "black"),
  );
}
