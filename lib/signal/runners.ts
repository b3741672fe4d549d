import { padEnd } from "../filter/convert.js";
import { definitionOf, type Filter } from "../filter/filter.js";
import { isstable } from "../filter/properties.js";
import { runnableSections } from "../filter/runnable.js";
import { sum } from "../numeric/arrays.js";
import { convolveSpan } from "../numeric/convolve-core.js";
import { trimEnd } from "../numeric/polynomial.js";
import { newOutput } from "../numeric/samples.js";
import { filteringWorkspace } from "../numeric/simd/filtering.js";
import { refuse } from "../numeric/validate.js";

/** A filter at work: it remembers its past from one block to the next. Nothing here checks its samples. */
export interface Runner {
  /** The contents of its delays, which are zero at rest. */
  readonly state: Float64Array;
  /** Filters the next block. If `mayOverwrite`, the result may take the block's place. */
  run(x: Float64Array, mayOverwrite?: boolean): Float64Array;
  /** True if a NaN or an infinity in one output stays in the state for good. */
  readonly recursive: boolean;
  /** Sets the state that a constant input would have led to. */
  settle(level: number): void;
}

/** Samples that pass through all the sections at a time, while they are in the processor's nearest cache. */
const BLOCK = 2048;
/** The share of the output that rounding may spoil before a single long recursion is refused. */
const WORST_ROUNDING = 1e-6;

/** Taps remember their latest inputs, oldest first. */
function tapsRunner(taps: Float64Array): Runner {
  const past = taps.length - 1;
  const state = new Float64Array(past);
  return {
    state,
    recursive: false,
    run(x: Float64Array): Float64Array {
      const y = convolveSpan(taps, x, 0, x.length);
      const head = Math.min(past, x.length);
      if (state.some((sample) => sample !== 0)) {
        const joined = new Float64Array(past + head);
        joined.set(state);
        joined.set(x.subarray(0, head), past);
        y.set(convolveSpan(taps, joined, past, head));
      }
      state.copyWithin(0, head);
      state.set(x.subarray(x.length - head), past - head);
      return y;
    },
    settle: (level: number): void => void state.fill(level),
  };
}

/** The steady state of transposed direct form II: delay k holds Σ (b[i]·x − a[i]·y) over i > k. Gives y. */
function settleSection(b: readonly number[], a: readonly number[], x: number, state: Float64Array): number {
  const y = (x * sum(b)) / sum(a);
  for (let k = state.length - 1, held = 0; k >= 0; k--) state[k] = held += b[k + 1] * x - a[k + 1] * y;
  return y;
}

function sectionsRunner(rows: readonly number[][]): Runner {
  const state = new Float64Array(2 * rows.length);
  // The loop takes sections in fours, so the chain is filled up with ones that change nothing.
  const rowCount = 4 * Math.ceil(rows.length / 4);
  const coefficients = new Float64Array(6 * rowCount);
  for (let i = 0; i < rowCount; i++) coefficients.set(rows[i] ?? [1, 0, 0, 1, 0, 0], 6 * i);
  const [states, samples] = [6 * rowCount, 8 * rowCount];
  return {
    state,
    recursive: true,
    run(x: Float64Array, mayOverwrite = false): Float64Array {
      const y = mayOverwrite ? x : newOutput(x.length);
      const { heap, loops } = filteringWorkspace(samples + BLOCK);
      heap.set(coefficients);
      heap.fill(0, states, samples).set(state, states);
      for (let n = 0; n < x.length; n += BLOCK) {
        const count = Math.min(BLOCK, x.length - n);
        heap.set(x.subarray(n, n + count), samples);
        loops.sections(0, states, rowCount, samples, count);
        y.set(heap.subarray(samples, samples + count), n);
      }
      state.set(heap.subarray(states, states + state.length));
      return y;
    },
    settle(level: number): void {
      rows.reduce(
        (x, row, i) => settleSection(row.slice(0, 3), row.slice(3), x, state.subarray(2 * i, 2 * i + 2)),
        level,
      );
    },
  };
}

/**
 * One recursion of any order, in transposed direct form II. `b` and `a` are equally long. The partial sums stay where
 * they are while time moves along them, so a comb's many zero coefficients cost nothing.
 */
