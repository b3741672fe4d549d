import { expect, test } from "vitest";
import { randomSource } from "../../../lib/numeric/random.js";
import { orthogonalWorkspace, plainOrthogonalLoops } from "../../../lib/numeric/simd/orthogonal.js";

test("the vector recurrence agrees with the plain one to the last bit", () => {
  const random = randomSource(3);
  const plain = Float64Array.from({ length: 4 * 38 + 6 }, () => random.normal());
  const { heap, loops } = orthogonalWorkspace(plain.length);
  expect(String(loops.step)).toContain("native code");
  heap.set(plain);
  for (const { step } of [loops, plainOrthogonalLoops(plain)]) step(0, 38, 76, 114, 152, 38, 0.3, 0.9, -1.7);
  expect(heap.slice(0, plain.length)).toEqual(plain);
});
