import { lagrangeWorkspace, UNIT } from "../../../numeric/simd/lagrange.js";

function unscale(mantissa: number, power: number): number {
  let value = mantissa;
  for (let i = 0; i < power; i++) value *= UNIT;
  for (let i = 0; i > power; i--) value /= UNIT;
  return value;
}

/** Σᵢ terms[i] · Πⱼ≠ᵢ (x − nodes[j]) at each point x. The result is scratch memory, good until the next call. */
function lagrangeSums(
  nodes: Float64Array,
  terms: Float64Array,
  points: Float64Array,
): { heap: Float64Array; powers: number } {
  const count = nodes.length;
  const span = 8 * Math.ceil(points.length / 8);
  const { heap, loops } = lagrangeWorkspace(3 * span + 2 * count);
  heap.set(points, 2 * span);
  heap.fill(0, 2 * span + points.length, 3 * span);
  heap.set(nodes, 3 * span);
  heap.set(terms, 3 * span + count);
  loops.sums(3 * span, 3 * span + count, count, 2 * span, 0, span, span);
  return { heap, powers: span };
}

/** Lagrange interpolation by the first barycentric formula, which unlike the second stays stable far from the nodes. */
export class Interpolation {
  /** The barycentric weights 1 / Πⱼ≠ᵢ (xᵢ − xⱼ), divided by scale · UNIT^power so that the largest is ±1. */
  private readonly scale: number;
  private readonly power: number;

  /** Fills `weights`, which must be as long as `nodes`. */
  constructor(
    private readonly nodes: Float64Array,
    private readonly weights: Float64Array,
  ) {
    // At the node xᵢ, every product in the sum but the i-th has a factor 0.
    const { heap, powers } = lagrangeSums(nodes, weights.fill(1), nodes);
    let power = Number.NEGATIVE_INFINITY;
    for (let i = 0; i < nodes.length; i++) power = Math.max(power, -heap[powers + i]);
    let scale = 0;
    for (let i = 0; i < nodes.length; i++) {
      weights[i] = unscale(1 / heap[i], -heap[powers + i] - power);
      scale = Math.max(scale, Math.abs(weights[i]));
    }
    for (let i = 0; i < nodes.length; i++) weights[i] /= scale;
    this.scale = scale;
    this.power = power;
  }

  /** Writes to `result` the polynomial that takes `values` at the nodes, evaluated at `points`. It uses up `values`. */
  evaluate(values: Float64Array, points: Float64Array, result: Float64Array): void {
    let size = Number.MIN_VALUE;
    for (let i = 0; i < values.length; i++) size = Math.max(size, Math.abs(values[i]));
    for (let i = 0; i < values.length; i++) values[i] = this.weights[i] * (values[i] / size);
    const { heap, powers } = lagrangeSums(this.nodes, values, points);
    for (let k = 0; k < points.length; k++) {
      result[k] = size * unscale(heap[k] * this.scale, heap[powers + k] + this.power);
    }
  }
}
