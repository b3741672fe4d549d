import { convolveCircularly, PADDING, planTransform, radicesOf } from "./fft-plan.js";
import { allFinite } from "./validate.js";

/** Complex samples, with the real and imaginary parts in arrays of their own. */
interface Split {
  re: Float64Array;
  im: Float64Array;
}

export function nextPowerOfTwo(n: number): number {
  let size = 1;
  while (size < n) size *= 2;
  return size;
}

/** The DFT of any length, in place and unchecked. `transform(im, re)` is N times the inverse. */
export function transform(re: Float64Array, im: Float64Array): void {
  const length = re.length;
  if (radicesOf(length)) byPasses(re, im, length);
  else byChirp(re, im, length);
}

function byPasses(re: Float64Array, im: Float64Array, length: number): void {
  const { heap, loops, buffers, run } = planTransform(length, 2);
  const [data, spare] = buffers;
  heap.set(re, spare);
  heap.set(im, spare + length);
  loops.interleave(spare, spare + length, data, length);
  const result = run(data, spare);
  const parts = result === data ? spare : data;
  loops.separate(result, parts, parts + length, length);
  re.set(heap.subarray(parts, parts + length));
  im.set(heap.subarray(parts + length, parts + 2 * length));
}

/** Bluestein's method. Since 2nk = n² + k² − (k − n)², a DFT is a convolution with a chirp, which a longer FFT can do. */
function byChirp(re: Float64Array, im: Float64Array, length: number): void {
  const size = nextPowerOfTwo(2 * length - 1);
  const plan = planTransform(size, 3);
  const { heap } = plan;
  const [data, spare, spectrum] = plan.buffers;
  const cos = new Float64Array(length);
  const sin = new Float64Array(length);
  heap.fill(0, spectrum, spectrum + 2 * size);
  for (let n = 0, square = 0; n < length; square = (square + 2 * n + 1) % (2 * length), n++) {
    const mirror = (size - n) % size;
    heap[spectrum + 2 * n] = heap[spectrum + 2 * mirror] = cos[n] = Math.cos((Math.PI * square) / length);
    heap[spectrum + 2 * n + 1] = heap[spectrum + 2 * mirror + 1] = sin[n] = Math.sin((Math.PI * square) / length);
  }
  if (plan.run(spectrum, spare) === spare) heap.copyWithin(spectrum, spare, spare + 2 * size);
  heap.fill(0, data, data + 2 * size);
  for (let n = 0; n < length; n++) {
    heap[data + 2 * n] = (re[n] * cos[n] + im[n] * sin[n]) / size;
    heap[data + 2 * n + 1] = (im[n] * cos[n] - re[n] * sin[n]) / size;
  }
  const result = convolveCircularly(plan, size, data, spare, spectrum);
  for (let k = 0; k < length; k++) {
    const imaginary = heap[result + 2 * k];
    const real = heap[result + 2 * k + 1];
    re[k] = real * cos[k] + imaginary * sin[k];
    im[k] = imaginary * cos[k] - real * sin[k];
  }
}

/**
 * The DFT of real samples, padded with zeros to `length`, unchecked. The result may be a view of scratch memory:
 * use it or copy it before the next transform. If any bin is not finite, neither is bin 0.
 */
export function transformReal(x: ArrayLike<number>, length: number): Split {
  if (length % 2 === 1 || !radicesOf(length)) {
    const [re, im] = [new Float64Array(length), new Float64Array(length)];
    re.set(x);
    transform(re, im);
    im[0] = 0;
    if (!allFinite(re) || !allFinite(im)) re[0] = Number.NaN;
    return { re, im };
  }
  // Read in pairs, N real samples are N/2 complex ones, which halves the work.
  const half = length / 2;
  const { heap, loops, table, buffers, runHalf } = planTransform(length, 2);
  const [data, re] = buffers;
  const im = re + length + PADDING / 2;
  heap.set(x, data);
  heap.fill(0, data + x.length, data + length);
  const result = runHalf(data, data + length + PADDING / 2);
  const check = loops.untangle(result, half, table, re, im);
  heap[re] = heap[result] + heap[result + 1];
  heap[re + half] = heap[result] - heap[result + 1];
  if (!Number.isFinite(check + heap[re + half])) heap[re] = Number.NaN;
  heap[im] = heap[im + half] = 0;
  return { re: heap.subarray(re, re + length), im: heap.subarray(im, im + length) };
}
