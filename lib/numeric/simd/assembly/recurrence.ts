// The loops of ../recurrence.ts in AssemblyScript. A place in the heap is 8 bytes, and a vector holds two numbers.

export function recur(previous: usize, current: usize, count: usize, alpha: f64, beta: f64): void {
  const alphas = f64x2.splat(alpha);
  const betas = f64x2.splat(beta);
  for (let to = previous << 3, below = (current - 1) << 3, end = to + (count << 3); to < end; to += 16, below += 16) {
    const neighbours = f64x2.add(v128.load(below), v128.load(below, 16));
    const shifted = f64x2.sub(neighbours, f64x2.mul(alphas, v128.load(below, 8)));
    v128.store(to, f64x2.sub(shifted, f64x2.mul(betas, v128.load(to))));
  }
}

export function addScaled(sum: usize, x: usize, count: usize, scale: f64): void {
  const scales = f64x2.splat(scale);
  for (let to = sum << 3, from = x << 3, end = to + (count << 3); to < end; to += 16, from += 16) {
    v128.store(to, f64x2.add(v128.load(to), f64x2.mul(scales, v128.load(from))));
  }
}

export function dot(x: usize, y: usize, count: usize): f64 {
  let sums = f64x2.splat(0);
  for (let u = x << 3, v = y << 3, end = u + (count << 3); u < end; u += 16, v += 16) {
    sums = f64x2.add(sums, f64x2.mul(v128.load(u), v128.load(v)));
  }
  return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
}
