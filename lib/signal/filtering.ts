import { type FilterLike, toDigitalFilter } from "../filter/filter.js";
import { type SameKind, sameKind, toNumbers } from "../numeric/samples.js";
import {
  describe,
  refuse,
  requireFinite,
  requireInteger,
  requireOptions,
  requireSamples,
  type Samples,
} from "../numeric/validate.js";
import { inputSamples, refuseThreeArrays, requireFiniteOutput } from "./checks.js";
import { requireSteadyState, runnerFor } from "./runners.js";

/**
 * Runs the signal `x` through a filter that starts at rest. The output is as long as the input.
 *
 * @example filter([0.5, 0.5], [2, 4, 6, 8]) // [1, 3, 5, 7]
 * @example filter(tf([1], [1, -0.5]), [1, 0, 0, 0]) // [1, 0.5, 0.25, 0.125]
 */
export function filter<T extends Samples>(system: FilterLike, x: T): SameKind<T>;
export function filter<T extends Samples>(system: FilterLike, x: T, extra?: unknown): SameKind<T> {
  refuseThreeArrays("filter", x, extra);
  if (extra !== undefined) {
    refuse("filter", `there is no third argument, but ${describe(extra)} was given. To carry state, use filterStream.`);
  }
  const digital = toDigitalFilter("filter", system);
  const input = inputSamples("filter", x);
  const runner = runnerFor("filter", digital, input.length);
  const y = runner.run(input, input !== (x as Samples));
  return sameKind(x, requireFiniteOutput("filter", x, y, runner));
}

/**
 * Filters forwards and then backwards, which squares the gain and leaves no delay or phase shift. To calm the ends,
 * each is extended by its odd reflection, `pad` samples long (3 × order by default), and each pass starts steady.
 *
 * @example filtfilt([0.5, 0.5], [0, 0, 4, 0, 0]) // [0, 1, 2, 1, 0]
 */
export function filtfilt<T extends Samples>(system: FilterLike, x: T, options: { pad?: number } = {}): SameKind<T> {
  refuseThreeArrays("filtfilt", x, options);
  requireOptions("filtfilt", options, ["pad"]);
  const digital = toDigitalFilter("filtfilt", system);
  const input = inputSamples("filtfilt", x);
  const pad = requireInteger("filtfilt", "pad", options.pad ?? 3 * digital.order, 0, Number.MAX_SAFE_INTEGER);
  const last = input.length - 1;
  if (last < pad) {
    const shorter = last < 0 ? "" : `, or a shorter extension: { pad: ${last} }`;
    refuse(
      "filtfilt",
      `x has ${input.length} samples, but extending each end by ${pad} needs at least ${pad + 1}. Pass a longer signal${shorter}.`,
    );
  }
  requireSteadyState("filtfilt", digital);
  const runner = runnerFor("filtfilt", digital, input.length);
  const before = new Float64Array(pad).map((_, n) => 2 * input[0] - input[pad - n]);
  const after = new Float64Array(pad).map((_, n) => 2 * input[last] - input[last - 1 - n]);

  runner.settle(before[0] ?? input[0]);
  runner.run(before);
  const forwards = runner.run(input).reverse();
  const runOut = runner.run(after).reverse();

  runner.settle(runOut[0] ?? forwards[0]);
  runner.run(runOut);
  return sameKind(x, requireFiniteOutput("filtfilt", x, runner.run(forwards, true).reverse(), runner));
}

/** A filter that takes its signal a block at a time. */
export interface FilterStream {
  /** Filters the next block. A block that is refused leaves the state as it was. */
  process<T extends Samples>(block: T): SameKind<T>;
  /** Forgets the past: returns to rest, or to the steady state for a constant input of `level`. */
  reset(level?: number): void;
  /**
   * A copy of the delays' contents, from which `filterStream(filter, { state })` goes on. For taps they are the latest
   * inputs, oldest first; otherwise those of transposed direct form II, section by section.
   */
  readonly state: number[];
}

/**
 * A filter that remembers its state between blocks, so that their outputs join up into that of the whole signal.
 *
 * @example ((stream) => [stream.process([1, 2]), stream.process([3])])(filterStream([1, 1])) // [[1, 3], [5]]
 * @example filterStream([1, 1], { state: [10] }).process([1, 2]) // [11, 3]
 */
export function filterStream(system: FilterLike, options: { state?: Samples } = {}): FilterStream {
  requireOptions("filterStream", options, ["state"]);
  const digital = toDigitalFilter("filterStream", system);
  const runner = runnerFor("filterStream", digital, Infinity);
  if (options.state !== undefined) {
    const { length } = requireSamples("filterStream", "state", options.state, 0);
    if (length !== runner.state.length) {
      refuse(
        "filterStream",
        `state has ${length} numbers, but this filter keeps ${runner.state.length}. Take it from a stream of the same filter.`,
      );
    }
    runner.state.set(options.state);
  }
  return {
    process<T extends Samples>(block: T): SameKind<T> {
      const input = inputSamples("filterStream", block);
      const earlier = runner.state.slice();
      try {
        return sameKind(block, requireFiniteOutput("filterStream", block, runner.run(input), runner));
      } catch (error) {
        runner.state.set(earlier);
        throw error;
      }
    },
    reset(level = 0): void {
      if (requireFinite("filterStream", "level", level) === 0) return void runner.state.fill(0);
      requireSteadyState("filterStream", digital);
      runner.settle(level);
    },
    get state(): number[] {
      return toNumbers(runner.state);
    },
  };
}
