import { onUnitCircle } from "../../filter/evaluate.js";
import type { Filter } from "../../filter/filter.js";
import { frequencyAxis } from "../../filter/frequencies.js";
import { maxAbs, sequence } from "../../numeric/arrays.js";
import { type Complex, type ComplexLike, complex, toComplex } from "../../numeric/complex.js";
import { leastSquares } from "../../numeric/linear.js";
import {
  describe,
  isList,
  refuse,
  requireFinite,
  requireInteger,
  requireOptions,
  requireSamples,
  type Samples,
} from "../../numeric/validate.js";
import { type ErrorTerm, gaussNewton } from "./gauss-newton.js";
import { filterOf, type Model, poleRadius, requireOrders, stabilised } from "./model.js";

/** Samples of a frequency response: what `freqz` returns, or a list of complex or real numbers. */
export type ResponseSamples = { re: Samples; im: Samples } | ArrayLike<ComplexLike | number>;

/** The options of `invfreqz`. */
export interface ResponseFitOptions {
  /** A weight for each frequency's squared error. */
  weights?: Samples;
  /** The most steps to take from the linear fit towards the least true error. With any, the result is stable. */
  iterations?: number;
  /** The sample rate, which makes frequencies Hz. */
  fs?: number;
}

interface Point {
  readonly wanted: Complex;
  readonly weight: number;
  /** 1, z⁻¹, z⁻², … at this frequency. */
  readonly powers: Complex[];
}

function requireResponse(h: ResponseSamples): Complex[] {
  if (isList(h)) {
    return Array.from(h as ArrayLike<ComplexLike | number>, (value, i) => {
      const { re, im } = typeof value === "object" && value !== null ? value : { re: value, im: 0 };
      return complex(requireFinite("invfreqz", `h[${i}]`, re), requireFinite("invfreqz", `h[${i}].im`, im));
    });
  }
  if (!isList(h?.re) || h.re.length !== h.im?.length) {
    refuse("invfreqz", `h must be a list of complex numbers, or { re, im } of equal lengths, but is ${describe(h)}.`);
  }
  return requireResponse(Array.from(h.re, (re, i) => ({ re, im: h.im[i] })));
}

/** A complex error as two real ones. */
function split(error: Complex, slopes: Complex[], weight: number): ErrorTerm[] {
  return (["re", "im"] as const).map((part) => ({ error: error[part], weight, slopes: slopes.map((s) => s[part]) }));
}

/** The derivatives of B − h·A by b[0], …, b[nb], a[1], …, a[na]. */
function slopesAt({ powers }: Point, h: Complex, nb: number, na: number): Complex[] {
  return [...powers.slice(0, nb + 1), ...powers.slice(1, na + 1).map((power) => power.mul(h).neg())];
}

function unpack(x: number[], nb: number): { b: number[]; a: number[] } {
  return { b: x.slice(0, nb + 1), a: [1, ...x.slice(nb + 1)] };
}

/** Levi's fit: B − H·A is linear in the coefficients. */
function linearFit(points: Point[], nb: number, na: number): Model {
  const terms = points.flatMap((point) => split(point.wanted, slopesAt(point, point.wanted, nb, na), point.weight));
  const { x, rank } = leastSquares(
    terms.map(({ slopes, weight }) => slopes.map((slope) => Math.sqrt(weight) * slope)),
    terms.map(({ error, weight }) => Math.sqrt(weight) * error),
  );
  return { ...unpack(x, nb), unique: rank === x.length };
}

/** The true errors B/A − H of a stable model. */
function outputErrors(points: Point[], { b, a }: { b: number[]; a: number[] }): ErrorTerm[] | undefined {
  if (poleRadius(a) >= 1) return undefined;
  return points.flatMap((point) => {
    const [top, bottom] = [b, a].map((p) =>
      p.reduce((sum, value, k) => sum.add(point.powers[k].mul(value)), complex(0)),
    );
    const h = top.div(bottom);
    const slopes = slopesAt(point, h, b.length - 1, a.length - 1).map((slope) => slope.div(bottom));
    return split(h.sub(point.wanted), slopes, point.weight);
  });
}

/**
 * Fits a filter of orders `nb` and `na` to the complex response `h` at the frequencies `f`. These have Nyquist at 1, as
 * `freqz` gives them; MATLAB's are in radians. The fit minimises Σ weight·|B − H·A|², which is linear but neglects the
 * peaks and may be unstable. `{ iterations }` goes on from there to a stable minimum of Σ weight·|B/A − H|².
 *
 * @example invfreqz(freqz(tf([1, 2], [1, -0.5]), [0, 0.3, 0.6]), [0, 0.3, 0.6], 1, 1).a // [1, -0.500]
 */
export function invfreqz(
  h: ResponseSamples,
  f: Samples,
  nb: number,
  na: number,
  options: ResponseFitOptions = {},
): Filter {
  const response = requireResponse(h);
  requireOrders("invfreqz", nb, na);
  requireOptions("invfreqz", options, ["weights", "iterations", "fs"]);
  const { weights = response.map(() => 1), iterations = 0 } = options;
  const { nyquist } = frequencyAxis("invfreqz", requireSamples("invfreqz", "f", f), { fs: options.fs });
  requireInteger("invfreqz", "iterations", iterations, 0, 10_000);
  if (response.length !== f.length) {
    refuse("invfreqz", `h has ${response.length} values and f has ${f.length}. Give one for each frequency.`);
  }
  const listed = Array.from(requireSamples("invfreqz", "weights", weights));
  if (listed.length !== f.length || listed.some((weight) => weight < 0) || maxAbs(listed) === 0) {
    refuse("invfreqz", `weights must be ${f.length} numbers, none below 0 and not all 0, but is ${describe(weights)}.`);
  }

  const scale = maxAbs(response.map((value) => value.abs())) || 1; // brings b to the size of a
  const points = response.map((value, i) => ({
    wanted: value.div(scale),
    weight: listed[i],
    powers: sequence(Math.max(nb, na) + 1, (k) => toComplex(onUnitCircle((-k * f[i]) / nyquist))),
  }));
  let model = linearFit(points, nb, na);
  const warnings: string[] = [];
  if (iterations > 0) {
    const a = stabilised(model.a);
    const inside = poleRadius(a) < 1 - 1e-9 ? a : a.map((value, k) => value * 0.999 ** k);
    const errors = (x: number[]): ErrorTerm[] | undefined => outputErrors(points, unpack(x, nb));
    const { parameters, settled } = gaussNewton(errors, [...model.b, ...inside.slice(1)], 2, iterations);
    model = { ...model, ...unpack(parameters, nb) };
    if (!settled) warnings.push(`invfreqz: the error was still falling after ${iterations} iterations. Allow more.`);
  }
  return filterOf("invfreqz", { ...model, b: model.b.map((value) => value * scale) }, warnings);
}
