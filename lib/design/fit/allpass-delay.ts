import { type Filter, sos, withDetails } from "../../filter/filter.js";
import { nyquistOf } from "../../filter/frequencies.js";
import { sequence, sum } from "../../numeric/arrays.js";
import { type ComplexLike, complex, polar } from "../../numeric/complex.js";
import { type Roots, requireRoots } from "../../numeric/conjugates.js";
import { randomSource } from "../../numeric/random.js";
import {
  describe,
  refuse,
  requireChoice,
  requireFinite,
  requireInteger,
  requireOptions,
  requirePositive,
  requireSamples,
  type Samples,
} from "../../numeric/validate.js";
import { anglesOf, polesOf, sectionsAt } from "./allpass-sections.js";
import { type DelayProblem, integralErrors, offsetUnit, peakErrors } from "./delay-errors.js";
import { type Descent, gaussNewton, normOf } from "./gauss-newton.js";

/** The options of `fitAllpass`. */
export interface AllpassOptions {
  /** Minimise the integral of the squared delay error (the default), or its peak. */
  criterion?: "least-squares" | "minimax";
  /** Fit the delay's shape only, and let a constant be added to it. An equaliser needs no more. */
  relative?: boolean;
  /** Poles to start from. The result is then the local minimum that they lead to. */
  start?: Roots;
  /** How far from the origin a pole may lie: 0.9999 by default. */
  maxRadius?: number;
  /** The sample rate, which makes frequencies Hz. Delays stay in samples. */
  fs?: number;
}

/** An allpass, with how well it fits. */
export interface AllpassFit extends Filter {
  /** The peak delay error in the band, in samples. */
  readonly delta: number;
  /** The integral of the squared delay error over the band, by ω in radians. */
  readonly squaredError: number;
  /** The constant that `relative` added to the wanted delay; otherwise 0. */
  readonly offset: number;
}

const MAX_ORDER = 40;

function problemOf(
  n: number,
  band: Samples,
  delay: number | ((f: number) => number),
  options: AllpassOptions,
): DelayProblem {
  requireInteger("fitAllpass", "the order n", n, 1, MAX_ORDER);
  const nyquist = nyquistOf("fitAllpass", options.fs);
  const [low, high] = requireSamples("fitAllpass", "band", band);
  if (band.length !== 2 || low < 0 || low >= high || high > nyquist) {
    const hint = options.fs === undefined && high > 1 ? " If it is in Hz, give the sample rate as { fs }." : "";
    refuse(
      "fitAllpass",
      `band must be two rising edges from 0 to ${nyquist} (Nyquist), but is ${describe(band)}.${hint}`,
    );
  }
  const { relative = false, maxRadius = 0.9999 } = options;
  if (typeof relative !== "boolean")
    refuse("fitAllpass", `relative must be true or false, but is ${describe(relative)}.`);
  if (requirePositive("fitAllpass", "maxRadius", maxRadius) > 0.999999) {
    refuse("fitAllpass", `maxRadius must be at most 0.999999, to keep the allpass stable, but is ${maxRadius}.`);
  }
  const known = new Map<number, number>(); // the same nodes recur, and the caller's function may be slow
  const wanted = (omega: number): number => {
    if (typeof delay !== "function") return delay;
    if (!known.has(omega)) {
      const f = Math.min(Math.max((omega / Math.PI) * nyquist, low), high);
      known.set(omega, requireFinite("fitAllpass", `the delay at ${f}`, delay(f)));
    }
    return known.get(omega) as number;
  };
  if (typeof delay !== "function") requireFinite("fitAllpass", "the delay", delay);
  return {
    order: n,
    low: (Math.PI * low) / nyquist,
    high: (Math.PI * high) / nyquist,
    radius: maxRadius,
    relative,
    wanted,
  };
}

/** The parameters for these poles, with the offset that suits them best. */
function parametersOf(problem: DelayProblem, poles: readonly ComplexLike[]): number[] {
  const angles = anglesOf(poles, problem.radius);
  if (!problem.relative) return angles;
  const terms = integralErrors(problem, [...angles, 0]);
  const mean = sum(terms.map(({ error, weight }) => error * weight)) / (problem.high - problem.low);
  return [...angles, mean / offsetUnit(problem)];
}

