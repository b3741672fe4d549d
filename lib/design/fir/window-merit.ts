import { dot, maxAbs, sum } from "../../numeric/arrays.js";
import { fft } from "../../numeric/fft.js";
import { nextPowerOfTwo } from "../../numeric/fft-core.js";
import { fminbnd, fzero } from "../../numeric/optimise.js";
import { refuse, requireInteger, requireSamples, type Samples } from "../../numeric/validate.js";

/** A window's figures of merit. Widths span both sides of f = 0, with Nyquist at 1; a DFT bin is 2/length wide. */
export interface WindowMerit {
  /** The highest side lobe, in dB relative to the gain at f = 0: a negative number. */
  sidelobeDb: number;
  /** The width between the first minima. */
  mainLobeWidth: number;
  /** The width 3.01 dB down. */
  halfPowerWidth: number;
  /** The width, in bins, of the ideal band that passes as much white noise. */
  noiseBandwidth: number;
  /** The mean of the samples: what the window multiplies a tone's peak by. */
  coherentGain: number;
  /** The loss, in dB, for a tone halfway between two bins. */
  scallopingDb: number;
}

/**
 * The figures by which windows are compared, refined between the points of the FFT's grid.
 *
 * @example windowMerit(hamming(51)).sidelobeDb // -42.31
 * @example windowMerit(rectwin(20)).mainLobeWidth // 0.200
 * @example windowMerit(hann(64, { periodic: true })).noiseBandwidth // 1.500
 */
export function windowMerit(window: Samples): WindowMerit {
  const { length } = requireSamples("windowMerit", "window", window, 2);
  requireInteger("windowMerit", "the window's length", length, 2, 65_536);
  const total = sum(window);
  const exactly = (f: number): number => {
    let [re, im] = [0, 0];
    for (let n = 0; n < length; n++) {
      re += window[n] * Math.cos(Math.PI * f * (n - length / 2));
      im += window[n] * Math.sin(Math.PI * f * (n - length / 2));
    }
    return Math.hypot(re, im) / Math.abs(total);
  };
  const steps = nextPowerOfTwo(32 * length);
  const { re, im } = fft(Float64Array.from(window), 2 * steps);
  const gain = re.subarray(0, steps + 1).map((value, i) => Math.hypot(value, im[i]) / Math.abs(total));
  const halfPower = gain.findIndex((value) => value < Math.SQRT1_2);
  const trough = gain.findIndex((value, i) => i >= halfPower && value < gain[i + 1]);
  if (total === 0 || halfPower < 0 || trough < 0) {
    refuse(
      "windowMerit",
      `these ${length} samples have no main lobe at f = 0 with a side lobe beyond. Use a longer window.`,
    );
  }
  const crest = gain.indexOf(maxAbs(gain.subarray(trough)), trough);
  const lowestNear = (i: number, curve: (f: number) => number): number =>
    (i + fminbnd((offset) => curve((i + offset) / steps), -1, 1).x) / steps;
  return {
    sidelobeDb: 20 * Math.log10(exactly(lowestNear(crest, (f) => -exactly(f)))),
    mainLobeWidth: 2 * lowestNear(trough, exactly),
    halfPowerWidth: 2 * fzero((f) => exactly(f) - Math.SQRT1_2, (halfPower - 2) / steps, (halfPower + 1) / steps),
    noiseBandwidth: (length * dot(window, window)) / total ** 2,
    coherentGain: total / length,
    scallopingDb: -20 * Math.log10(exactly(1 / length)),
  };
}
