import { linspace, mag2db } from "../numeric/arrays.js";
import { type FilterLike, toFilter } from "./filter.js";
import { responseOf } from "./response.js";
import { bandsOf, type Specification } from "./specification.js";

/** How a filter does against a specification. */
export interface Measurement {
  ripple: number;
  attenuation: number;
  meets: boolean;
  peak: number;
}

/**
 * A filter's ripple and attenuation over the bands of a specification.
 *
 * @example measure([0.5, 0.5], { pass: 0.1, stop: 0.9, ripple: 1, attenuation: 15 }).meets // true
 */
export function measure(filter: FilterLike, spec: Specification): Measurement {
  const { passbands, stopbands } = bandsOf("measure", spec);
  const at = responseOf(toFilter("measure", filter));
  const gains = (bands: [number, number][]): number[] =>
    bands
      .flatMap(([low, high]) => linspace(low, Math.min(high, 100 * low || high), 4096))
      .map((f) => at(f / ((spec.fs ?? 2) / 2)))
      .map((h) => Math.hypot(h.re, h.im));
  const pass = gains(passbands);
  const peak = Math.max(...pass);
  const ripple = mag2db(peak / Math.min(...pass));
  const attenuation = mag2db(peak / Math.max(...gains(stopbands)));
  return { ripple, attenuation, peak, meets: ripple <= spec.ripple + 1e-6 && attenuation >= spec.attenuation - 1e-6 };
}
