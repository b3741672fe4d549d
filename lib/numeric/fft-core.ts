/** Complex samples, with the real and imaginary parts in arrays of their own. */
export interface Split {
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
  if (re.length === nextPowerOfTwo(re.length)) radix2(re, im);
  else bluestein(re, im);
}

function radix2(re: Float64Array, im: Float64Array): void {
  const size = re.length;
  for (let n = 1, reversed = 0; n < size; n++) {
    let bit = size >> 1;
    for (; reversed & bit; bit >>= 1) reversed ^= bit;
    reversed ^= bit;
    if (n < reversed) [re[n], re[reversed], im[n], im[reversed]] = [re[reversed], re[n], im[reversed], im[n]];
  }
  for (let half = 1; half < size; half *= 2) {
    for (let k = 0; k < half; k++) {
      const c = Math.cos((Math.PI * k) / half);
      const s = -Math.sin((Math.PI * k) / half);
      for (let a = k, b = k + half; a < size; a += 2 * half, b += 2 * half) {
        const tr = re[b] * c - im[b] * s;
        const ti = re[b] * s + im[b] * c;
        re[b] = re[a] - tr;
        im[b] = im[a] - ti;
        re[a] += tr;
        im[a] += ti;
      }
    }
  }
}

/** Since 2nk = n² + k² − (k − n)², a DFT is a convolution with a chirp, which a longer FFT can do. */
function bluestein(re: Float64Array, im: Float64Array): void {
  const count = re.length;
  const size = nextPowerOfTwo(2 * count - 1);
  const [ar, ai, br, bi] = [0, 1, 2, 3].map(() => new Float64Array(size));
  const angles = re.map((_, n) => (Math.PI * ((n * n) % (2 * count))) / count);
  angles.forEach((angle, n) => {
    const [c, s] = [Math.cos(angle), Math.sin(angle)];
    ar[n] = re[n] * c + im[n] * s;
    ai[n] = im[n] * c - re[n] * s;
    br[n] = br[(size - n) % size] = c;
    bi[n] = bi[(size - n) % size] = s;
  });
  radix2(ar, ai);
  radix2(br, bi);
  for (let k = 0; k < size; k++) [ar[k], ai[k]] = [ar[k] * br[k] - ai[k] * bi[k], ar[k] * bi[k] + ai[k] * br[k]];
  radix2(ai, ar);
  angles.forEach((angle, k) => {
    const [c, s] = [Math.cos(angle) / size, Math.sin(angle) / size];
    re[k] = ar[k] * c + ai[k] * s;
    im[k] = ai[k] * c - ar[k] * s;
  });
}
