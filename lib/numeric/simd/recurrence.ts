import { binary } from "./compiled/recurrence.js";
import { type Workspace, workspaces } from "./workspace.js";

/** Loops over the coefficients of a cosine or sine series. They go in pairs, so an odd `count` takes one more. */
export interface RecurrenceLoops {
  /** previous[j] ← current[j − 1] + current[j + 1] − α·current[j] − β·previous[j] */
  recur(previous: number, current: number, count: number, alpha: number, beta: number): void;
  addScaled(sum: number, x: number, count: number, scale: number): void;
  dot(x: number, y: number, count: number): number;
}

function plainRecurrenceLoops(heap: Float64Array): RecurrenceLoops {
  return {
    recur(previous: number, current: number, count: number, alpha: number, beta: number): void {
      for (let j = 0; j < count + (count % 2); j++) {
        const at = current + j;
        heap[previous + j] = heap[at - 1] + heap[at + 1] - alpha * heap[at] - beta * heap[previous + j];
      }
    },

    addScaled(sum: number, x: number, count: number, scale: number): void {
      for (let j = 0; j < count + (count % 2); j++) heap[sum + j] += scale * heap[x + j];
    },

    dot(x: number, y: number, count: number): number {
      let even = 0;
      let odd = 0;
      for (let j = 0; j < count; j += 2) {
        even += heap[x + j] * heap[y + j];
        odd += heap[x + j + 1] * heap[y + j + 1];
      }
      return even + odd;
    },
  };
}

export const recurrenceWorkspace: (size: number) => Workspace<RecurrenceLoops> = /* @__PURE__ */ workspaces(
  binary,
  plainRecurrenceLoops,
);
