import { requireInteger, type Samples } from "../../numeric/validate.js";

/** The highest order that any FIR design accepts. */
const MAX_FIR_ORDER = 1_000_000;

/** What antisymmetric taps are for. Apart from the delay, a Hilbert transformer is −jA and a differentiator +jA. */
export type Antisymmetry = "hilbert" | "differentiator";

/**
 * One of the four linear-phase types at a given order. With ω = πf, the amplitude is
 *
 *     A(f) = Σ c[k]·cos((k + offset)·ω)   for types 1 and 2,
 *     A(f) = Σ c[k]·sin((k + offset)·ω)   for types 3 and 4,     k = 0 … count − 1.
 */
export interface LinearPhase {
  readonly order: number;
  readonly type: 1 | 2 | 3 | 4;
  /** The number of free coefficients c[k]. */
  readonly count: number;
  /** How far the innermost free tap lies from the centre: 0, ½, 1 and ½ for types 1 to 4. */
  readonly offset: number;
  readonly antisymmetric: boolean;
  /** The sign of a tap before the centre, relative to its coefficient: −1 for a Hilbert transformer. */
  readonly sign: 1 | -1;
  readonly zeroAtDc: boolean;
  readonly zeroAtNyquist: boolean;
}

export function requireOrder(caller: string, n: unknown, least = 0, most = MAX_FIR_ORDER): number {
  return requireInteger(caller, "the order n", n, least, most);
}

export function linearPhase(order: number, antisymmetry?: Antisymmetry): LinearPhase {
  const antisymmetric = antisymmetry !== undefined;
  const odd = order % 2 === 1;
  const type = antisymmetric ? (odd ? 4 : 3) : odd ? 2 : 1;
  const offset = odd ? 0.5 : antisymmetric ? 1 : 0;
  return {
    order,
    type,
    count: order / 2 - offset + 1,
    offset,
    antisymmetric,
    sign: antisymmetry === "hilbert" ? -1 : 1,
    zeroAtDc: antisymmetric,
    zeroAtNyquist: type === 2 || type === 3,
  };
}

/** The taps whose amplitude has these coefficients: each is shared by a pair of taps about the centre. */
export function tapsFromCoefficients(shape: LinearPhase, coefficients: Samples): number[] {
  const { order, count, offset, sign, antisymmetric } = shape;
  const taps = new Array<number>(order + 1).fill(0);
  for (let k = 0; k < count; k++) {
    const half = (sign * coefficients[k]) / 2;
    taps[order / 2 - offset - k] += half;
    taps[order / 2 + offset + k] += antisymmetric ? -half : half;
  }
  return taps;
}

/** The cosines or sines at the frequency f (Nyquist is 1), so that A(f) is their dot product with the coefficients. */
export function basisAt(shape: LinearPhase, f: number): number[] {
  const wave = shape.antisymmetric ? Math.sin : Math.cos;
  return Array.from({ length: shape.count }, (_, k) => wave((k + shape.offset) * Math.PI * f));
}
