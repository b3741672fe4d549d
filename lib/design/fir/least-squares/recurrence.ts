/**
 * The amplitude of any linear-phase type is its first cosine or sine times a polynomial in y = 2·cos ω. Polynomials
 * that are orthogonal under the weight W obey a three-term recurrence,
 *
 *     pₖ₊₁ = (y − αₖ)·pₖ − βₖ·pₖ₋₁,      βₖ = ‖pₖ‖² / ‖pₖ₋₁‖²,
 *
 * and in their basis the normal equations are diagonal: A = Σ pₖ·⟨D, pₖ⟩/‖pₖ‖². That takes O(n²) time and O(n)
 * memory, where solving the equations as they stand takes O(n³) and O(n²).
 */
import { type RecurrenceLoops, recurrenceWorkspace } from "../../../numeric/simd/recurrence.js";
import type { Band } from "../bands.js";
import type { LinearPhase } from "../linear-phase.js";

/** The coefficients of a least-squares amplitude, and its error ∫ W·(D − A)² df. */
export interface Fit {
  readonly coefficients: Float64Array;
  readonly squaredError: number;
}

/** The scale against which rounding errors are judged. */
export function heaviestWeight(bands: readonly Band[]): number {
  return Math.max(...bands.map(({ low, high, weight }) => weight((low + high) / 2)));
}

/**
 * Multiplying by y moves each term both ways: y·φⱼ = φⱼ₊₁ + φⱼ₋₁. This gives φ₋₁ as [of φ₀, of φ₁], which follows
 * from the cosine being even and the sine odd.
 */
export function reflection({ type }: LinearPhase): readonly [number, number] {
  return [type === 2 ? 1 : type === 4 ? -1 : 0, type === 1 ? 1 : 0];
}

/** The coefficients of pₖ₋₁ and pₖ, starting from p₀ = φ₀, and of the amplitude so far. Its numbers are places in `heap`. */
export class Recurrence {
  readonly heap: Float64Array;
  readonly loops: RecurrenceLoops;
  /** pₖ */
  current: number;
  /** The start of `spareCount` zeros for the caller's own use. */
  readonly spare: number;
  #previous: number;
  readonly #sum: number;
  readonly #count: number;
  readonly #reflection: readonly [number, number];

  constructor(shape: LinearPhase, spareCount = 0) {
    const span = shape.count + 6; // with zeros either side, which the loops read
    this.#previous = 2;
    this.current = 2 + span;
    this.#sum = 2 + 2 * span;
    this.spare = 2 + 3 * span;
    this.#count = shape.count;
    this.#reflection = reflection(shape);
    ({ heap: this.heap, loops: this.loops } = recurrenceWorkspace(this.spare + spareCount));
    this.heap.fill(0, 0, this.spare + spareCount);
    this.heap[this.current] = 1;
  }

  /** Adds `share` of pₖ to the amplitude, and moves on to pₖ₊₁. */
  advance(k: number, alpha: number, beta: number, share: number): void {
    const { heap, loops, current } = this;
    const next = this.#previous;
    loops.addScaled(this.#sum, current, k + 1, share);
    loops.recur(next, current, k + 2, alpha, beta);
    heap[next] += this.#reflection[0] * heap[current];
    heap[next + 1] += this.#reflection[1] * heap[current];
    this.#previous = current;
    this.current = next;
  }

  amplitude(): Float64Array {
    return this.heap.slice(this.#sum, this.#sum + this.#count);
  }
}
