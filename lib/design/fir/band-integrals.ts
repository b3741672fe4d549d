import { sinc } from "../../numeric/arrays.js";
import type { Band } from "./bands.js";
import type { LinearPhase } from "./linear-phase.js";

/** (sin x − x·cos x)/x², by its series where the difference would cancel. */
function sphericalBessel(x: number): number {
  if (Math.abs(x) > 1) return (Math.sin(x) - x * Math.cos(x)) / (x * x);
  let sum = 0;
  for (let k = 1, term = x / 3; k < 11; term *= (-x * x) / (2 * k * (2 * k + 3)), k++) sum += term;
  return sum;
}

/**
 * ∫ W·D·φₖ df for each cosine or sine φₖ of the shape, over bands where W is constant and D a straight line.
 * About the band's centre c, the mean of D gives a sinc and its slope gives the sinc's derivative.
 */
export function projections(shape: LinearPhase, bands: readonly Band[]): Float64Array {
  const result = new Float64Array(shape.count);
  const { antisymmetric, offset } = shape;
  for (const { low, high, desired, weight } of bands) {
    const [centre, width] = [(low + high) / 2, high - low];
    const mean = (weight(centre) * width * (desired(high) + desired(low))) / 2;
    const rise = (weight(centre) * width * (desired(high) - desired(low))) / 2;
    for (let k = 0; k < result.length; k++) {
      const t = k + offset;
      const angle = Math.PI * t * centre;
      if (mean !== 0) result[k] += mean * sinc((t * width) / 2) * (antisymmetric ? Math.sin(angle) : Math.cos(angle));
      if (rise === 0) continue;
      const slope = rise * sphericalBessel((Math.PI * t * width) / 2);
      result[k] += slope * (antisymmetric ? Math.cos(angle) : -Math.sin(angle));
    }
  }
  return result;
}

/** A band over which the amplitude runs in a straight line from `start` to `end`. */
export function straightBand(low: number, high: number, start: number, end = start, weight = 1): Band {
  const desired = (f: number): number => start + ((end - start) * (f - low)) / (high - low);
  return { low, high, desired, weight: () => weight, relative: false, straight: true };
}

/** The rest of the axis, as bands: a straight line bridges each gap, and the amplitude outside the bands is 0. */
export function gapsBetween(bands: readonly Band[], weight = 1): Band[] {
  const bridges = bands.slice(1).map((next, i) => {
    const { high, desired } = bands[i];
    return straightBand(high, next.low, desired(high), next.desired(next.low), weight);
  });
  const outside = (low: number, high: number): Band => straightBand(low, high, 0, 0, weight);
  const gaps = [outside(0, bands[0].low), ...bridges, outside(bands[bands.length - 1].high, 1)];
  return gaps.filter((gap) => gap.high > gap.low);
}
