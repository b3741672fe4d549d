import { fft } from "../../../../lib/numeric/fft.js";

/** The arguments of a `firpm` call, with numbers or functions for each band. */
export interface Case {
  n: number;
  f: number[];
  a: number[] | ((f: number) => number)[];
  weights?: (number | ((f: number) => number))[];
  type?: "hilbert" | "differentiator";
}

/** cos and sin of πkf. The product kf is reduced exactly, so that a long filter loses no digits to it. */
function wave(k: number, f: number, sine: boolean): number {
  const head = Math.fround(f);
  const angle = Math.PI * (((k * head) % 2) + k * (f - head));
  return sine ? Math.sin(angle) : Math.cos(angle);
}

/** The amplitude as a plain sum over the taps. A rotation steps the angle, and is set afresh every 16 taps. */
export function amplitudeOf(taps: readonly number[], type: Case["type"], f: number): number {
  const centre = (taps.length - 1) / 2;
  const [turnCos, turnSin] = [wave(1, f, false), wave(1, f, true)];
  let [sum, cos, sin] = [0, 0, 0];
  for (let i = Math.floor(centre), step = 0; i >= 0; i--, step++) {
    if (step % 16 === 0) {
      cos = wave(centre - i, f, false);
      sin = wave(centre - i, f, true);
    }
    sum += (i === centre ? 1 : 2) * taps[i] * (type ? sin : cos);
    const next = cos * turnCos - sin * turnSin;
    sin = sin * turnCos + cos * turnSin;
    cos = next;
  }
  return type === "hilbert" ? -sum : sum;
}

/** Raises each evenly spaced sample that is a peak to the top of the parabola through it and its neighbours. */
function withPeaks(samples: number[]): number[] {
  return samples.map((here, i) => {
    const [before, after] = [samples[i - 1], samples[i + 1]];
    const peak = (here - before) * (here - after) > 0;
    return peak ? here + (after - before) * ((after - before) / (8 * (2 * here - before - after))) : here;
  });
}

/** The weighted error, band by band: at 256 points or more a ripple from an FFT, and by plain sums where ripples crowd. */
function errorSamples(taps: readonly number[], { n, f, a, weights, type }: Case): number[][] {
  const steps = 2 ** Math.ceil(Math.log2(64 * (n + 64)));
  const { re, im } = fft(Float64Array.from(taps), 2 * steps);
  const fromTable = (k: number): number => {
    const [cos, sin] = [wave(n / 2, k / steps, false), wave(n / 2, k / steps, true)];
    return type ? (type === "hilbert" ? -1 : 1) * (re[k] * sin + im[k] * cos) : re[k] * cos - im[k] * sin;
  };
  return Array.from({ length: f.length / 2 }, (_, band) => {
    const [low, high] = [f[2 * band], f[2 * band + 1]];
    const [start, end] = [a[2 * band], a[2 * band + 1]] as number[];
    const curve = a.length < f.length ? (a[band] as (f: number) => number) : undefined;
    const weight = weights?.[band] ?? 1;
    const relative = type === "differentiator" && (start !== 0 || end !== 0);
    const error = (x: number, amplitude: number): number => {
      const desired = curve ? curve(x) : start + (high > low ? ((end - start) * (x - low)) / (high - low) : 0);
      return ((typeof weight === "number" ? weight : weight(x)) * (desired - amplitude)) / (relative ? x / 2 : 1);
    };
    const direct = (x: number): number => {
      const inside = relative ? Math.max(x, 1e-9) : x;
      return error(inside, amplitudeOf(taps, type, inside));
    };
    const margin = Math.min(8 / (n + 1), (high - low) / 2);
    const offsets = Array.from({ length: 1001 }, (_, i) => margin * (i / 1000) ** 2);
    const middle: number[] = [];
    for (let k = Math.ceil((low + margin) * steps); k < (high - margin) * steps; k++) {
      middle.push(error(k / steps, fromTable(k)));
    }
    const [left, right] = [offsets.map((x) => direct(low + x)), offsets.map((x) => direct(high - x)).reverse()];
    return curve ? left.concat(middle, right) : [left, middle, right].flatMap(withPeaks);
  });
}

/**
 * Judges taps by the alternation theorem, with none of the code that designed them. `peak` is their largest weighted
 * error. `bound` is the highest level that the error reaches with alternating signs once more than there are free
 * coefficients, so the optimum lies between the two.
 */
export function certify(taps: readonly number[], problem: Case): { peak: number; bound: number; excess: number } {
  const needed = (problem.type ? Math.ceil(problem.n / 2) : Math.floor(problem.n / 2) + 1) + 1;
  const lobes: number[] = [];
  for (const error of errorSamples(taps, problem).flat()) {
    const last = lobes.length - 1;
    if (last < 0 || error < 0 !== lobes[last] < 0) lobes.push(error);
    else if (Math.abs(error) > Math.abs(lobes[last])) lobes[last] = error;
  }
  const alternations = (level: number): number =>
    lobes.filter((e) => Math.abs(e) >= level).filter((e, i, all) => i === 0 || e < 0 !== all[i - 1] < 0).length;
  const peak = lobes.reduce((most, e) => Math.max(most, Math.abs(e)), 0);
  let [bound, above] = [0, peak];
  for (let i = 0; i < 40; i++) {
    const level = (bound + above) / 2;
    if (alternations(level) >= needed) bound = level;
    else above = level;
  }
  return { peak, bound, excess: peak / bound - 1 };
}
