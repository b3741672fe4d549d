import { numbersOf, rangeOf, reject, rejectUnknown } from "./arguments.js";
import { Figure } from "./figure.js";
import { type Axis, type Color, clamp, type Label, PALETTE, type SeriesStyle, STYLES, type Trace } from "./panel.js";
import { extent, padded, rounder } from "./scale.js";
import { thin } from "./thin.js";

/** One curve or set of points. A NaN in `y` leaves a gap. */
export interface Series {
  /** 0, 1, 2, … if left out. */
  readonly x?: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** Its entry in the legend. */
  readonly name?: string;
  readonly style?: SeriesStyle;
  readonly color?: Color;
}

/** A shaded rectangle. Without `x` or `y`, or with an infinite end, it reaches the figure's edge. */
export interface Region {
  readonly x?: readonly number[];
  readonly y?: readonly number[];
  readonly color?: Color;
}

/** What every figure with two axes accepts. */
export interface PlotOptions {
  readonly title?: string;
  readonly xLabel?: string;
  readonly yLabel?: string;
  /** [from, to]. By default the ranges fit the data. */
  readonly xRange?: readonly number[];
  readonly yRange?: readonly number[];
  readonly xLog?: boolean;
  readonly yLog?: boolean;
  /** Makes a unit as long on one axis as on the other, so that circles are round. */
  readonly equal?: boolean;
  /** Of the plotting area, in pixels. */
  readonly height?: number;
  readonly regions?: readonly Region[];
  /** Dotted vertical lines at these x. */
  readonly xLines?: readonly number[];
  /** Dotted horizontal lines at these y. */
  readonly yLines?: readonly number[];
  readonly labels?: readonly Label[];
  /** More series, drawn over the figure's own. */
  readonly overlay?: Series | readonly Series[];
}

// biome-ignore format: a list of names reads best as running text
export const PLOT_OPTIONS: readonly string[] = [
  "title", "xLabel", "yLabel", "xRange", "yRange", "xLog", "yLog", "equal", "height", "regions", "xLines", "yLines",
  "labels", "overlay",
];

type Numbers = ArrayLike<number> & Iterable<number>;
type Checked = Omit<Trace, "x" | "y"> & { x: Numbers; y: Numbers };

/**
 * Draws one series or several. Long series are thinned, keeping their peaks; narrow `xRange` to see more detail.
 *
 * @example plotLines({ x: [0, 1, 2], y: [0, 1, 4] }, { title: "Squares", xLabel: "n", yLabel: "n²" })
 * @example plotLines([{ y: [1, 2], name: "exact" }, { y: [1.1, 1.9], name: "measured", style: "markers" }])
 */
export function plotLines(series: Series | readonly Series[], options: PlotOptions = {}): Figure {
  return drawLines("plotLines", series, options);
}

/** `plotLines` on behalf of another function, whose name its errors carry. */
export function drawLines(caller: string, series: Series | readonly Series[], options: PlotOptions): Figure {
  rejectUnknown(caller, "the options", options, PLOT_OPTIONS);
  const all = checkSeries(caller, [series, options.overlay ?? []].flat());
  const x = horizontalAxis(caller, all, options);
  const y = verticalAxis(caller, all, x, options);
  const [roundX, roundY] = [rounder(x), rounder(y)];
  const budget = Math.round(clamp(2000 / all.length, [400, 1030]));
  const traces = all.map((one) => {
    const kept = thin(one.x, one.y, x, budget).filter((i) => !Number.isNaN(roundX(one.x[i])));
    return { ...one, x: kept.map((i) => roundX(one.x[i])), y: kept.map((i) => roundY(one.y[i])) };
  });
  const guide = { name: "", style: "dotted", color: PALETTE.grey } as const;
  const guides = [
    ...(options.xLines ?? []).map(roundX).map((at) => ({ ...guide, x: [at, at], y: y.range })),
    ...(options.yLines ?? []).map(roundY).map((at) => ({ ...guide, x: x.range, y: [at, at] })),
  ];
  const within = (axis: Axis, ends: readonly number[] = axis.range): [number, number] => {
    const [from, to] = ends.map((end) => rounder(axis)(clamp(end, axis.range)));
    return [from, to];
  };
  const boxes = (options.regions ?? [])
    .map((one) => ({ x: within(x, one.x), y: within(y, one.y), color: colorOf(caller, one.color ?? "grey") }))
    .filter((box) => Math.abs((box.x[1] - box.x[0]) * (box.y[1] - box.y[0])) > 0);
  const labels = (options.labels ?? []).map((one) => ({ x: roundX(one.x), y: roundY(one.y), text: String(one.text) }));
  if (all.some((one) => one.y.length > 0) && all.every((one) => Array.prototype.every.call(one.y, Number.isNaN))) {
    labels.push({ x: x.range[0], y: y.range[0], text: "Nothing to draw: no value is a number." });
  }
  const equal = options.equal ?? false;
  const height = Math.round(clamp(options.height || (equal ? 320 : 250), [60, 1200]));
  const panel = { title: "", x, y, equal, height, traces: [...traces, ...guides], boxes, labels };
  return new Figure(String(options.title ?? ""), [panel]);
}

