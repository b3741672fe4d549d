import type { Filter } from "../../filter/filter.js";
import { maxAbs, sequence } from "../../numeric/arrays.js";
import { leastSquares } from "../../numeric/linear.js";
import { multiply } from "../../numeric/polynomial.js";
import {
  isList,
  refuse,
  requireInteger,
  requireOptions,
  requireSamples,
  type Samples,
} from "../../numeric/validate.js";
import { divideSeries } from "./deconvolve.js";
import { filterOf, type Model, requireOrders, stabilised } from "./model.js";

/** x[n], x[n − 1], … for `count` samples, with zeros before the start. */
function past(x: Samples, n: number, count: number): number[] {
  return sequence(count, (k) => (k <= n ? x[n - k] : 0));
}

function pronyModel(h: Samples, nb: number, na: number): Model {
  // After sample nb the input has no more say, so there h[n] + Σ a[k] h[n − k] should be 0.
  const times = sequence(Math.max(h.length - nb - 1, 0), (i) => nb + 1 + i);
  const rows = times.map((n) => past(h, n - 1, na));
  const targets = times.map((n) => -h[n]);
  const { x, rank } = na > 0 && times.length > 0 ? leastSquares(rows, targets) : { x: sequence(na, () => 0), rank: 0 };
  const a = [1, ...x];
  const head = sequence(nb + 1, (n) => (n < h.length ? h[n] : 0));
  return { b: multiply(a, head).slice(0, nb + 1), a, unique: rank === na && h.length > nb };
}

/**
 * Prony's fit of a filter to the impulse response `h`, with a numerator of order `nb` and a denominator of order `na`.
 * The first nb + 1 samples are met exactly, and the denominator predicts the rest by least squares. It is exact if
 * such a filter made `h`; in noise it is biased, and `stmcb` does better.
 *
 * @example prony([1, 2.2, 2.05, 0.883], 1, 2).a // [1, -1.300, 0.810]
 */
export function prony(h: Samples, nb: number, na: number): Filter {
  requireSamples("prony", "the impulse response h", h);
  requireOrders("prony", nb, na);
  return filterOf("prony", pronyModel(h, nb, na));
}

/** The options of `stmcb`. */
export interface SteiglitzMcBrideOptions {
  /** The input that gave the output, of the same length. By default it is an impulse. */
  input?: Samples;
  /** 5 by default, as in MATLAB. */
  iterations?: number;
  /** The denominator to start from. By default it is that of Prony's all-pole fit. */
  start?: Samples;
}

/**
 * The Steiglitz-McBride fit of a filter, of orders `nb` and `na`, to the impulse response `y`, or to the output that
 * `{ input }` caused. Each iteration solves Prony's linear problem on signals filtered by the last 1/A, which turns
 * its error A·Y − B·X into nearly the true one, Y − (B/A)·X.
 *
 * @example stmcb(impz(tf([1, 0.5], [1, -0.9]), 40), 1, 1).a // [1, -0.900]
 */
export function stmcb(y: Samples, nb: number, na: number, options: SteiglitzMcBrideOptions = {}): Filter {
  requireSamples("stmcb", "the response y", y);
  if (isList(nb)) refuse("stmcb", "the input goes in the options: stmcb(y, nb, na, { input }).");
  requireOrders("stmcb", nb, na);
  requireOptions("stmcb", options, ["input", "iterations", "start"]);
  const { input = [1], iterations = 5, start = pronyModel(y, 0, na).a } = options;
  requireInteger("stmcb", "iterations", iterations, 1, 10_000);
  if (maxAbs(requireSamples("stmcb", "input", input)) === 0) refuse("stmcb", "input is all zeros. Excite the system.");
  if (options.input && input.length !== y.length) {
    refuse("stmcb", `input has ${input.length} samples and y has ${y.length}. Cut them to the same length.`);
  }
  if (requireSamples("stmcb", "start", start)[0] === 0) refuse("stmcb", "start is a denominator: [1, a1, a2, …].");

  let model: Model = { b: [], a: Array.from(start), unique: true };
  for (let i = 0; i < iterations; i++) {
    const prefilter = stabilised(model.a);
    const [u, v] = [input, y].map((signal) => divideSeries(signal, prefilter, y.length));
    const ratio = maxAbs(v) / maxAbs(u) || 1; // brings the two kinds of column to one size
    const rows = sequence(y.length, (n) => [
      ...past(u, n, nb + 1).map((value) => ratio * value),
      ...past(v, n - 1, na).map((value) => -value),
    ]);
    const { x, rank } = leastSquares(rows, v);
    model = {
      b: x.slice(0, nb + 1).map((value) => ratio * value),
      a: [1, ...x.slice(nb + 1)],
      unique: rank === x.length,
    };
  }
  return filterOf("stmcb", model);
}
