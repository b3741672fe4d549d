import { type Filter, withDetails } from "../../filter/filter.js";
import { describe, refuse, requireChoice, requireOptions } from "../../numeric/validate.js";
import { axisOf, type BandEdges, type DomainOptions, requireEdges } from "./arguments.js";
import { type BandShape, TO_DIGITAL, toEdges } from "./band-shapes.js";
import { type BesselNorm, bessel, butterworth, chebyshev1, chebyshev2, elliptic } from "./prototypes.js";
import { assemble, type RootForm } from "./root-form.js";
import { substitute } from "./substitute.js";

/** The options of `butter`, `cheby1`, `cheby2`, `ellip` and `besself`. */
export interface IirOptions extends DomainOptions {
  /** By default one edge gives a lowpass and two a bandpass. With two edges the filter's order is 2n. */
  type?: "low" | "high" | "bandpass" | "stop";
}

const OPTIONS = ["type", "analog", "fs"];

function shapeOf(caller: string, type: BandShape | undefined, edges: number[]): BandShape {
  if (type === undefined) return edges.length === 1 ? "low" : "bandpass";
  requireChoice(caller, "type", type, ["low", "high", "bandpass", "stop"]);
  if ((type === "low" || type === "high") === (edges.length === 1)) return type;
  const needed = edges.length === 1 ? "two edges, [lower, upper]" : "one edge";
  return refuse(caller, `type "${type}" needs ${needed}, but Wn is ${describe(edges)}.`);
}

/** The relative change in the response that rounding a section's coefficients can make, next to its poles. */
function roundingEffect({ poles }: RootForm, analog: boolean): number {
  let smallest = 1;
  for (const { re, im } of poles) {
    const radius = Math.hypot(re, im);
    const margin = Math.max(analog ? -re / radius : 1 - radius, 0);
    smallest = Math.min(smallest, analog || im === 0 ? margin : margin * Math.hypot(margin, 2 * im));
  }
  return Number.EPSILON / smallest;
}

/** Prototype, band transformation and, for a digital filter, the bilinear transform. */
function fromPrototype(caller: string, prototype: RootForm, wn: BandEdges, options: IirOptions): Filter {
  const axis = axisOf(caller, options);
  const edges = requireEdges(caller, "Wn", wn, axis);
  const analog = substitute(prototype, toEdges(shapeOf(caller, options.type, edges), edges.map(axis.prewarp)));
  const system = axis.analog ? analog : substitute(analog, TO_DIGITAL);

  const effect = roundingEffect(system, axis.analog);
  if (effect < 1e-3) return assemble(system, axis.analog);
  const cause = `the poles lie so close to the ${axis.analog ? "imaginary axis" : "unit circle"} that rounding`;
  const remedy = `Lower the order, or widen the band${axis.analog ? "" : " (a lower sample rate does that)"}.`;
  if (!(effect < 1)) refuse(caller, `with Wn = ${describe(wn)} ${cause} would decide the response. ${remedy}`);
  const warning = `${caller}: ${cause} may change the sections' gain by ${(100 * effect).toPrecision(1)}%. ${remedy}`;
  return withDetails(assemble(system, axis.analog), { warnings: [warning] });
}

/**
 * A Butterworth filter of order `n`: as flat as can be in the passband, and 3 dB down at `wn`.
 *
 * @example butter(2, 0.5).b // [0.2929, 0.5858, 0.2929]
 * @example butter(3, 2, { analog: true }).a // [1.000, 4.000, 8.000, 8.000]
 * @example butter(4, [300, 3400], { fs: 8000 }).order // 8
 */
export function butter(n: number, wn: BandEdges, options: IirOptions = {}): Filter {
  requireOptions("butter", options, OPTIONS);
  return fromPrototype("butter", butterworth("butter", n), wn, options);
}

/**
 * A Chebyshev type I filter of order `n`, whose passband ripples between 0 and −`rp` dB and ends at `wn`.
 *
 * @example cheby1(2, 0.2, 4, { analog: true }).a // [1, 7.7083, 37.7093]
 */
