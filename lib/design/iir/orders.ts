import { modulus, periodRatio } from "../../numeric/elliptic.js";
import { describe, refuse, requireOptions } from "../../numeric/validate.js";
import { axisOf, type BandEdges, type DomainOptions, requireEdges, rippleFactors } from "./arguments.js";

/** The lowest order that meets a specification, and the `wn` to design it with: one edge or two, as were given. */
export interface IirOrder<Edges extends BandEdges = BandEdges> {
  n: number;
  wn: Edges extends number ? number : number[];
}

interface Family {
  /** The unrounded order, for the selectivity k = Ωp/Ωs and the discrimination k₁ = εp/εs of the lowpass. */
  order(k: number, k1: number): number;
  /** The edges that a design is centred on, when that costs no order. */
  anchor: "pass" | "stop";
  /** The lowpass frequency that `wn` stands for. */
  natural(edges: { pass: number; stop: number }, n: number, stopRipple: number): number;
}

/** A way to see a specification as a lowpass one, in prewarped frequencies. */
interface LowpassView {
  readonly pass: number;
  readonly stop: number;
  /** The frequencies that map to the lowpass frequency `omega`. */
  back(omega: number): number[];
}

function edgeView(pass: number, stop: number): LowpassView {
  const map = (omega: number): number => (pass < stop ? omega : 1 / omega);
  return { pass: map(pass), stop: map(stop), back: (omega) => [map(omega)] };
}

/** Ω → |Ω − centre²/Ω|, inverted for a bandstop. Of each two edges, the more demanding counts. */
function bandView(pass: number[], stop: number[], centreSquared: number): LowpassView {
  const orient = (width: number): number => (stop[0] < pass[0] ? width : 1 / width);
  const map = (omega: number): number => orient(Math.abs(omega - centreSquared / omega));
  return {
    pass: Math.max(...pass.map(map)),
    stop: Math.min(...stop.map(map)),
    back(omega: number): number[] {
      const half = orient(omega) / 2;
      const upper = half + Math.sqrt(half * half + centreSquared);
      return [centreSquared / upper, upper];
    },
  };
}

/** The view that leaves the widest transition. For two edges it is centred on the inner pair. */
export function widestView(pass: number[], stop: number[]): LowpassView {
  if (pass.length === 1) return edgeView(pass[0], stop[0]);
  const [low, high] = stop[0] < pass[0] ? pass : stop;
  return bandView(pass, stop, low * high);
}

function requireTransitions(caller: string, pass: number[], stop: number[]): void {
  const given = `Wp is ${describe(pass)} and Ws is ${describe(stop)}`;
  if (pass.length !== stop.length) refuse(caller, `Wp and Ws must both be one edge or both be two, but ${given}.`);
  if (pass.some((edge, i) => edge === stop[i])) {
    refuse(caller, `no order gives a transition band of no width: ${given}. Move the edges apart.`);
  }
  if (pass.length === 2 && stop[0] < pass[0] === stop[1] < pass[1]) {
    refuse(caller, `Wp must lie inside Ws for a bandpass, or Ws inside Wp for a bandstop, but ${given}.`);
  }
}

function lowestOrder<Edges extends BandEdges>(
  caller: string,
  family: Family,
  [wp, ws, rp, rs, options]: [Edges, BandEdges, number, number, DomainOptions],
): IirOrder<Edges> {
  requireOptions(caller, options, ["analog", "fs"]);
  const axis = axisOf(caller, options);
  const given = { pass: requireEdges(caller, "Wp", wp, axis), stop: requireEdges(caller, "Ws", ws, axis) };
  requireTransitions(caller, given.pass, given.stop);
  const ripple = rippleFactors(caller, rp, rs);
  const [pass, stop] = [given.pass.map(axis.prewarp), given.stop.map(axis.prewarp)];

  // A band transformation is symmetric about its centre, and the specification need not be. The centre of the inner
  // two edges always gives the lowest order; the family's usual centre is kept when it does as well.
  const centres = family.anchor === "pass" ? [pass, stop] : [stop, pass];
  const views =
    pass.length === 1 ? [edgeView(pass[0], stop[0])] : centres.map(([low, high]) => bandView(pass, stop, low * high));
  const orders = views.map(({ pass, stop }) => {
    const exact = pass < stop ? family.order(pass / stop, ripple.pass / ripple.stop) : Infinity;
    return Math.max(1, Math.ceil(exact - 1e-10)); // rounding error must not cost an order
  });
  const n = Math.min(...orders);
  if (n === Infinity) refuse(caller, "Wp and Ws differ by no more than rounding error. Move the edges apart.");
  const view = views[orders.indexOf(n)];

  // An edge that was given comes back as it was, without the rounding of the round trip.
  const asGiven = (edge: number): number =>
    [...given.pass, ...given.stop].find((other) => Math.abs(other - edge) < 1e-14 * edge) ?? edge;
  const wn = view.back(family.natural(view, n, ripple.stop)).map((omega) => asGiven(axis.unwarp(omega)));
  return { n, wn: typeof wp === "number" ? wn[0] : wn } as IirOrder<Edges>;
}

