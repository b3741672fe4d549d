import { dot, maxAbs, sequence } from "../../numeric/arrays.js";
import { describe, isList, refuse, requireInteger, requireSamples, type Samples } from "../../numeric/validate.js";
import { transpose } from "./matrices.js";

const MOST_FREQUENCIES = 2048;

/** A two-dimensional frequency response. Each table is indexed [i][j], for the frequencies f1[i] and f2[j]. */
export interface Response2d {
  f1: number[];
  f2: number[];
  re: number[][];
  im: number[][];
  mag: number[][];
  db: number[][];
}

function parseTaps(caller: string, h: readonly Samples[]): number[][] {
  if (!isList(h) || h.length === 0) refuse(caller, `h must be a list of rows of taps, but is ${describe(h)}.`);
  return Array.from(h, (row, i) => {
    if (requireSamples(caller, `h[${i}]`, row).length === h[0].length) return Array.from(row);
    return refuse(
      caller,
      `the rows of h must be equally long, but h[0] has ${h[0].length} taps and h[${i}] ${row.length}.`,
    );
  });
}

function parseAxis(caller: string, name: string, f: number | Samples): number[] {
  const count = typeof f === "number" ? f : requireSamples(caller, name, f).length;
  requireInteger(caller, `the count of frequencies ${name}`, count, 1, MOST_FREQUENCIES);
  if (typeof f === "number") return sequence(count, (i) => (2 * (i - Math.floor(count / 2))) / count);
  const stray = Array.from(f).find((frequency) => Math.abs(frequency) > 1 + 1e-12);
  if (stray !== undefined) refuse(caller, `${name} holds ${stray}, but must lie from -1 to 1, where 1 is Nyquist.`);
  return Array.from(f);
}

/** Σ h[n1][n2]·e^(−jω1·(n1 − origin1))·e^(−jω2·(n2 − origin2)), an axis at a time. */
function transform(h: number[][], f1: number[], f2: number[], centred: boolean): Pick<Response2d, "re" | "im"> {
  const waves = (f: number[], length: number, wave: (angle: number) => number): number[][] =>
    f.map((frequency) => sequence(length, (n) => wave(-Math.PI * frequency * (centred ? n - (length - 1) / 2 : n))));
  const [cos1, sin1] = [Math.cos, Math.sin].map((wave) => waves(f1, h.length, wave));
  const [re2, im2] = [Math.cos, Math.sin].map((wave) =>
    waves(f2, h[0].length, wave).map((values) => h.map((row) => dot(row, values))),
  );
  return {
    re: f1.map((_, i) => f2.map((_, j) => dot(cos1[i], re2[j]) - dot(sin1[i], im2[j]))),
    im: f1.map((_, i) => f2.map((_, j) => dot(cos1[i], im2[j]) + dot(sin1[i], re2[j]))),
  };
}

/**
 * The response of the two-dimensional FIR filter h[n1][n2]; the row index goes with `f1`. Each axis takes a list of
 * frequencies, or a count (default 64) to spread over −1 ≤ f < 1 with 0 among them.
 *
 * @example freqz2([[1, 1], [1, 1]], [0, 0.5], [0]).mag // [[4], [2.828]]
 */
export function freqz2(h: readonly Samples[], f1: number | Samples = 64, f2: number | Samples = f1): Response2d {
  const axes = { f1: parseAxis("freqz2", "f1", f1), f2: parseAxis("freqz2", "f2", f2) };
  const { re, im } = transform(parseTaps("freqz2", h), axes.f1, axes.f2, false);
  const mag = re.map((row, i) => row.map((value, j) => Math.hypot(value, im[i][j])));
  return { ...axes, re, im, mag, db: mag.map((row) => row.map((value) => 20 * Math.log10(value))) };
}

/** 0 if the rows mirror about the middle, and 1 if they mirror with a change of sign. */
function oddness(rows: number[][], axis: string): number {
  const tolerance = 1e-9 * Math.max(...rows.map((row) => maxAbs(row)));
  const mirrors = (sign: number): boolean =>
    rows.every((row, i) => row.every((tap, j) => Math.abs(tap - sign * rows[rows.length - 1 - i][j]) <= tolerance));
  if (mirrors(1)) return 0;
  return mirrors(-1) ? 1 : refuse("zerophase2", `h has no symmetry along ${axis}, so no real amplitude. Use freqz2.`);
}

/**
 * The real amplitude A of a two-dimensional filter that is symmetric or antisymmetric along each axis. Apart from the
 * delays, H = A, times j for each antisymmetric axis. The frequencies are as in `freqz2`.
 *
 * @example zerophase2([[0, 1, 0], [1, -4, 1], [0, 1, 0]], [1], [0, 1]).amplitude // [[-4.0, -8.0]]
 */
export function zerophase2(
  h: readonly Samples[],
  f1: number | Samples = 64,
  f2: number | Samples = f1,
): { f1: number[]; f2: number[]; amplitude: number[][] } {
  const axes = { f1: parseAxis("zerophase2", "f1", f1), f2: parseAxis("zerophase2", "f2", f2) };
  const taps = parseTaps("zerophase2", h);
  const turns = oddness(taps, "n1") + oddness(transpose(taps), "n2");
  const { re, im } = transform(taps, axes.f1, axes.f2, true);
  return { ...axes, amplitude: turns === 1 ? im : re.map((row) => row.map((value) => (1 - turns) * value)) };
}