export function cheby1(n: number, rp: number, wn: BandEdges, options: IirOptions = {}): Filter {
  requireOptions("cheby1", options, OPTIONS);
  return fromPrototype("cheby1", chebyshev1("cheby1", n, rp), wn, options);
}

/**
 * A Chebyshev type II filter of order `n`: a flat passband, and a stopband that ripples `rs` dB down. Note that `wn`
 * is where the stopband begins.
 *
 * @example cheby2(3, 40, 2, { analog: true }).gain // 0.060003
 */
export function cheby2(n: number, rs: number, wn: BandEdges, options: IirOptions = {}): Filter {
  requireOptions("cheby2", options, OPTIONS);
  return fromPrototype("cheby2", chebyshev2("cheby2", n, rs), wn, options);
}

/**
 * An elliptic filter of order `n`, whose passband ripples by `rp` dB and ends at `wn`, and whose stopband ripples `rs`
 * dB down. No filter of its order gets from the one to the other sooner.
 *
 * @example ellip(5, 0.2, 40, 2, { analog: true }).gain // 0.111924
 * @example ellip(7, 0.5, 50, [0.3, 0.5]).b[0] // 0.0060605
 */
export function ellip(n: number, rp: number, rs: number, wn: BandEdges, options: IirOptions = {}): Filter {
  requireOptions("ellip", options, OPTIONS);
  return fromPrototype("ellip", elliptic("ellip", n, rp, rs), wn, options);
}

/**
 * A Bessel filter of order `n`, whose group delay is nearly constant up to about `wo`. As in MATLAB it is analog,
 * unless `{ analog: false }` or `{ fs }` asks for its bilinear transform, which keeps the flat delay only well below
 * Nyquist. `norm` chooses what `wo` means.
 *
 * @example besself(3, 1, { norm: "delay" }).a // [1.000, 6.000, 15.000, 15.000]
 * @example besself(4, 0.2, { analog: false }).analog // false
 */
export function besself(n: number, wo: BandEdges, options: IirOptions & { norm?: BesselNorm } = {}): Filter {
  requireOptions("besself", options, [...OPTIONS, "norm"]);
  const { norm = "phase", analog = options.fs === undefined } = options;
  return fromPrototype("besself", bessel("besself", n, norm), wo, { ...options, analog });
}

/**
 * The analog Butterworth lowpass prototype, 3 dB down at 1 rad/s.
 *
 * @example buttap(2).a // [1, 1.4142, 1.0000]
 */
export function buttap(n: number): Filter {
  return assemble(butterworth("buttap", n), true);
}

/**
 * The analog Chebyshev type I lowpass prototype, with `rp` dB of ripple up to 1 rad/s.
 *
 * @example cheb1ap(2, 0.2).gain // 2.30318
 */
export function cheb1ap(n: number, rp: number): Filter {
  return assemble(chebyshev1("cheb1ap", n, rp), true);
}

/**
 * The analog Chebyshev type II lowpass prototype, `rs` dB down from 1 rad/s on.
 *
 * @example cheb2ap(3, 40).zeros[0].abs() // 1.1547
 */
export function cheb2ap(n: number, rs: number): Filter {
  return assemble(chebyshev2("cheb2ap", n, rs), true);
}

/**
 * The analog elliptic lowpass prototype, with `rp` dB of ripple up to 1 rad/s and a stopband `rs` dB down.
 *
 * @example ellipap(4, 1, 40).gain // 0.01000
 */
export function ellipap(n: number, rp: number, rs: number): Filter {
  return assemble(elliptic("ellipap", n, rp, rs), true);
}

/**
 * The analog Bessel lowpass prototype. By default it has the asymptotes of `buttap`, as in MATLAB.
 *
 * @example besselap(2).a // [1, 1.7321, 1.0000]
 */
export function besselap(n: number, options: { norm?: BesselNorm } = {}): Filter {
  requireOptions("besselap", options, ["norm"]);
  return assemble(bessel("besselap", n, options.norm ?? "phase"), true);
}
