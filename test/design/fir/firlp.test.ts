import { expect, test } from "vitest";
import { firlp } from "../../../lib/design/fir/index.js";
import { firpm } from "../../../lib/design/fir/remez/index.js";
import { expectClose, peakError, reference } from "./compare.js";

test.each<any[]>([
  [30, [0, 0.2, 0.3, 0.6, 0.75, 1], [0, 0, 1, 1, 0, 0], {}],
  [41, [0, 0.4, 0.5, 1], [1, 1, 0, 0], { weights: [1, 30] }],
  [28, [0.1, 0.9], [1, 1], { type: "hilbert" }],
  [31, [0, 0.4, 0.5, 1], [0, 0.4, 0, 0], { type: "differentiator" }],
  [80, [0, 0.2, 0.4, 1], [1, 1, 0, 0], {}],
])("the programme and the Remez exchange find the same optimum at order %i", async (n, f, a, options) => {
  const [programmed, exchanged] = [await firlp(n, f, a, options), firpm(n, f, a, options)];
  expect(programmed.delta / exchanged.delta).toBeCloseTo(1, 3);
  expectClose(programmed.b, exchanged.b, 1e-4);
});

test("a minimax Nyquist filter reaches SciPy's optimum, and delta is its true peak", async () => {
  for (const { n, m, f, delta } of reference.nyquistMinimax) {
    const filter = await firlp(n, f, [1, 1, 0, 0], { constraints: [{ nyquist: m }] });
    expect(filter.delta / delta).toBeCloseTo(1, 3);
    expect(Math.max(peakError(filter.b, 0, f[1], 1), peakError(filter.b, f[2], 1, 0)) / filter.delta).toBeCloseTo(1, 3);
    expect([filter.b[n / 2], filter.b[n / 2 + m]]).toEqual([1 / m, 0]);
  }
});

test("constraints that leave nothing free still give their filter", async () => {
  const constraints = [
    { f: 0, value: 1 },
    { f: 1, value: 0 },
  ];
  expectClose((await firlp(2, [0, 0.2, 0.8, 1], [1, 1, 0, 0], { constraints })).b, [0.25, 0.5, 0.25], 1e-15);
});

test("a jump between touching bands is refused", async () => {
  await expect(firlp(20, [0, 0.37, 0.37, 1], [1, 1, 0, 0])).rejects.toThrow(/0\.37.*transition band/);
});
