import { modulus } from "../numeric/horner.js";
import type { Samples } from "../numeric/validate.js";
import { type Evaluator, evaluator } from "./evaluate.js";
import { definitionOf, type Filter, type FilterLike, gainFactorsOf, toDigitalFilter } from "./filter.js";
import { type FrequencyOptions, frequencyAxis, refuseCoefficientPair } from "./frequencies.js";

/** A frequency response, as arrays of equal length. */
export interface FrequencyResponse {
  f: number[];
  re: number[];
  im: number[];
  /** The gain |H|. */
  mag: number[];
  /** The gain in dB. */
  db: number[];
  /** The angle of H in radians, from −π to π. `phasez` gives it unwrapped. */
  phase: number[];
}

/** H at a fraction of Nyquist, or in rad/s if the filter is analog. */
export function responseOf(filter: Filter): Evaluator {
  return evaluator(definitionOf(filter), () => ({
    zeros: filter.zeros,
    poles: filter.poles,
    gainFactors: gainFactorsOf(filter),
  }));
}

/**
 * The frequency response.
 *
 * @example freqz([0.5, 0.5], [0, 0.5]).mag // [1, 0.7071]
 */
export function freqz(
  filter: FilterLike,
  where: number | Samples = 512,
  options: FrequencyOptions = {},
): FrequencyResponse {
  refuseCoefficientPair("freqz", filter, where, options);
  const at = responseOf(toDigitalFilter("freqz", filter, "freqs"));
  const { f, nyquist } = frequencyAxis("freqz", where, options);
  const h = f.map((x) => at(x / nyquist));
  const mag = h.map((z) => modulus(z.re, z.im));
  return {
    f,
    re: h.map((z) => z.re),
    im: h.map((z) => z.im),
    mag,
    db: mag.map((m) => 20 * Math.log10(m)),
    phase: h.map((z) => Math.atan2(z.im, z.re)),
  };
}