/** Poles in an even row across the band at several depths, and then scattered over the whole disc. */
function startingPoles({ order, low, high, radius }: DelayProblem): ComplexLike[][] {
  const random = randomSource(1);
  const pairs = Math.floor(order / 2);
  const withMirror = (pole: ComplexLike): ComplexLike[] => [pole, complex(pole.re, -pole.im)];
  const rows = [0.3, 0.6, 1, 2].flatMap((depth) =>
    [1, -1].map((side) => {
      const spacing = (high - low) / Math.max(pairs, 1);
      const size = radius * Math.exp(-depth * spacing);
      const row = sequence(pairs, (i) => withMirror(polar(size, low + (i + 0.5 + 0.2 * side) * spacing)));
      return [...row.flat(), ...sequence(order % 2, () => complex(side * size))];
    }),
  );
  const scattered = sequence(32, (trial) => {
    const real = order % 2 === 0 && trial % 2 === 0 ? 2 : order % 2;
    const size = (): number => radius * Math.sqrt(random.uniform(0.01, 0.95));
    const complexPairs = sequence((order - real) / 2, () => withMirror(polar(size(), random.uniform(0.01, 3.13))));
    return [...complexPairs.flat(), ...sequence(real, () => complex(random.choice([-1, 1]) * size()))];
  });
  return [...rows, ...scattered];
}

function givenPoles({ order, radius }: DelayProblem, start: Roots): ComplexLike[] {
  const poles = requireRoots("fitAllpass", "start", start);
  if (poles.length === order && poles.every(({ re, im }) => Math.hypot(re, im) < radius)) return poles;
  return refuse("fitAllpass", `start must be ${order} poles within the radius ${radius}, but is ${describe(start)}.`);
}

/** The `count` best of some descents, without those that reached the same minimum. */
function best(descents: Descent[], count: number): Descent[] {
  const sorted = [...descents].sort((p, q) => p.norm - q.norm);
  return sorted.filter(({ norm }, i) => i === 0 || norm > sorted[i - 1].norm * (1 + 1e-6)).slice(0, count);
}

/** The p-norm tends to the peak as p grows, so each fit starts the next, at a higher power. */
function towardsMinimax(problem: DelayProblem, from: Descent, powers: number[]): Descent {
  return powers.reduce((descent, power) => {
    const errors = power <= 32 ? integralErrors : peakErrors;
    return gaussNewton((x) => errors(problem, x), descent.parameters, power, 200);
  }, from);
}

/**
 * The stable allpass of order `n` whose group delay, in samples, best approximates `delay` over `band`. The delay is a
 * constant or a function of frequency. To equalise a filter, give the negative of its delay and `{ relative: true }`.
 *
 * The error has many local minima. The search descends from 40 fixed starts and keeps the best, which at high order
 * need not be the best there is; `{ start }` follows one descent instead.
 *
 * @example fitAllpass(1, [0.25, 0.5], 0.5).poles[0].re // -0.47707
 * @example fitAllpass(1, [0.25, 0.5], 0.5, { start: [0.8] }).squaredError // 0.020389
 * @example fitAllpass(2, [0.25, 0.5], 0.5, { criterion: "minimax" }).delta // 0.035831
 */
export function fitAllpass(
  n: number,
  band: Samples,
  delay: number | ((f: number) => number),
  options: AllpassOptions = {},
): AllpassFit {
  requireOptions("fitAllpass", options, ["criterion", "relative", "start", "maxRadius", "fs"]);
  const { criterion = "least-squares", start } = options;
  requireChoice("fitAllpass", "criterion", criterion, ["least-squares", "minimax"]);
  const problem = problemOf(n, band, delay, options);
  const descend = (from: number[], iterations: number): Descent =>
    gaussNewton((x) => integralErrors(problem, x), from, 2, iterations);

  const starts = start === undefined ? startingPoles(problem) : [givenPoles(problem, start)];
  const heats = starts.map((poles) => descend(parametersOf(problem, poles), 40));
  let finalists = best(heats, 4).map(({ parameters }) => descend(parameters, 1000));
  if (criterion === "minimax") {
    const [leader] = best(
      finalists.map((descent) => towardsMinimax(problem, descent, [8, 32, 128, 512])),
      1,
    );
    finalists = [
      towardsMinimax(
        problem,
        leader,
        sequence(6, (i) => 2048 * 4 ** i),
      ),
    ];
  }
  const [{ parameters, settled }] = best(finalists, 1);

  const sections = sectionsAt(parameters.slice(0, n), problem.radius);
  const warnings: string[] = [];
  if (!settled) warnings.push("fitAllpass: the error was still falling slowly. Pass the poles as { start } to go on.");
  if (options.maxRadius === undefined && polesOf(sections).some((pole) => pole.abs() > 0.9998)) {
    warnings.push(
      "fitAllpass: a pole has run to the unit circle, where it rings for long. A lower order may do as well.",
    );
  }
  const rows = sections.map(({ order, a1, a2 }) => (order === 1 ? [a1, 1, 0, 1, a1, 0] : [a2, a1, 1, 1, a1, a2]));
  return withDetails(sos(rows), {
    delta: normOf(peakErrors(problem, parameters), Infinity),
    squaredError: normOf(integralErrors(problem, parameters), 2) ** 2,
    offset: problem.relative ? offsetUnit(problem) * parameters[n] : 0,
    warnings,
  });
}
