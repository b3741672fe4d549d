import { nextPowerOfTwo, transformReal } from "../../numeric/fft-core.js";
import { gapsBetween } from "./band-integrals.js";
import type { BandProblem } from "./bands.js";

/** A stretch that no band covers, and the highest gain in it. */
export interface Gap {
  readonly low: number;
  readonly high: number;
  readonly gain: number;
  readonly at: number;
}

export function short(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

export function nameGap({ low, high }: Gap, nyquist: number): string {
  return `the gap from ${short(low * nyquist, 10)} to ${short(high * nyquist, 10)}`;
}

export function describeOvershoot(gap: Gap, nyquist: number): string {
  return (
    `The gain overshoots to ${short(gap.gain, 4)} (${(20 * Math.log10(gap.gain)).toFixed(1)} dB) at ` +
    `${short(gap.at * nyquist, 4)}, in ${nameGap(gap, nyquist)}, where no band constrains it. ` +
    "Narrow that gap, or cover it with a band of small weight."
  );
}

/** A warning for each gap in which the gain rises to more than twice the highest in any band. */
export function overshootWarnings({ bands, nyquist }: BandProblem, taps: readonly number[]): string[] {
  const steps = nextPowerOfTwo(Math.max(2 * taps.length, 512));
  const { re, im } = transformReal(Float64Array.from(taps), 2 * steps);
  const highestIn = ({ low, high }: { low: number; high: number }): Gap => {
    let [at, power] = [low, 0];
    for (let i = Math.round(low * steps); i <= Math.round(high * steps); i++) {
      const here = re[i] * re[i] + im[i] * im[i];
      if (here > power) [at, power] = [i / steps, here];
    }
    return { low, high, at, gain: Math.sqrt(power) };
  };
  // With nothing but stopbands, as in a predictor, the gain elsewhere is meant to be high.
  if (bands.every(({ low, high, desired }) => desired(low) === 0 && desired(high) === 0)) return [];
  const allowed = 2 * Math.max(...bands.map((band) => highestIn(band).gain));
  return gapsBetween(bands)
    .map(highestIn)
    .filter((gap) => gap.gain > allowed)
    .map((gap) => describeOvershoot(gap, nyquist));
}
