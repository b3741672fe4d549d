// The loop of ../orthogonal.ts in AssemblyScript. A place in the heap is 8 bytes, and a vector holds two numbers.

export function step(
  y: usize,
  previous: usize,
  current: usize,
  residual: usize,
  sums: usize,
  count: usize,
  alpha: f64,
  beta: f64,
  share: f64,
): void {
  const alphas = f64x2.splat(alpha);
  const betas = f64x2.splat(beta);
  const shares = f64x2.splat(share);
  const yAt = y << 3;
  const previousAt = previous << 3;
  const currentAt = current << 3;
  const residualAt = residual << 3;
  let norm = f64x2.splat(0);
  let moment = norm;
  let projection = norm;
  for (let i: usize = 0, end = count << 3; i < end; i += 16) {
    const node = v128.load(yAt + i);
    const value = v128.load(currentAt + i);
    const p = f64x2.sub(f64x2.mul(f64x2.sub(node, alphas), value), f64x2.mul(betas, v128.load(previousAt + i)));
    const rest = f64x2.sub(v128.load(residualAt + i), f64x2.mul(shares, value));
    v128.store(previousAt + i, p);
    v128.store(residualAt + i, rest);
    const square = f64x2.mul(p, p);
    norm = f64x2.add(norm, square);
    moment = f64x2.add(moment, f64x2.mul(square, node));
    projection = f64x2.add(projection, f64x2.mul(rest, p));
  }
  v128.store(sums << 3, norm, 0);
  v128.store(sums << 3, moment, 16);
  v128.store(sums << 3, projection, 32);
}
