import { binary } from "./compiled/filtering.js";
import { type Workspace, workspaces } from "./workspace.js";

interface FilteringLoops {
  /**
   * output[n] = Σ taps[k]·input[n − k], so `length − 1` earlier samples must lie before `input`.
   * The input and the output need room for `count` rounded up to a multiple of 16.
   */
  fir(taps: number, length: number, input: number, output: number, count: number): void;
  /**
   * Runs `samples`, in place, through second-order sections in transposed direct form II.
   * A row is [b0, b1, b2, 1, a1, a2] and has two states. `rowCount` is a multiple of 4.
   */
  sections(rows: number, states: number, rowCount: number, samples: number, count: number): void;
}

function plainFilteringLoops(heap: Float64Array): FilteringLoops {
  return {
    fir(taps: number, length: number, input: number, output: number, count: number): void {
      for (let n = 0; n < count; n++) {
        let sum = 0;
        for (let k = 0; k < length; k++) sum += heap[taps + k] * heap[input + n - k];
        heap[output + n] = sum;
      }
    },

    sections(rows: number, states: number, rowCount: number, samples: number, count: number): void {
      for (let i = 0; i < rowCount; i++) {
        const [b0, b1, b2, , a1, a2] = heap.subarray(rows + 6 * i, rows + 6 * i + 6);
        let s1 = heap[states + 2 * i];
        let s2 = heap[states + 2 * i + 1];
        for (let n = samples; n < samples + count; n++) {
          const x = heap[n];
          const y = b0 * x + s1;
          s1 = b1 * x + s2 - a1 * y;
          s2 = b2 * x - a2 * y;
          heap[n] = y;
        }
        heap[states + 2 * i] = s1;
        heap[states + 2 * i + 1] = s2;
      }
    },
  };
}

export const filteringWorkspace: (size: number) => Workspace<FilteringLoops> = /* @__PURE__ */ workspaces(
  binary,
  plainFilteringLoops,
);
