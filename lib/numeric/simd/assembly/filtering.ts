// The loops of ../filtering.ts in AssemblyScript. A place in the heap is 8 bytes, and a vector holds two numbers.

function addProduct(sum: v128, tap: v128, samples: v128): v128 {
  return f64x2.add(sum, f64x2.mul(tap, samples));
}

/** Sixteen outputs at a time, so that each tap is loaded once for eight independent sums. */
export function fir(taps: usize, length: usize, input: usize, output: usize, count: usize): void {
  const firstTap = taps << 3;
  const endTap = (taps + length) << 3;
  for (let n: usize = 0; n < count; n += 16) {
    let y0 = f64x2.splat(0);
    let y1 = y0;
    let y2 = y0;
    let y3 = y0;
    let y4 = y0;
    let y5 = y0;
    let y6 = y0;
    let y7 = y0;
    for (let h = firstTap, x = (input + n) << 3; h < endTap; h += 8, x -= 8) {
      const tap = v128.load64_splat(h);
      y0 = addProduct(y0, tap, v128.load(x, 0));
      y1 = addProduct(y1, tap, v128.load(x, 16));
      y2 = addProduct(y2, tap, v128.load(x, 32));
      y3 = addProduct(y3, tap, v128.load(x, 48));
      y4 = addProduct(y4, tap, v128.load(x, 64));
      y5 = addProduct(y5, tap, v128.load(x, 80));
      y6 = addProduct(y6, tap, v128.load(x, 96));
      y7 = addProduct(y7, tap, v128.load(x, 112));
    }
    const y = (output + n) << 3;
    v128.store(y, y0, 0);
    v128.store(y, y1, 16);
    v128.store(y, y2, 32);
    v128.store(y, y3, 48);
    v128.store(y, y4, 64);
    v128.store(y, y5, 80);
    v128.store(y, y6, 96);
    v128.store(y, y7, 112);
  }
}

/** y = b0·x + s1, in both lanes. */
function outputOf(b0: v128, x: v128, state: v128): v128 {
  return f64x2.add(f64x2.mul(b0, x), v128.shuffle<f64>(state, state, 0, 0));
}

/** (s1, s2) ← (b1, b2)·x + (s2, 0) − (a1, a2)·y. */
function nextState(b: v128, a: v128, x: v128, y: v128, state: v128): v128 {
  return f64x2.sub(f64x2.add(f64x2.mul(b, x), v128.shuffle<f64>(state, f64x2.splat(0), 1, 2)), f64x2.mul(a, y));
}

/** Each section must wait for its own last output, so four run together and fill each other's pauses. */
export function sections(rows: usize, states: usize, rowCount: usize, samples: usize, count: usize): void {
  for (let first: usize = 0; first < rowCount; first += 4) {
    const row = (rows + 6 * first) << 3;
    const state = (states + 2 * first) << 3;
    let s0 = v128.load(state, 0);
    let s1 = v128.load(state, 16);
    let s2 = v128.load(state, 32);
    let s3 = v128.load(state, 48);
    for (let at = samples << 3, end = (samples + count) << 3; at < end; at += 8) {
      const x = v128.load64_splat(at);
      const y0 = outputOf(v128.load64_splat(row, 0), x, s0);
      s0 = nextState(v128.load(row, 8), v128.load(row, 32), x, y0, s0);
      const y1 = outputOf(v128.load64_splat(row, 48), y0, s1);
      s1 = nextState(v128.load(row, 56), v128.load(row, 80), y0, y1, s1);
      const y2 = outputOf(v128.load64_splat(row, 96), y1, s2);
      s2 = nextState(v128.load(row, 104), v128.load(row, 128), y1, y2, s2);
      const y3 = outputOf(v128.load64_splat(row, 144), y2, s3);
      s3 = nextState(v128.load(row, 152), v128.load(row, 176), y2, y3, s3);
      store<f64>(at, f64x2.extract_lane(y3, 0));
    }
    v128.store(state, s0, 0);
    v128.store(state, s1, 16);
    v128.store(state, s2, 32);
    v128.store(state, s3, 48);
  }
}
