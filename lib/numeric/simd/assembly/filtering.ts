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

/** The numbers at two addresses, as the lanes of a vector. */
function gather(low: usize, high: usize): v128 {
  return v128.load64_lane(high, v128.load64_zero(low), 1);
}

function scatter(low: usize, high: usize, lanes: v128): void {
  v128.store64_lane(low, lanes, 0);
  v128.store64_lane(high, lanes, 1);
}

/** b·x + s − a·y */
function nextState(b: v128, x: v128, s: v128, a: v128, y: v128): v128 {
  return f64x2.sub(addProduct(s, b, x), f64x2.mul(a, y));
}

/** Runs two sections, from number `low` on, in one lane, and two from `high` on in the other, each on its own samples. */
function inLanes(rows: usize, states: usize, low: usize, high: usize, lowAt: usize, highAt: usize, count: usize): void {
  const row = (rows + 6 * low) << 3;
  const otherRow = (rows + 6 * high) << 3;
  const state = (states + 2 * low) << 3;
  const otherState = (states + 2 * high) << 3;
  const b0 = gather(row, otherRow);
  const b1 = gather(row + 8, otherRow + 8);
  const b2 = gather(row + 16, otherRow + 16);
  const a1 = gather(row + 32, otherRow + 32);
  const a2 = gather(row + 40, otherRow + 40);
  const d0 = gather(row + 48, otherRow + 48); // the second section is D/C
  const d1 = gather(row + 56, otherRow + 56);
  const d2 = gather(row + 64, otherRow + 64);
  const c1 = gather(row + 80, otherRow + 80);
  const c2 = gather(row + 88, otherRow + 88);
  let s1 = gather(state, otherState);
  let s2 = gather(state + 8, otherState + 8);
  let t1 = gather(state + 16, otherState + 16);
  let t2 = gather(state + 24, otherState + 24);
  for (let at = lowAt << 3, other = highAt << 3, end = (lowAt + count) << 3; at < end; at += 8, other += 8) {
    const x = gather(at, other);
    const w = addProduct(s1, b0, x);
    s1 = nextState(b1, x, s2, a1, w);
    s2 = f64x2.sub(f64x2.mul(b2, x), f64x2.mul(a2, w));
    const y = addProduct(t1, d0, w);
    t1 = nextState(d1, w, t2, c1, y);
    t2 = f64x2.sub(f64x2.mul(d2, w), f64x2.mul(c2, y));
    scatter(at, other, y);
  }
  scatter(state, otherState, s1);
  scatter(state + 8, otherState + 8, s2);
  scatter(state + 16, otherState + 16, t1);
  scatter(state + 24, otherState + 24, t2);
}

/**
 * A recursion cannot be shared out over time, but a chain can: one lane runs two sections, and the other runs the next
 * two a few samples behind. At either end, where only one pair has work, both lanes do the same.
 */
export function sections(rows: usize, states: usize, rowCount: usize, samples: usize, count: usize): void {
  const lag = min<usize>(count, 32);
  const tail = samples + count - lag;
  for (let first: usize = 0; first < rowCount; first += 4) {
    inLanes(rows, states, first, first, samples, samples, lag);
    inLanes(rows, states, first, first + 2, samples + lag, samples, count - lag);
    inLanes(rows, states, first + 2, first + 2, tail, tail, lag);
  }
}
