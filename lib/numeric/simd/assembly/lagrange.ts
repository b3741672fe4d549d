// The loop of ../lagrange.ts in AssemblyScript. A place in the heap is 8 bytes, and a vector holds two numbers.

const UNIT: f64 = 1.157920892373162e77; // 2^256

function sizeOf(numerator: v128, denominator: v128): v128 {
  return f64x2.add(f64x2.abs(numerator), f64x2.abs(denominator));
}

function tooLarge(size: v128): v128 {
  return f64x2.gt(size, f64x2.splat(UNIT));
}

function tooSmall(size: v128): v128 {
  return f64x2.lt(size, f64x2.splat(1 / UNIT));
}

/** The factor that brings each lane back into range. It counts the change in the two powers at the address `power`. */
function rescaling(numerator: v128, denominator: v128, power: usize): v128 {
  const size = sizeOf(numerator, denominator);
  const large = tooLarge(size);
  const small = tooSmall(size);
  const one = f64x2.splat(1);
  v128.store(power, f64x2.add(v128.load(power), f64x2.sub(v128.and(large, one), v128.and(small, one))));
  return v128.bitselect(f64x2.splat(1 / UNIT), v128.bitselect(f64x2.splat(UNIT), one, small), large);
}

function outOfRange(numerator: v128, denominator: v128): v128 {
  const size = sizeOf(numerator, denominator);
  return v128.or(tooLarge(size), tooSmall(size));
}

/** Eight points at a time: each must wait for its own last product, so they fill each other's pauses. */
export function sums(
  nodes: usize,
  terms: usize,
  count: usize,
  points: usize,
  mantissas: usize,
  powers: usize,
  pointCount: usize,
): void {
  for (let k: usize = 0; k < pointCount; k += 8) {
    const x = (points + k) << 3;
    const power = (powers + k) << 3;
    let n0 = f64x2.splat(0);
    let n1 = f64x2.splat(0);
    let n2 = f64x2.splat(0);
    let n3 = f64x2.splat(0);
    let d0 = f64x2.splat(1);
    let d1 = f64x2.splat(1);
    let d2 = f64x2.splat(1);
    let d3 = f64x2.splat(1);
    for (let lane: usize = 0; lane < 64; lane += 16) v128.store(power + lane, n0);
    for (let j: usize = 0; j < count; j++) {
      const node = v128.load64_splat((nodes + j) << 3);
      const term = v128.load64_splat((terms + j) << 3);
      let factor = f64x2.sub(v128.load(x, 0), node);
      n0 = f64x2.add(f64x2.mul(n0, factor), f64x2.mul(d0, term));
      d0 = f64x2.mul(d0, factor);
      factor = f64x2.sub(v128.load(x, 16), node);
      n1 = f64x2.add(f64x2.mul(n1, factor), f64x2.mul(d1, term));
      d1 = f64x2.mul(d1, factor);
      factor = f64x2.sub(v128.load(x, 32), node);
      n2 = f64x2.add(f64x2.mul(n2, factor), f64x2.mul(d2, term));
      d2 = f64x2.mul(d2, factor);
      factor = f64x2.sub(v128.load(x, 48), node);
      n3 = f64x2.add(f64x2.mul(n3, factor), f64x2.mul(d3, term));
      d3 = f64x2.mul(d3, factor);
      if ((j & 7) !== 7) continue;
      const stray = v128.or(
        v128.or(outOfRange(n0, d0), outOfRange(n1, d1)),
        v128.or(outOfRange(n2, d2), outOfRange(n3, d3)),
      );
      if (!v128.any_true(stray)) continue;
      factor = rescaling(n0, d0, power);
      n0 = f64x2.mul(n0, factor);
      d0 = f64x2.mul(d0, factor);
      factor = rescaling(n1, d1, power + 16);
      n1 = f64x2.mul(n1, factor);
      d1 = f64x2.mul(d1, factor);
      factor = rescaling(n2, d2, power + 32);
      n2 = f64x2.mul(n2, factor);
      d2 = f64x2.mul(d2, factor);
      factor = rescaling(n3, d3, power + 48);
      n3 = f64x2.mul(n3, factor);
      d3 = f64x2.mul(d3, factor);
    }
    const result = (mantissas + k) << 3;
    v128.store(result, n0, 0);
    v128.store(result, n1, 16);
    v128.store(result, n2, 32);
    v128.store(result, n3, 48);
  }
}
