import { trimEnd } from "../../numeric/polynomial.js";

/**
 * How a section is wired. "direct1" delays its inputs and its outputs; "direct2" runs the feedback first, and so
 * shares one line of delays; "transposed" delays partial sums; "folded" adds the two samples that share a tap.
 */
export type Wiring = "direct1" | "direct2" | "transposed" | "folded";

/** One part of a structure: the filter B/A, with a[0] = 1, and its wiring. */
export interface Section {
  readonly b: readonly number[];
  readonly a: readonly number[];
  readonly wiring: Wiring;
}

/** The input passes through the `sections` in turn. It then feeds all the `branches`, if any, whose outputs are summed. */
export interface Network {
  readonly sections: readonly Section[];
  readonly branches: readonly Section[];
}

/** The numbers that a network computes with. Sums of products are kept wide, and narrowed when they are stored. */
export interface Arithmetic<T> {
  readonly zero: T;
  coefficient(value: number): T;
  add(u: T, v: T): T;
  subtract(u: T, v: T): T;
  /** A coefficient times a sample, which is wide. */
  multiply(coefficient: T, sample: T): T;
  widen(sample: T): T;
  store(wide: T): T;
}

export const floatingPoint: Arithmetic<number> = {
  zero: 0,
  coefficient: (value) => value,
  add: (u, v) => u + v,
  subtract: (u, v) => u - v,
  multiply: (coefficient, sample) => coefficient * sample,
  widen: (sample) => sample,
  store: (wide) => wide,
};

/** A network at work, a sample at a time. */
export interface Machine<T> {
  step(x: T): T;
  /** Its lines of delays, each with the newest value first. */
  readonly lines: readonly T[][];
}

function shiftIn<T>(line: T[], value: T): void {
  line.unshift(value);
  line.pop();
}

/** The weights that a folded section multiplies by: the first half of its taps, with the middle one. */
const firstHalf = (b: readonly number[]): number[] => b.slice(0, Math.ceil(b.length / 2));

function startSection<T>({ b, a, wiring }: Section, arithmetic: Arithmetic<T>): Machine<T> {
  const { zero, add, subtract, multiply, widen, store } = arithmetic;
  const forward = (wiring === "folded" ? firstHalf(b) : b).map(arithmetic.coefficient);
  const back = a.slice(1).map((value) => arithmetic.coefficient(-value));
  const line = (length: number): T[] => new Array<T>(length).fill(zero);
  /** total + Σ weights[k]·values[k − lag], over k ≥ lag. */
  const accumulate = (total: T, weights: T[], values: T[], lag: number): T => {
    for (let k = lag; k < weights.length; k++) total = add(total, multiply(weights[k], values[k - lag]));
    return total;
  };

  if (wiring === "direct1") {
    const [inputs, outputs] = [line(b.length - 1), line(a.length - 1)];
    const step = (x: T): T => {
      const y = store(accumulate(accumulate(multiply(forward[0], x), forward, inputs, 1), back, outputs, 0));
      shiftIn(inputs, x);
      shiftIn(outputs, y);
      return y;
    };
    return { step, lines: [inputs, outputs] };
  }

  const delays = line(Math.max(b.length, a.length) - 1);
  const direct2 = (x: T): T => {
    const w = store(accumulate(widen(x), back, delays, 0));
    const y = store(accumulate(multiply(forward[0], w), forward, delays, 1));
    shiftIn(delays, w);
    return y;
  };
  const transposed = (x: T): T => {
    const y = store(add(multiply(forward[0], x), widen(delays[0] ?? zero)));
    for (let k = 0; k < delays.length; k++) {
      const products = add(multiply(forward[k + 1] ?? zero, x), multiply(back[k] ?? zero, y));
      delays[k] = store(add(products, widen(delays[k + 1] ?? zero)));
    }
    return y;
  };
  const order = b.length - 1;
  const combine = b.every((tap, k) => tap === b[order - k]) ? add : subtract;
  const folded = (x: T): T => {
    delays.unshift(x);
    let total = zero;
    for (let k = 0; k < forward.length; k++) {
      total = add(total, multiply(forward[k], 2 * k === order ? delays[k] : combine(delays[k], delays[order - k])));
    }
    delays.pop();
    return store(total);
  };
  return { step: { direct2, transposed, folded }[wiring], lines: [delays] };
}

/** Sets a network going from rest. */
export function start<T>(network: Network, arithmetic: Arithmetic<T>): Machine<T> {
  const sections = network.sections.map((section) => startSection(section, arithmetic));
  const branches = network.branches.map((branch) => startSection(branch, arithmetic));
  const { zero, add, widen, store } = arithmetic;
  return {
    step(x: T): T {
      const fed = sections.reduce((sample, section) => section.step(sample), x);
      if (branches.length === 0) return fed;
      return store(branches.reduce((total, branch) => add(total, widen(branch.step(fed))), zero));
    },
    lines: [...sections, ...branches].flatMap((machine) => machine.lines),
  };
}

/** What a network spends on each sample. A coefficient of 0 costs nothing, and one of ±1 needs no multiplier. */
export function costOf(network: Network): { multiplies: number; additions: number; delays: number } {
  const cost = { multiplies: 0, additions: Math.max(network.branches.length - 1, 0), delays: 0 };
  for (const { b, a, wiring } of [...network.sections, ...network.branches]) {
    const weights = [...(wiring === "folded" ? firstHalf(b) : b), ...a.slice(1)];
    const [inputs, outputs] = [trimEnd(b).length - 1, trimEnd(a).length - 1];
    cost.multiplies += weights.filter((weight) => weight !== 0 && Math.abs(weight) !== 1).length;
    cost.additions += Math.max([...b, ...a.slice(1)].filter((weight) => weight !== 0).length - 1, 0);
    cost.delays += wiring === "direct1" ? inputs + outputs : Math.max(inputs, outputs);
  }
  return cost;
}
