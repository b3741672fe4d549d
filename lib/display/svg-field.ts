import { colorAt, colorStops } from "./colormap.js";
import { type Axis, clamp, type Field, type Panel } from "./panel.js";
import { encodePng } from "./png.js";
import { fractionAlong, ticks, tickText } from "./scale.js";
import { type Frame, type Point, polyline, px, rectangle, text, upright } from "./svg-shapes.js";
import { toBase64 } from "./text.js";
import { everyFew } from "./thin.js";

const SHADES = 128;
const MESH = 33;

function level(field: Field, value: number): number {
  return clamp(fractionAlong(field.zAxis, value), [0, 1]);
}

/** A heatmap or an image that fills the frame, with its colour bar on the right. */
export function drawRaster(field: Field, frame: Frame): string {
  const palette = Array.from({ length: SHADES }, (_, i) => colorAt(colorStops(field), i / (SHADES - 1)));
  const picture = (rows: number[][], where: Frame): string =>
    `<image ${rectangle(where)} preserveAspectRatio='none' style='image-rendering:pixelated' ` +
    `href='data:image/png;base64,${toBase64(encodePng(rows, palette))}'/>`;
  const rows = field.z.map((row) => row.map((value) => Math.round(level(field, value) * (SHADES - 1))));
  const bar = { ...frame, left: frame.left + frame.width + 12, width: 12 };
  const heightOf = (value: number): number => bar.top + bar.height * (1 - level(field, value));
  return [
    picture(field.kind === "image" ? rows : rows.reverse(), frame),
    picture(palette.map((_, i) => [i]).reverse(), bar),
    ...ticks(field.zAxis, 5).map((value) => text(bar.left + 17, heightOf(value) + 4, tickText(value))),
    upright(bar.left + 66, bar.top + bar.height / 2, field.zAxis.label),
  ].join("");
}

/** A surface seen from the corner where x and y are least, painted from the back to the front. */
export function drawSurface(panel: Panel, field: Field, frame: Frame): string {
  const project = (u: number, v: number, w: number): Point => [
    frame.left + frame.width * (0.45 + 0.42 * u - 0.33 * v),
    frame.top + frame.height * (1 - 0.2 * u - 0.26 * v - 0.54 * w),
  ];
  const rows = everyFew(field.z.length, MESH);
  const columns = everyFew(field.z[0].length, MESH);
  const heightAt = (i: number, j: number): number => level(field, field.z[rows[i]][columns[j]]);
  const facets: string[] = [];
  for (let i = rows.length - 2; i >= 0; i--) {
    for (let j = columns.length - 2; j >= 0; j--) {
      const corners = [0, 1, 2, 3].map((k) => [i + (k >> 1), j + (((k + 1) >> 1) & 1)]);
      const outline = corners.map(([r, c]) =>
        project(columns[c] / (field.z[0].length - 1), rows[r] / (field.z.length - 1), heightAt(r, c)),
      );
      const mean = corners.reduce((total, [r, c]) => total + heightAt(r, c) / 4, 0);
      const hex = colorAt(colorStops(field), mean).map((channel) => channel.toString(16).padStart(2, "0"));
      facets.push(`<path d='${polyline(outline)}z' fill='#${hex.join("")}'/>`);
    }
  }
  const scale = (axis: Axis, at: (t: number) => Point, dx: number, dy: number, anchor: string): string => {
    const marks = ticks(axis, 4).map((value) => {
      const [x, y] = at(fractionAlong(axis, value));
      return text(x + dx, y + dy, tickText(value));
    });
    const [x, y] = at(0.5);
    const label = dy < 8 ? upright(x - 46, y, axis.label) : text(x + 4 * dx, y + 2.2 * dy, axis.label);
    const ends = [at(0), at(1)].map((point) => point.map(px).join(" "));
    return `<path d='M${ends.join("L")}' stroke='currentColor'/><g text-anchor='${anchor}'>${marks.join("")}${label}</g>`;
  };
  return [
    `<g stroke='#8896' stroke-width='.4'>${facets.join("")}</g>`,
    scale(panel.x, (t) => project(t, 0, 0), 6, 16, "start"),
    scale(panel.y, (t) => project(0, t, 0), -6, 16, "end"),
    scale(field.zAxis, (t) => project(0, 1, t), -6, 2, "end"),
  ].join("");
}
