import type { Trace } from "./panel.js";
import { escapeHtml } from "./text.js";

export type Point = readonly [x: number, y: number];

/** A rectangle in pixels. */
export interface Frame {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** A length to a tenth of a pixel, as short as SVG allows. */
export function px(value: number): string {
  return String(Math.round(value * 10) / 10).replace(/^(-?)0\./, "$1.");
}

export function rectangle({ left, top, width, height }: Frame): string {
  return `x='${px(left)}' y='${px(top)}' width='${px(width)}' height='${px(height)}'`;
}

export function text(x: number, y: number, content: string, attributes = ""): string {
  if (content === "") return "";
  const printable = escapeHtml(content).replace(/\p{Cc}/gu, " "); // XML forbids control characters
  return `<text x='${px(x)}' y='${px(y)}'${attributes && ` ${attributes}`}>${printable}</text>`;
}

/** Text that reads upwards, centred on the point. */
export function upright(x: number, y: number, content: string): string {
  return text(-y, x, content, "transform='rotate(-90)' text-anchor='middle'");
}

/** Path data through the points, in relative steps, leaving out those that a straight line passes within 0.1 px of. */
export function polyline(points: readonly Point[]): string {
  let path = "";
  let run: Point[] = [];
  for (const point of [...points, [NaN, NaN] as const]) {
    if (Number.isFinite(point[0] + point[1])) {
      run.push(point);
    } else if (run.length > 0) {
      const corners = simplify(run).map(([x, y]) => [Math.round(x * 10) / 10, Math.round(y * 10) / 10]);
      const steps = corners.slice(1).map(([x, y], i) => `${px(x - corners[i][0])} ${px(y - corners[i][1])}`);
      path += `M${corners[0].join(" ")}l${steps.join(" ").replaceAll(" -", "-") || "0 0"}`;
      run = [];
    }
  }
  return path;
}

/** Ramer, Douglas and Peucker: keep the point farthest from a chord, and treat both halves alike. */
function simplify(points: readonly Point[]): Point[] {
  const kept = new Set([0, points.length - 1]);
  const chords = [[0, points.length - 1]];
  for (const [from, to] of chords) {
    const [x0, y0] = points[from];
    const [dx, dy] = [points[to][0] - x0, points[to][1] - y0];
    let [farthest, distance] = [-1, 0.01];
    for (let i = from + 1; i < to; i++) {
      const [x, y] = [points[i][0] - x0, points[i][1] - y0];
      const along = Math.min(Math.max((x * dx + y * dy) / (dx * dx + dy * dy) || 0, 0), 1);
      const squared = (x - along * dx) ** 2 + (y - along * dy) ** 2;
      if (squared > distance) [farthest, distance] = [i, squared];
    }
    if (farthest < 0) continue;
    kept.add(farthest);
    chords.push([from, farthest], [farthest, to]);
  }
  return points.filter((_, i) => kept.has(i));
}

/** The diameter of a trace's dots, which shrink as they crowd. */
export function dotSize(trace: Trace): number {
  return trace.x.length > 200 ? 3 : trace.x.length > 70 ? 4.5 : 6.5;
}

/** One trace in its style. Stems and bars rise from `baseline`. */
export function drawTrace(trace: Trace, points: readonly Point[], baseline: number): string {
  const stroke = (path: string, width: number, more = ""): string =>
    `<path d='${path}' stroke='${trace.color}' stroke-width='${px(width)}'${more}/>`;
  const solid = points.filter(([x, y]) => Number.isFinite(x + y));
  const stamp = (shape: string): string => solid.map(([x, y]) => `M${px(x)} ${px(y)}${shape}`).join("");
  const dots = (): string => stroke(stamp("h0"), dotSize(trace), " stroke-linecap='round'");
  switch (trace.style) {
    case "line":
      return stroke(polyline(points), 1.6);
    case "dashed":
      return stroke(polyline(points), 1.5, " stroke-dasharray='6 4'");
    case "dotted":
      return stroke(polyline(points), 1.2, " stroke-dasharray='2 3'");
    case "steps":
      return stroke(polyline(points.flatMap(([x, y], i): Point[] => [[x, points[i - 1]?.[1] ?? y], points[i]])), 1.6);
    case "stems":
      return stroke(stamp(`V${px(baseline)}`), 1.1) + dots();
    case "bars": {
      const spacing = solid.length > 1 ? Math.abs(solid[1][0] - solid[0][0]) : 12;
      return stroke(stamp(`V${px(baseline)}`), Math.max(0.8 * spacing, 0.5), " opacity='.75'");
    }
    case "markers":
      return dots();
    case "circles":
      return stroke(stamp("m-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0"), 1.6);
    case "crosses":
      return stroke(stamp("m-4-4l8 8m0-8l-8 8"), 1.8);
  }
}
