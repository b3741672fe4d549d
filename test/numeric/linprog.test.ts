import { expect, test } from "vitest";
import { linprog } from "../../lib/numeric/linprog.js";

test("the optimum is the best vertex, whatever the scale of each row", async () => {
  for (const scale of [1, 1e-14, 1e18]) {
    const { x, value } = await linprog(
      [-1, -1],
      [
        [scale, 2 * scale],
        [3, 1],
      ],
      [4 * scale, 7],
    );
    expect([...x, value]).toEqual([2, 1, -3].map((expected) => expect.closeTo(expected, 10)));
  }
});

test("unknowns are free unless bounded, and equations hold", async () => {
  expect((await linprog([1], [[-1]], [5])).x).toEqual([-5]);
  expect((await linprog([1, 2], [], [], { Aeq: [[1, 1]], beq: [3], lower: 0, upper: [2, Infinity] })).x).toEqual([
    2, 1,
  ]);
});

test.each([
  [() => linprog([1], [[1]], [1]), /unbounded/],
  [
    () =>
      linprog(
        [1, 1],
        [
          [1, 1],
          [-1, -1],
        ],
        [1, -2],
      ),
    /infeasible/,
  ],
  [() => linprog([1, 1], [[1]], [1]), /A\[0\] has 1 entries/],
  [() => linprog([1], [[1]], [1, 2]), /b has 2 entries/],
  [() => linprog([1], [[1]], [1], { lower: Number.NaN }), /lower must be/],
])("a programme with no answer says why: %#", (call, message) => expect(call()).rejects.toThrow(message));
