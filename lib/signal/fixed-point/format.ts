import { requireChoice, requireInteger } from "../../numeric/validate.js";

/**
 * What becomes of the bits that do not fit. "round", "nearest" and "convergent" take the nearest step, with ties
 * going away from zero, upwards, and to the even step. "floor" drops the bits, as two's complement truncation does;
 * "ceiling" goes up; "zero" truncates the magnitude.
 */
export type Rounding = "round" | "nearest" | "convergent" | "floor" | "ceiling" | "zero";

/** A two's complement word. Q15 is `{ bits: 16 }`: steps of 2⁻¹⁵, from −1 to just under 1. */
export interface FixedPointFormat {
  /** The word length, with the sign: 2 to 53. */
  bits: number;
  /** The bits after the binary point: bits − 1 by default, and 0 for whole numbers. */
  fraction?: number;
  /** "round" by default. */
  rounding?: Rounding;
  /** A value out of range sticks at the limit ("saturate", the default) or comes round from the other end ("wrap"). */
  overflow?: "saturate" | "wrap";
}

export const FORMAT_OPTIONS = ["bits", "fraction", "rounding", "overflow"];
const ROUNDINGS = ["round", "nearest", "convergent", "floor", "ceiling", "zero"] as const;

export function requireBits(caller: string, name: string, bits: unknown): number {
  return requireInteger(caller, name, bits, 2, 53);
}

export function readFormat(caller: string, format: FixedPointFormat): Required<FixedPointFormat> {
  const bits = requireBits(caller, "bits", format.bits);
  return {
    bits,
    fraction: requireInteger(caller, "fraction", format.fraction ?? bits - 1, -128, 128),
    rounding: requireChoice(caller, "rounding", format.rounding ?? "round", ROUNDINGS),
    overflow: requireChoice(caller, "overflow", format.overflow ?? "saturate", ["saturate", "wrap"]),
  };
}

/** value/2^shift as a whole number. */
export function shiftRight(value: bigint, shift: bigint, rounding: Rounding): bigint {
  const below = value >> shift;
  const rest = value - (below << shift);
  if (rest === 0n || rounding === "floor") return below;
  if (rounding === "ceiling") return below + 1n;
  if (rounding === "zero") return value < 0n ? below + 1n : below;
  const half = 1n << (shift - 1n);
  if (rest !== half) return rest > half ? below + 1n : below;
  if (rounding === "convergent") return below + (below & 1n);
  return rounding === "round" && value < 0n ? below : below + 1n;
}

/** Every double is exactly whole/2^fraction. Gives the pair with the least fraction, 0 or more. */
export function asFraction(value: number): { whole: bigint; fraction: number } {
  let [scaled, fraction] = [value, 0];
  for (; !Number.isInteger(scaled); fraction++) scaled *= 2;
  return { whole: BigInt(scaled), fraction };
}

/** A number as a count of steps of 2^−fraction, with no limit on its size. */
export function toSteps(value: number, fraction: number, rounding: Rounding): bigint {
  const exact = asFraction(value);
  const shift = BigInt(exact.fraction - fraction);
  return shift > 0n ? shiftRight(exact.whole, shift, rounding) : exact.whole << -shift;
}

export function fromSteps(steps: bigint, fraction: number): number {
  return Number(steps) * 2 ** -fraction;
}

/** Brings a count of steps into the word's range. */
export function intoRange(steps: bigint, bits: number, overflow: "saturate" | "wrap"): bigint {
  const wrapped = BigInt.asIntN(bits, steps);
  if (wrapped === steps || overflow === "wrap") return wrapped;
  const limit = 1n << BigInt(bits - 1);
  return steps < 0n ? -limit : limit - 1n;
}
