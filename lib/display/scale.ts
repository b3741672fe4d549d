import { type Axis, clamp, type Range } from "./panel.js";

/** The least and greatest finite values, or undefined when there is none. */
export function extent(lists: Iterable<Iterable<number>>): Range | undefined {
  let low = Infinity;
  let high = -Infinity;
  for (const list of lists) {
    for (const value of list) {
      if (!Number.isFinite(value)) continue;
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  return low <= high ? [low, high] : undefined;
}

/** A range with room at both ends. Values that differ only by roundoff are shown as the constant that they are. */
export function padded(span: Range, fraction: number, log = false): Range {
  // Beyond these bounds the arithmetic of an axis would overflow or underflow.
  const [low, high] = span.map((end) =>
    log || Math.abs(end) > 1e-130 ? clamp(end, [log ? 1e-130 : -1e130, 1e130]) : 0,
  );
  if (log) {
    const factor = high / low < 1 + 1e-9 ? 10 : (high / low) ** fraction;
    return [tidy(low / factor, 4), tidy(high * factor, 4)];
  }
  const size = Math.max(Math.abs(low), Math.abs(high));
  const room = high - low > 1e-9 * size ? (high - low) * fraction : size / 10 || 1;
  const round = rounder({ range: [low - room, high + room], log });
  return [round(low - room), round(high + room)];
}

function tidy(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

/** Rounds to about a hundredth of a pixel, so that a figure is small and the same on every machine. */
export function rounder({ range, log }: Pick<Axis, "range" | "log">, steps = 2e4): (value: number) => number {
  if (log) return (value) => (value > 0 && value < Infinity ? tidy(value, 5) : NaN);
  const exponent = Math.floor(Math.log10(Math.abs(range[1] - range[0]) / steps) + 1e-6);
  const power = Number(`1e${Math.abs(exponent)}`);
  if (!Number.isFinite(power)) return (value) => value;
  return (value) => {
    if (!Number.isFinite(value)) return NaN;
    const rounded = exponent < 0 ? Math.round(value * power) / power : Math.round(value / power) * power;
    return (Math.abs(exponent) > 22 ? tidy(rounded, 12) : rounded) + 0; // adding 0 turns −0 into 0
  };
}

/** Where a value lies along an axis, from 0 at its start to 1 at its end. */
export function fractionAlong({ range: [start, end], log }: Pick<Axis, "range" | "log">, value: number): number {
  return log ? Math.log(value / start) / Math.log(end / start) : (value - start) / (end - start);
}

/** About `count` round values within the axis: multiples of 1, 2 or 5 times a power of ten. */
export function ticks({ range, log }: Pick<Axis, "range" | "log">, count: number): number[] {
  const low = Math.min(...range);
  const high = Math.max(...range);
  if (log && high / low >= 8) return decades(low, high, count);
  const rough = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power * 1.4 >= rough) ?? 10);
  const first = Math.ceil(low / step - 1e-6);
  const length = Math.floor(high / step + 1e-6) - first + 1;
  return Array.from({ length: length <= 50 ? length : 0 }, (_, i) => tidy((first + i) * step, 14));
}

function decades(low: number, high: number, count: number): number[] {
  const span = Math.log10(high) - Math.log10(low);
  const stride = Math.ceil(span / (count + 2));
  const factors = span * 3 <= count + 2 ? [1, 2, 5] : [1];
  const values: number[] = [];
  for (let exponent = Math.floor(Math.log10(low) / stride) * stride; exponent <= Math.log10(high) + 1e-9; ) {
    values.push(...factors.map((factor) => Number(`${factor}e${exponent}`)));
    exponent += stride;
  }
  return values.filter((value) => value >= low * (1 - 1e-9) && value <= high * (1 + 1e-9));
}

export function tickText(value: number): string {
  const size = Math.abs(value);
  const long = size !== 0 && (size < 1e-4 || size >= 1e6) && value.toExponential().length < 9;
  return (long ? value.toExponential().replace("e+", "e") : String(value)).replaceAll("-", "−");
}
