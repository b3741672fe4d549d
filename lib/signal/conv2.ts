import { sequence } from "../numeric/arrays.js";
import { convolveSpan } from "../numeric/convolve-core.js";
import { asFloat64, toNumbers } from "../numeric/samples.js";
import {
  describe,
  isList,
  refuse,
  requireChoice,
  requireOptions,
  requireSamples,
  type Samples,
} from "../numeric/validate.js";

function rowsOf(name: string, matrix: readonly Samples[]): Float64Array[] {
  if (!Array.isArray(matrix) || !isList(matrix[0])) {
    refuse("conv2", `${name} must be a list of rows, such as [[1, 2], [3, 4]], but is ${describe(matrix)}.`);
  }
  return Array.from(matrix, (row, i) => {
    const samples = requireSamples("conv2", `${name}[${i}]`, row);
    if (samples.length === matrix[0].length) return asFloat64(samples);
    return refuse(
      "conv2",
      `${name}[${i}] has ${samples.length} numbers, but ${name}[0] has ${matrix[0].length}. Make the rows equally long.`,
    );
  });
}

/**
 * The two-dimensional convolution of an image with a kernel, both lists of rows. `shape` is "full" (the default),
 * "same" (the middle, as large as the image) or "valid" (only where the kernel lies wholly on the image).
 *
 * @example conv2([[1, 2], [3, 4]], [[1, 1]]) // [[1, 3, 2], [3, 7, 4]]
 * @example conv2([[1, 2], [3, 4]], [[1, 1], [1, 1]], { shape: "valid" }) // [[10]]
 */
export function conv2(
  image: readonly Samples[],
  kernel: readonly Samples[],
  options: { shape?: "full" | "same" | "valid" } = {},
): number[][] {
  requireOptions("conv2", options, ["shape"]);
  const shape = requireChoice("conv2", "shape", options.shape ?? "full", ["full", "same", "valid"]);
  const [x, h] = [rowsOf("image", image), rowsOf("kernel", kernel)];
  /** The first index and the count of the outputs along one axis. */
  const span = (size: number, taps: number): number[] =>
    ({ full: [0, size + taps - 1], same: [Math.floor(taps / 2), size], valid: [taps - 1, size - taps + 1] })[shape];
  const [top, height] = span(x.length, h.length);
  const [left, width] = span(x[0].length, h[0].length);
  if (height < 1 || width < 1) {
    refuse(
      "conv2",
      `the kernel (${h.length} × ${h[0].length}) does not fit on the image (${x.length} × ${x[0].length}), so nothing is "valid". Swap them, or use "full".`,
    );
  }
  // Each output row is a sum of one-dimensional convolutions, one for each row of the kernel.
  return sequence(height, (m) => {
    const row = new Float64Array(width);
    h.forEach((taps, k) => {
      const source = x[top + m - k];
      if (!source) return;
      const part = convolveSpan(taps, source, left, width);
      for (let n = 0; n < width; n++) row[n] += part[n];
    });
    return toNumbers(row);
  });
}
