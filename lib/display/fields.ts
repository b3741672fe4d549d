import { numbersOf, rangeOf, reject, rejectUnknown } from "./arguments.js";
import { Figure } from "./figure.js";
import { clamp, type Field, type Range } from "./panel.js";
import { extent, padded, rounder } from "./scale.js";

/** Values on a grid, as rows of equal length. */
type Rows = readonly ArrayLike<number>[];

/** What the figures of a grid of values accept. */
export interface GridOptions {
  readonly title?: string;
  /** The evenly spaced positions of the columns, or just the first and the last. 0, 1, 2, … if left out. */
  readonly x?: ArrayLike<number>;
  /** The same for the rows. */
  readonly y?: ArrayLike<number>;
  readonly xLabel?: string;
  readonly yLabel?: string;
  readonly zLabel?: string;
  /** The values at the ends of the colour scale. Those beyond are clipped. */
  readonly zRange?: readonly number[];
  /** Makes a unit as long on one axis as on the other. */
  readonly equal?: boolean;
  /** Of the plotting area, in pixels. */
  readonly height?: number;
}

const GRID_OPTIONS = ["title", "x", "y", "xLabel", "yLabel", "zLabel", "zRange", "equal", "height"];

/** The most rows or columns that a figure keeps, and into how many steps it divides the values. */
const DETAIL = { heatmap: [130, 64], image: [160, 100], surface: [65, 1000] } as const;

/**
 * Shows `rows[i][j]` as a colour, with the first row at the bottom. A large grid is reduced, keeping its peaks.
 *
 * @example plotHeatmap([[0, 1], [2, 3]], { x: [-1, 1], y: [-1, 1], xLabel: "f₁", yLabel: "f₂", zLabel: "Gain" })
 */
export function plotHeatmap(rows: Rows, options: GridOptions = {}): Figure {
  return drawField("plotHeatmap", "heatmap", rows, options);
}

/**
 * Shows a grey picture, with the first row at the top. One of more than 160 pixels a side is reduced by averaging.
 *
 * @example plotImage([[0, 1], [1, 0]], { title: "A chessboard", zRange: [0, 1] })
 */
export function plotImage(rows: Rows, options: GridOptions = {}): Figure {
  return drawField("plotImage", "image", rows, options);
}

/**
 * Shows `rows[i][j]` as the height of a surface, which can be turned with the mouse.
 *
 * @example plotSurface([[0, 0, 0], [0, 1, 0], [0, 0, 0]], { x: [-1, 1], y: [-1, 1], zLabel: "Gain" })
 */
export function plotSurface(rows: Rows, options: GridOptions = {}): Figure {
  return drawField("plotSurface", "surface", rows, options);
}

function drawField(caller: string, kind: Field["kind"], rows: Rows, options: GridOptions): Figure {
  rejectUnknown(caller, "the options", options, GRID_OPTIONS);
  if (!Array.isArray(rows) || rows.length === 0) reject(caller, "give an array of rows, such as [[1, 2], [3, 4]].");
  const lists = rows.map((row, i) => numbersOf(caller, `rows[${i}]`, row));
  const width = lists[0].length;
  const uneven = lists.findIndex((row) => row.length !== width);
  if (uneven >= 0) reject(caller, `row ${uneven} has ${lists[uneven].length} values, but row 0 has ${width}.`);
  const least = kind === "surface" ? 2 : 1;
  if (Math.min(width, lists.length) < least) reject(caller, `it needs at least ${least} rows and columns.`);

  const range = options.zRange ? rangeOf(caller, "zRange", options.zRange) : padded(extent(lists) ?? [0, 1], 0);
  const zAxis = { label: String(options.zLabel ?? ""), range, log: false };
  const [most, steps] = DETAIL[kind];
  const round = rounder(zAxis, steps);
  const [down, across] = [lists.length, width].map((count) => groups(count, most));
  const z = down.map((is) =>
    across.map((js) => {
      const block = is.flatMap((i) => js.map((j) => clamp(Number.isNaN(lists[i][j]) ? range[0] : lists[i][j], range)));
      return round(
        block.reduce((a, b) => (kind === "heatmap" ? Math.max(a, b) : a + b)) / (kind === "heatmap" ? 1 : block.length),
      );
    }),
  );

  const x = place(caller, "x", options.x, width, across.length, kind);
  const y = place(caller, "y", options.y, lists.length, down.length, kind);
  const picture = kind === "image";
  const panel = {
    title: "",
    x: { label: String(options.xLabel ?? (picture ? "Column" : "")), range: x.edges, log: false },
    y: {
      label: String(options.yLabel ?? (picture ? "Row" : "")),
      range: picture ? ([y.edges[1], y.edges[0]] as const) : y.edges,
      log: false,
    },
    equal: kind !== "surface" && (options.equal ?? picture),
    height: Math.round(clamp(options.height || (kind === "surface" ? 360 : 280), [60, 1200])),
    ...{ traces: [], boxes: [], labels: [] },
    field: { kind, x: x.centres, y: y.centres, z, zAxis },
  };
  return new Figure(String(options.title ?? ""), [panel]);
}

/** The indices below `count`, in at most `most` runs of nearly equal length. */
function groups(count: number, most: number): number[][] {
  const runs = Math.ceil(count / Math.ceil(count / most));
  const start = (run: number): number => Math.round((run * count) / runs);
  return Array.from({ length: runs }, (_, r) =>
    Array.from({ length: start(r + 1) - start(r) }, (_, i) => start(r) + i),
  );
}

/** The outer edges of `count` cells along an axis, and the first and last centres once they are reduced to `kept`. */
function place(
  caller: string,
  name: string,
  positions: ArrayLike<number> | undefined,
  count: number,
  kept: number,
  kind: Field["kind"],
): { edges: Range; centres: Range } {
  const given = positions ? Array.from(numbersOf(caller, name, positions)) : [0, count - 1];
  if (given.length !== 2 && given.length !== count) {
    reject(caller, `${name} has ${given.length} values. Give all ${count}, or just the first and the last.`);
  }
  const ends = [given[0], given[given.length - 1]];
  const [first, last] = count > 1 ? rangeOf(caller, `the ends of ${name}`, ends) : [ends[0], ends[0]];
  const spacing = (last - first) / (count - 1) || 1;
  if (given.length > 2 && given.some((value, i) => Math.abs(value - first - i * spacing) > Math.abs(spacing) / 2)) {
    reject(caller, `${name} must be evenly spaced. For a logarithmic grid, give the logarithms.`);
  }
  const tidy = (a: number, b: number): Range => [Number(a.toPrecision(6)), Number(b.toPrecision(6))];
  if (kind === "surface") return { edges: tidy(first, last), centres: tidy(first, last) };
  const inset = (spacing * (count / kept - 1)) / 2;
  return { edges: tidy(first - spacing / 2, last + spacing / 2), centres: tidy(first + inset, last - inset) };
}
