import { ifft } from "../../../numeric/fft.js";
import { type LinearPhase, tapsFromCoefficients } from "../linear-phase.js";

/**
 * The inverse DFT of amplitudes at ω = 2π(k + shift)/size, from 0 up to Nyquist. With the symmetry of the taps it is a
 * sum of cosines or sines, c[j] = (4/size)·Σ A[k]·φⱼ(ωₖ), in which a sample at 0 or at Nyquist counts half.
 */
export function tapsFromSamples(shape: LinearPhase, amplitudes: readonly number[], size: number, shift = 0): number[] {
  const spectrum = { re: new Float64Array(size), im: new Float64Array(size) };
  amplitudes.forEach((amplitude, k) => {
    const share = (2 * (k + shift)) % size === 0 ? 2 * amplitude : 4 * amplitude;
    const angle = (2 * Math.PI * k * shape.offset) / size;
    [spectrum.re[k], spectrum.im[k]] = [share * Math.cos(angle), share * Math.sin(angle)];
  });
  const { re, im } = ifft(spectrum);
  const coefficients = Array.from({ length: shape.count }, (_, j) => {
    const t = j + shape.offset;
    const [cos, sin] = [Math.cos((2 * Math.PI * shift * t) / size), Math.sin((2 * Math.PI * shift * t) / size)];
    if (t === 0) return re[0] / 2;
    return shape.antisymmetric ? re[j] * sin + im[j] * cos : re[j] * cos - im[j] * sin;
  });
  return tapsFromCoefficients(shape, coefficients);
}
