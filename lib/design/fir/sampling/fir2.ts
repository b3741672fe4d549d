import { type Filter, tf } from "../../../filter/filter.js";
import { nyquistOf } from "../../../filter/frequencies.js";
import { maxAbs } from "../../../numeric/arrays.js";
import { nextPowerOfTwo } from "../../../numeric/fft-core.js";
import { refuse, requireInteger, requireOptions, requireSamples, type Samples } from "../../../numeric/validate.js";
import { normalise, parseAntisymmetry, requireAscending, requireRealisable } from "../bands.js";
import { linearPhase, requireOrder } from "../linear-phase.js";
import type { FirwindowOptions } from "../window-method.js";
import { applyWindow } from "../windows.js";
import { tapsFromSamples } from "./inverse.js";

/** The options of `fir2`. */
export interface Fir2Options extends FirwindowOptions {
  /** The grid's steps from 0 to Nyquist. The default is 512, or from 1,024 taps on the next power of two. */
  points?: number;
}

/** Joins the breakpoints by straight lines, and samples them at k/points. On a jump it takes the mean. */
function interpolate(f: readonly number[], m: Samples, points: number): number[] {
  let i = 0;
  return Array.from({ length: points + 1 }, (_, k) => {
    const x = k / points;
    while (f[i] < x) i++;
    if (f[i] > x) return m[i - 1] + ((m[i] - m[i - 1]) * (x - f[i - 1])) / (f[i] - f[i - 1]);
    return f[i + 1] === x ? (m[i] + m[i + 1]) / 2 : m[i];
  });
}

/**
 * An FIR filter of order `n` for any magnitude, by dense frequency sampling and a window. Straight lines join the
 * magnitudes `m` at the frequencies `f`, which run from 0 to Nyquist. A frequency given twice is a jump. It stays
 * sharp, as in SciPy, where MATLAB would ramp it: move the two apart for a ramp.
 *
 * @example fir2(2, [0, 1], [1, 0], { window: rectwin(3) }).b // [0.2026, 0.5, 0.2026]
 * @example fir2(30, [0, 0.6, 0.6, 1], [1, 1, 0, 0]).b[15] // 0.60
 */
export function fir2(n: number, f: Samples, m: Samples, options: Fir2Options = {}): Filter {
  requireOptions("fir2", options, ["window", "type", "points", "fs"]);
  const type = parseAntisymmetry("fir2", options.type);
  const shape = linearPhase(requireOrder("fir2", n, type ? 1 : 0), type);
  const breakpoints = normalise("fir2", "f", f, options.fs);
  requireAscending("fir2", "f", f);
  const last = breakpoints.length - 1;
  if (breakpoints[0] !== 0 || breakpoints[last] < 1 - 1e-12) {
    refuse(
      "fir2",
      `f must run from 0 to ${nyquistOf("fir2", options.fs)} (Nyquist), but runs from ${f[0]} to ${f[last]}.`,
    );
  }
  breakpoints[last] = 1;
  const thrice = breakpoints.findIndex((frequency, i) => frequency === breakpoints[i + 2]);
  if (thrice >= 0) refuse("fir2", `f holds ${f[thrice]} three times. Give a frequency once, or twice for a jump.`);
  if (requireSamples("fir2", "m", m).length !== f.length) {
    refuse("fir2", `m needs a magnitude for each of the ${f.length} frequencies, but has ${m.length}.`);
  }
  const beyondRounding = (value: number): number => (Math.abs(value) > 1e-12 * maxAbs(m) ? value : 0);
  if (!type) requireRealisable("fir2", shape, 0, beyondRounding(m[last]));
  const standard = n + 1 < 1024 ? 512 : nextPowerOfTwo(n + 1);
  const points = requireInteger("fir2", "points", options.points ?? standard, Math.floor(n / 2) + 1, 2 ** 22);
  return tf(
    applyWindow("fir2", tapsFromSamples(shape, interpolate(breakpoints, m, points), 2 * points), options.window),
  );
}