const chebyshevOrder = (k: number, k1: number): number => Math.acosh(1 / k1) / Math.acosh(1 / k);

const BUTTERWORTH: Family = {
  order: (k, k1) => Math.log(k1) / Math.log(k),
  anchor: "pass",
  natural: ({ stop }, n, stopRipple) => stop / stopRipple ** (1 / n),
};
const CHEBYSHEV_1: Family = { order: chebyshevOrder, anchor: "pass", natural: ({ pass }) => pass };
const CHEBYSHEV_2: Family = { order: chebyshevOrder, anchor: "stop", natural: ({ stop }) => stop };
const ELLIPTIC: Family = {
  order: (k, k1) => periodRatio(modulus(k1)) / periodRatio(modulus(k)),
  anchor: "pass",
  natural: ({ pass }) => pass,
};

/**
 * The lowest order for `butter` to lose at most `rp` dB in the passband, which ends at `wp`, and at least `rs` dB in
 * the stopband, which begins at `ws`. The order of the edges tells the band shape.
 *
 * A range of cutoffs would do. As in MATLAB, `wn` meets the stopband exactly and leaves the margin to the passband;
 * SciPy takes the other end of the range.
 *
 * @example buttord(0.15, 0.21, 1, 40).n // 15
 * @example buttord(0.15, 0.21, 1, 40).wn // 0.157077
 * @example buttord([0.1, 0.6], [0.2, 0.3], 1, 60).n // 5
 */
export function buttord<Edges extends BandEdges>(
  wp: Edges,
  ws: BandEdges,
  rp: number,
  rs: number,
  options: DomainOptions = {},
): IirOrder<Edges> {
  return lowestOrder("buttord", BUTTERWORTH, [wp, ws, rp, rs, options]);
}

/**
 * The lowest order for `cheby1`, with the arguments of `buttord`. `wn` is `wp`, unless moving one edge of a lopsided
 * bandstop inwards saves an order.
 *
 * @example cheb1ord(0.15, 0.21, 1, 40) // { "n": 7, "wn": 0.15 }
 */
export function cheb1ord<Edges extends BandEdges>(
  wp: Edges,
  ws: BandEdges,
  rp: number,
  rs: number,
  options: DomainOptions = {},
): IirOrder<Edges> {
  return lowestOrder("cheb1ord", CHEBYSHEV_1, [wp, ws, rp, rs, options]);
}

/**
 * The lowest order for `cheby2`, with the arguments of `buttord`. As in MATLAB `wn` is `ws`, unless moving one edge of
 * a lopsided bandpass inwards saves an order.
 *
 * @example cheb2ord(0.9, 1, 0.2, 40, { analog: true }) // { "n": 15, "wn": 1 }
 */
export function cheb2ord<Edges extends BandEdges>(
  wp: Edges,
  ws: BandEdges,
  rp: number,
  rs: number,
  options: DomainOptions = {},
): IirOrder<Edges> {
  return lowestOrder("cheb2ord", CHEBYSHEV_2, [wp, ws, rp, rs, options]);
}

/**
 * The lowest order for `ellip`, with the arguments of `buttord`. `wn` is `wp`, unless moving one edge of a lopsided
 * bandstop inwards saves an order.
 *
 * @example ellipord(1500, 2100, 1, 40, { fs: 20000 }) // { "n": 5, "wn": 1500 }
 */
export function ellipord<Edges extends BandEdges>(
  wp: Edges,
  ws: BandEdges,
  rp: number,
  rs: number,
  options: DomainOptions = {},
): IirOrder<Edges> {
  return lowestOrder("ellipord", ELLIPTIC, [wp, ws, rp, rs, options]);
}
