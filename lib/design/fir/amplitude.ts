import { fft } from "../../numeric/fft.js";
import type { LinearPhase } from "./linear-phase.js";

/** The amplitude A at f = i/steps for i = 0 … steps, by one FFT. There must be at least half as many steps as taps. */
export function amplitudeOnGrid(shape: LinearPhase, taps: readonly number[], steps: number): Float64Array {
  // Rotating the centre to time 0 removes the delay, but for half a sample at an odd order.
  const rotated = new Float64Array(2 * steps);
  const centre = Math.floor(shape.order / 2);
  for (let n = 0; n < taps.length; n++) rotated[(n - centre + rotated.length) % rotated.length] = taps[n];
  const { re, im } = fft(rotated);
  return Float64Array.from({ length: steps + 1 }, (_, i) => {
    const angle = ((shape.order / 2 - centre) * Math.PI * i) / steps;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    return shape.antisymmetric ? shape.sign * (re[i] * sin + im[i] * cos) : re[i] * cos - im[i] * sin;
  });
}
