import { type Filter, tf } from "../../filter/filter.js";
import { maxAbs, sequence } from "../../numeric/arrays.js";
import { xcorr } from "../../numeric/correlate.js";
import { leastSquares } from "../../numeric/linear.js";
import { MAX_SAMPLES, type SameKind, sameKind } from "../../numeric/samples.js";
import { refuse, requireInteger, requireOptions, requireSamples, type Samples } from "../../numeric/validate.js";

const MAX_ORDER = 2000;

/** The first `count` terms of Y/H: q[n] = (y[n] − Σ h[k] q[n − k])/h[0], summed over k ≥ 1. */
export function divideSeries(y: Samples, h: Samples, count: number): Float64Array {
  const q = new Float64Array(count);
  for (let n = 0; n < count; n++) {
    let rest = n < y.length ? y[n] : 0;
    for (let k = Math.min(n, h.length - 1); k > 0; k--) rest -= h[k] * q[n - k];
    q[n] = rest / h[0];
  }
  return q;
}

/**
 * Undoes a convolution, by long division: y = conv(h, q) + r. If `y` was cut short, `{ length }` asks for more of `q`
 * than the division gives, up to a sample for each of `y`. Errors in `y` grow unless `h` is minimum-phase.
 *
 * @example deconv([1, 3, 5, 4], [1, 1]) // { "q": [1, 2, 3], "r": [0, 0, 0, 1] }
 * @example deconv([1, 0, 0], [1, -0.5], { length: 3 }).q // [1, 0.5, 0.25]
 */
export function deconv<T extends Samples>(
  y: T,
  h: Samples,
  options: { length?: number } = {},
): { q: SameKind<T>; r: SameKind<T> } {
  requireSamples("deconv", "y", y);
  if (requireSamples("deconv", "h", h)[0] === 0) {
    refuse("deconv", "h[0] is 0, and each step divides by it. Drop the leading zeros of h, and as many samples of y.");
  }
  requireOptions("deconv", options, ["length"]);
  const count =
    options.length === undefined
      ? Math.max(y.length - h.length + 1, 0)
      : requireInteger("deconv", "length", options.length, 1, MAX_SAMPLES);
  const q = divideSeries(y, h, count);
  const overflow = q.findIndex((value) => !Number.isFinite(value));
  if (overflow >= 0) {
    refuse(
      "deconv",
      `the quotient overflows at sample ${overflow}, because h has a zero outside the unit circle. identifyFir(h, y, n) finds it by least squares instead.`,
    );
  }
  const r = new Float64Array(y.length);
  for (let n = count; n < y.length; n++) {
    r[n] = y[n];
    for (let k = Math.max(n - h.length + 1, 0); k < count; k++) r[n] -= q[k] * h[n - k];
  }
  return { q: sameKind(y, count === 0 ? new Float64Array(1) : q), r: sameKind(y, r) };
}

/**
 * The FIR filter of order `n` that best explains how the input `x`, from rest, became the output `y`. It solves the
 * Wiener-Hopf equations Σ h[k] r_xx[l − k] = r_yx[l], so noise in `y` that is unrelated to `x` averages out. `y` may
 * stop with `x`, or run on until the filter is quiet.
 *
 * @example identifyFir([3, 1, -1, 0.5], conv([3, 1, -1, 0.5], [1, -0.5, 0.25]), 2).b // [1.000, -0.500, 0.250]
 */
export function identifyFir(x: Samples, y: Samples, n: number): Filter {
  requireSamples("identifyFir", "the input x", x);
  requireSamples("identifyFir", "the output y", y);
  requireInteger("identifyFir", "the order n", n, 0, MAX_ORDER);
  if (y.length <= n) {
    refuse("identifyFir", `${y.length} output samples cannot determine ${n + 1} taps. Record more, or lower n.`);
  }
  const scale = maxAbs(x) || 1; // keeps the squares in range
  const input = sequence(y.length, (t) => (t < x.length ? x[t] / scale : 0));
  const auto = xcorr(input, { maxLag: n }).r.slice(n);
  const cross = xcorr(input, y, { maxLag: n })
    .r.slice(0, n + 1)
    .reverse();

  // The matrix would be Toeplitz, but a delayed input loses its last samples where the record of y ends.
  const matrix = [auto];
  for (let i = 1; i <= n; i++) {
    const lost = (j: number): number => input[y.length - i] * input[y.length - j];
    matrix.push(auto.map((_, j) => (j === 0 ? auto[i] : matrix[i - 1][j - 1] - lost(j))));
  }
  const { x: taps, rank } = leastSquares(matrix, cross);
  if (rank <= n) {
    refuse(
      "identifyFir",
      `the input holds too few frequencies to determine ${n + 1} taps (it fixes ${rank}). Use noise or a chirp, or lower n.`,
    );
  }
  return tf(taps.map((tap) => tap / scale));
}
