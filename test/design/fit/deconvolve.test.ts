import { expect, test } from "vitest";
import { conv, deconv, identifyFir, randomSource, sequence } from "../../../lib/index.js";
import reference from "../../reference/iir.json";
import { expectNear } from "../iir/compare.js";

const random = randomSource(8);
const noise = (count: number) => sequence(count, () => random.normal());

test("quotient and remainder match Octave's", () => {
  for (const { x, y, q, r } of reference.sequences) {
    const found = deconv(x, y.slice(0, 4));
    expect([found.q.length, found.r.length]).toEqual([q.length, r.length]);
    expectNear([...found.q, ...found.r], [...q, ...r], 1e-13);
  }
});

test("{ length } recovers an input from an output that was cut short", () => {
  const { q, r } = deconv([2, -3, 3.5, 5, -2, -1.25, 0.5], [2, 1, -0.5], { length: 7 });
  expect(q).toEqual([1, -2, 3, 0.5, -0.5, -0.25, 0.25]);
  expect(r).toEqual([0, 0, 0, 0, 0, 0, 0]);
});

test("a divisor longer than the dividend leaves it all as remainder", () => {
  expect(deconv([1, 2], [1, 2, 3])).toEqual({ q: [0], r: [1, 2] });
});

test("a division that overflows points to least squares, which succeeds", () => {
  expect(() => deconv(noise(2000), [1, -3])).toThrow(/overflows.*identifyFir/);
  const x = noise(200);
  expectNear(identifyFir([1, -3], conv([1, -3], x), 199).b, x, 1e-12);
  expect(() => deconv([1, 2], [0, 1])).toThrow(/h\[0\] is 0/);
});

test("identifyFir is exact for a coloured input, wherever the record of the output ends", () => {
  const [taps, x] = [noise(12), conv(noise(60), [1, 0.9, 0.5])];
  for (const end of [40, x.length, x.length + 11]) {
    expectNear(identifyFir(x, conv(x, taps).slice(0, end), 11).b, taps, 1e-10);
  }
});

test("noise as strong as the input averages out of the correlations", () => {
  const [taps, x] = [[1, -0.5, 0.25], noise(40_000)];
  const y = conv(x, taps).map((value) => value + random.normal());
  expectNear(identifyFir(x, y, 2).b, taps, 4 / Math.sqrt(40_000));
});

test("an input or a record that cannot fix the taps is refused", () => {
  expect(() => identifyFir([0, 0, 0], [1, 2, 3], 1)).toThrow(/too few frequencies/);
  expect(() => identifyFir([1, 2], [1, 2], 5)).toThrow(/cannot determine 6 taps/);
});
