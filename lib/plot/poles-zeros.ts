import type { Figure } from "../display/figure.js";
import { PLOT_OPTIONS, type PlotOptions, type Series } from "../display/lines.js";
import { type Color, type Label, PALETTE, type Range } from "../display/panel.js";
import { extent, padded } from "../display/scale.js";
import { linspace } from "../numeric/arrays.js";
import type { ComplexLike } from "../numeric/complex.js";
import { refuse, requireOptions } from "../numeric/validate.js";
import { drawWith, type Filters, namedFilters } from "./frequency-plot.js";

/** A zero this far out would shrink the unit circle to a dot. */
const FARTHEST = 6;

interface Cluster extends ComplexLike {
  readonly count: number;
}

/** Roots too close together to be told apart on the page, as one mark each. */
function clusters(roots: readonly ComplexLike[], tolerance: number): Cluster[] {
  const groups: ComplexLike[][] = [];
  for (const root of roots) {
    const near = groups.find(([first]) => Math.hypot(first.re - root.re, first.im - root.im) <= tolerance);
    if (near) near.push(root);
    else groups.push([root]);
  }
  return groups.map((group) => ({
    re: group.reduce((total, root) => total + root.re, 0) / group.length,
    im: group.reduce((total, root) => total + root.im, 0) / group.length,
    count: group.length,
  }));
}

/** A view that holds the roots and the origin, and is never a sliver. */
function viewOf(roots: readonly ComplexLike[], analog: boolean): { xRange: Range; yRange: Range } {
  const shown = analog ? roots : roots.filter(({ re, im }) => Math.hypot(re, im) <= FARTHEST);
  const always = analog ? [0] : [-1, 1];
  const [left, right] = extent([always, shown.map(({ re }) => re)]) as Range;
  const top = Math.max(...always, ...shown.map(({ im }) => im), (right - left) / 4) || 1;
  const extra = Math.max(2 * top - (right - left), 0) / 2;
  return { xRange: padded([left - extra, right + extra], 0.09), yRange: padded([-top, top], 0.09) };
}

/**
 * Zeros (○) and poles (×) in the z-plane with its unit circle, or in the s-plane for an analog filter.
 * A number beside a mark counts the roots that coincide there.
 *
 * @example plotPolesZeros(zpk([-1, -1], [polar(0.9, 1), polar(0.9, -1)], 1))
 */
export function plotPolesZeros(filters: Filters, options: PlotOptions = {}): Figure {
  requireOptions("plotPolesZeros", options, PLOT_OPTIONS);
  const entries = namedFilters("plotPolesZeros", filters);
  const { analog } = entries[0][1];
  if (entries.some(([, filter]) => filter.analog !== analog)) {
    refuse("plotPolesZeros", "analog and digital filters lie in different planes. Draw each, and stack the figures.");
  }
  const roots = entries.flatMap(([, filter]) => [...filter.zeros, ...filter.poles]);
  const view = viewOf(roots, analog);
  const [left, right] = options.xRange ?? view.xRange;
  const [bottom, top] = options.yRange ?? view.yRange;

  const labels: Label[] = [];
  const marks = (found: readonly ComplexLike[], look: Omit<Series, "y">): Series[] => {
    const places = clusters(found, (right - left) / 1000);
    for (const { re, im, count } of places) if (count > 1) labels.push({ x: re, y: im, text: String(count) });
    return found.length > 0 ? [{ ...look, x: places.map(({ re }) => re), y: places.map(({ im }) => im) }] : [];
  };
  const colors = Object.keys(PALETTE) as Color[];
  const series = entries.flatMap(([name, { zeros, poles }], i) => {
    const color = colors[i % colors.length];
    return [
      ...marks(zeros, { style: "circles", color, name: name ? `${name}: zeros` : "Zeros" }),
      ...marks(poles, { style: "crosses", color: name ? color : "orange", name: name ? `${name}: poles` : "Poles" }),
    ];
  });
  const beyond = roots.filter(({ re, im }) => re < left || re > right || im < bottom || im > top).length;
  if (beyond > 0 && !options.xRange && !options.yRange) {
    labels.push({ x: left, y: bottom, text: `${beyond} more out of view` });
  }

  const angles = linspace(0, 2 * Math.PI, 121);
  const boundary = analog ? { x: [0, 0], y: [bottom, top] } : { x: angles.map(Math.cos), y: angles.map(Math.sin) };
  const [xLabel, yLabel] = analog
    ? ["Real part, σ (1/s)", "Imaginary part, Ω (rad/s)"]
    : ["Real part", "Imaginary part"];
  const title = `Poles and zeros in the ${analog ? "s" : "z"}-plane`;
  const defaults = { ...view, title, xLabel, yLabel, equal: true, labels };
  return drawWith("plotPolesZeros", [{ ...boundary, color: "grey", style: "dashed" }, ...series], defaults, options);
}
