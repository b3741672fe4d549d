/**
 * The amplitude of any linear-phase type is its first cosine or sine times a polynomial in y = 2·cos ω. Polynomials
 * that are orthogonal under the weight W obey a three-term recurrence,
 *
 *     pₖ₊₁ = (y − αₖ)·pₖ − βₖ·pₖ₋₁,      βₖ = ‖pₖ‖² / ‖pₖ₋₁‖²,
 *
 * and in their basis the normal equations are diagonal: A = Σ pₖ·⟨D, pₖ⟩/‖pₖ‖². That takes O(n²) time and O(n)
 * memory, where solving the equations as they stand takes O(n³) and O(n²).
 */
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

/** Overwrites the coefficients of pₖ₋₁ with those of pₖ₊₁, and adds `share` of pₖ to the sum. */
export function advance(
  shape: LinearPhase,
  k: number,
  [previous, current, sum]: readonly Float64Array[],
  alpha: number,
  beta: number,
  share: number,
): void {
  let below = 0;
  let here = current[0];
  for (let j = 0; j <= k + 1; j++) {
    const above = current[j + 1];
    previous[j] = below + above - alpha * here - beta * previous[j];
    sum[j] += share * here;
    below = here;
    here = above;
  }
  const [first, second] = reflection(shape);
  previous[0] += first * current[0];
  previous[1] += second * current[0];
}