function recursionRunner(b: readonly number[], a: readonly number[]): Runner {
  const order = b.length - 1;
  const sums = new Float64Array(order + BLOCK);
  const state = sums.subarray(0, order);
  const lags = Int32Array.from(b.keys()).filter((k) => k > 0 && (b[k] !== 0 || a[k] !== 0));
  const [forward, back] = [new Float64Array(b), new Float64Array(a)];
  return {
    state,
    recursive: true,
    run(x: Float64Array): Float64Array {
      const y = newOutput(x.length);
      for (let start = 0; start < x.length; start += BLOCK) {
        const count = Math.min(BLOCK, x.length - start);
        for (let n = 0; n < count; n++) {
          const input = x[start + n];
          const output = forward[0] * input + sums[n];
          for (let i = 0; i < lags.length; i++) {
            const k = lags[i];
            sums[n + k] += forward[k] * input - back[k] * output;
          }
          y[start + n] = output;
        }
        sums.copyWithin(0, count, count + order).fill(0, order, order + count);
      }
      return y;
    },
    settle: (level: number): void => void settleSection(b, a, level, state),
  };
}

/**
 * Refuses a long recursion that amplifies its own rounding errors too much within `count` samples. Its step response
 * is run at two levels, which round differently and would otherwise agree.
 */
function requireWellConditioned(caller: string, b: readonly number[], a: readonly number[], count: number): void {
  const stepResponse = (level: number): Float64Array =>
    recursionRunner(b, a).run(new Float64Array(Math.min(count, 8192)).fill(level));
  const [first, second] = [stepResponse(1), stepResponse(Math.SQRT1_2)];
  let [peak, gap] = [0, 0];
  for (let n = 0; n < first.length && Number.isFinite(first[n]); n++) {
    peak = Math.max(peak, Math.abs(first[n]));
    gap = Math.max(gap, Math.abs(first[n] - second[n] * Math.SQRT2));
  }
  if (gap > WORST_ROUNDING * peak) refuseCoefficients(caller, a);
}

function refuseCoefficients(caller: string, a: readonly number[]): never {
  return refuse(
    caller,
    `as one recursion of order ${trimEnd(a).length - 1}, b and a are too sensitive to rounding for six correct digits. Use second-order sections: pass the designed filter itself or sos(rows), not tf(b, a). To watch the failure, use realise(filter, "transposed").run(x).`,
  );
}

const roundingOfSum = (p: readonly number[]): number => (Number.EPSILON / 2) * sum(p.map(Math.abs));

/** Refuses a filter whose gain at zero frequency, on which `settle` rests, is missing or lost in rounding. */
export function requireSteadyState(caller: string, filter: Filter): void {
  const stages = filter.form === "tf" ? [filter] : filter.sos.map((row) => ({ b: row.slice(0, 3), a: row.slice(3) }));
  for (const { b, a } of stages) {
    const uncertainty = roundingOfSum(a);
    // A gain of 0, as a bandpass has, stays 0 however rough the denominator is.
    const allowed = Math.abs(sum(b)) <= b.length * roundingOfSum(b) ? 1 : WORST_ROUNDING;
    if (trimEnd(a).length > 3 && uncertainty > allowed * Math.abs(sum(a))) refuseCoefficients(caller, a);
    if (Math.abs(sum(a)) <= uncertainty) {
      refuse(caller, "the filter has a pole at z = 1, so it has no steady state to start from. Use filter instead.");
    }
  }
  if (!isstable(filter))
    refuse(caller, "the filter is unstable, so it never settles. Move its poles inside the unit circle.");
}

/** Runs a filter in the form that it was made in, for up to `count` samples. Roots run as sections. */
export function runnerFor(caller: string, filter: Filter, count: number): Runner {
  const definition = definitionOf(filter);
  if (definition.form !== "tf") return sectionsRunner(runnableSections(caller, filter));
  if (trimEnd(definition.a).length === 1) return tapsRunner(new Float64Array(definition.b));
  const length = Math.max(definition.b.length, definition.a.length, 3);
  const [b, a] = [padEnd(definition.b, length), padEnd(definition.a, length)];
  if (length === 3) return sectionsRunner([[...b, ...a]]);
  if (trimEnd(a).length > 3) requireWellConditioned(caller, b, a, count);
  return recursionRunner(b, a);
}