function colorOf(caller: string, color: Color): string {
  if (Object.keys(PALETTE).includes(color)) return PALETTE[color];
  return reject(caller, `there is no color "${color}". Choose from ${Object.keys(PALETTE).join(", ")}.`);
}

function checkSeries(caller: string, list: readonly Series[]): Checked[] {
  if (list.length === 0) reject(caller, "there is nothing to draw. Give a series such as { x, y }.");
  const unused = Object.keys(PALETTE).filter((color) => !list.some((one) => one?.color === color)) as Color[];
  let next = 0;
  return list.map((one) => {
    rejectUnknown(caller, "a series", one, ["y", "x", "name", "style", "color"]);
    const y = numbersOf(caller, "y", one.y);
    const x = one.x === undefined ? new Float64Array(y.length).map((_, n) => n) : numbersOf(caller, "x", one.x);
    if (x.length !== y.length) reject(caller, `x has ${x.length} values but y has ${y.length}. They must pair up.`);
    const style = one.style ?? "line";
    if (!STYLES.includes(style)) reject(caller, `there is no style "${style}". Choose from ${STYLES.join(", ")}.`);
    const color = colorOf(caller, one.color ?? unused[next++ % unused.length] ?? "grey");
    return { x, y, name: String(one.name ?? ""), style, color };
  });
}

function fit(lists: Numbers[], log: boolean, room: number): Axis["range"] {
  const span = extent(log ? lists.map((list) => Array.from(list).filter((value) => value > 0)) : lists);
  return padded(span ?? [1, 1], room, log);
}

function horizontalAxis(caller: string, all: readonly Checked[], options: PlotOptions): Axis {
  const log = options.xLog ?? false;
  const label = String(options.xLabel ?? "");
  if (options.xRange) return { label, log, range: rangeOf(caller, "xRange", options.xRange, log) };
  // A curve may run from edge to edge, but a dot or a bar there would be cut in half.
  const rooms = all.map(({ style, x }) => {
    if (style === "bars") return 0.6 / Math.max(x.length - 1, 1);
    return ["stems", "markers", "circles", "crosses"].includes(style) ? 0.02 : 0;
  });
  const lists = [...all.map((one) => one.x), options.xLines ?? []];
  return { label, log, range: fit(lists, log, options.equal ? 0.06 : Math.max(...rooms)) };
}

function verticalAxis(caller: string, all: readonly Checked[], x: Axis, options: PlotOptions): Axis {
  const log = options.yLog ?? false;
  const label = String(options.yLabel ?? "");
  if (options.yRange) return { label, log, range: rangeOf(caller, "yRange", options.yRange, log) };
  const inView = (one: Checked): Numbers =>
    options.xRange ? Array.from(one.y).filter((_, i) => clamp(one.x[i], x.range) === one.x[i]) : one.y;
  const baseline = all.some(({ style }) => style === "stems" || style === "bars") ? [0] : [];
  return { label, log, range: fit([...all.map(inView), baseline, options.yLines ?? []], log, 0.06) };
}
