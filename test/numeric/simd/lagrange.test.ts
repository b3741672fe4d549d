import { expect, test } from "vitest";
import { randomSource } from "../../../lib/numeric/random.js";
import { lagrangeWorkspace, plainLagrangeLoops, UNIT } from "../../../lib/numeric/simd/lagrange.js";

const COUNT = 3001;
const [NODES, TERMS, POINTS, MANTISSAS, POWERS, END] = [
  0,
  COUNT,
  2 * COUNT,
  2 * COUNT + 16,
  2 * COUNT + 32,
  2 * COUNT + 48,
];

test("the vector sums agree with the plain ones to the last bit, far outside the range of a double", () => {
  const random = randomSource(5);
  const plain = Float64Array.from({ length: END }, () => random.uniform(-1, 1));
  plain.set([plain[7], 3, -9], POINTS);
  const { heap, loops } = lagrangeWorkspace(END);
  expect(String(loops.sums)).toContain("native code");
  heap.set(plain);
  for (const { sums } of [loops, plainLagrangeLoops(plain)]) sums(NODES, TERMS, COUNT, POINTS, MANTISSAS, POWERS, 16);
  expect(heap.slice(0, END)).toEqual(plain);
  expect(Math.min(...plain.subarray(POWERS))).toBeLessThan(-4);
  expect(Math.max(...plain.subarray(POWERS))).toBeGreaterThan(4);
});

test("with Chebyshev nodes and terms of 1, the sum is the derivative of 2·Tₙ(x/2)", () => {
  const heap = new Float64Array(END).fill(1);
  for (let j = 0; j < COUNT; j++) heap[NODES + j] = 2 * Math.cos((Math.PI * (j + 0.5)) / COUNT);
  heap[POINTS] = 2 * Math.cos(0.3);
  plainLagrangeLoops(heap).sums(NODES, TERMS, COUNT, POINTS, MANTISSAS, POWERS, 8);
  expect((heap[MANTISSAS] * UNIT ** heap[POWERS]) / ((COUNT * Math.sin(COUNT * 0.3)) / Math.sin(0.3))).toBeCloseTo(
    1,
    9,
  );
});
