import { binary } from "./compiled/orthogonal.js";
import { type Workspace, workspaces } from "./workspace.js";

interface OrthogonalLoops {
  /**
   * One step of a three-term recurrence at `count` nodes y, an even number. It takes `share` of `current` out of the
   * residual, and overwrites `previous` with p = (y − alpha)·current − beta·previous. Then it writes Σ p², Σ y·p² and
   * Σ residual·p to `sums`, each in two parts: from the even nodes, and from the odd.
   */
  step(
    y: number,
    previous: number,
    current: number,
    residual: number,
    sums: number,
    count: number,
    alpha: number,
    beta: number,
    share: number,
  ): void;
}

export function plainOrthogonalLoops(heap: Float64Array): OrthogonalLoops {
  return {
    step(
      y: number,
      previous: number,
      current: number,
      residual: number,
      sums: number,
      count: number,
      alpha: number,
      beta: number,
      share: number,
    ): void {
      heap.fill(0, sums, sums + 6);
      for (let i = 0; i < count; i++) {
        const p = (heap[y + i] - alpha) * heap[current + i] - beta * heap[previous + i];
        heap[previous + i] = p;
        heap[residual + i] -= share * heap[current + i];
        const part = sums + (i % 2);
        heap[part] += p * p;
        heap[part + 2] += p * p * heap[y + i];
        heap[part + 4] += heap[residual + i] * p;
      }
    },
  };
}

export const orthogonalWorkspace: (size: number) => Workspace<OrthogonalLoops> = /* @__PURE__ */ workspaces(
  binary,
  plainOrthogonalLoops,
);
