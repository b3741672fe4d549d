import { expect, test } from "vitest";
import { firls, firlsGrid } from "../../../lib/design/fir/index.js";
import { amplitude, expectCallsMatch, expectClose, peakError, reference } from "./compare.js";

const LOWPASS = [1, 1, 0, 0];

test("firls agrees with SciPy's", () => expectCallsMatch(reference.firls, 1e-10));

test("firls and fir2 agree with Octave's", () => expectCallsMatch(reference.octave, 1e-10));

test("firls agrees with 60-digit solutions for all four types, up to condition numbers of 1e12", () => {
  for (const { args, taps, squaredError } of reference.firlsExact) {
    const filter = (firls as any)(...args);
    expectClose(filter.b, taps, 1e-9, JSON.stringify(args));
    expect(filter.squaredError / squaredError, JSON.stringify(args)).toBeCloseTo(1, 5);
  }
});

test.each([200, 201, 350, 1000])("an ill-conditioned lowpass of order %i errs by under 1e-12", (n) => {
  const { b, warnings } = firls(n, [0, 0.2, 0.4, 1], LOWPASS);
  expect(Math.max(peakError(b, 0, 0.2, 1), peakError(b, 0.4, 1, 0))).toBeLessThan(1e-12);
  expect(peakError(b, 0.2, 0.4, 0)).toBeLessThan(1.01);
  expect(warnings).toEqual([expect.stringMatching(/Double precision/)]);
});

test("ill-conditioned antisymmetric designs err by under 1e-12", () => {
  for (const n of [240, 241]) {
    expect(peakError(firls(n, [0.2, 0.8], [1, 1], { type: "hilbert" }).b, 0.2, 0.8, 1, "hilbert")).toBeLessThan(1e-12);
    const { b } = firls(n, [0, 0.5], [0, 0.5], { type: "differentiator" });
    expect(peakError(b, 0, 0.5, (f) => f, "differentiator")).toBeLessThan(1e-12);
  }
});

test("bands far from both ends, whose partial sums grow huge and cancel, still err by under 1e-12", () => {
  const { b } = firls(140, [0.46, 0.56, 0.82, 0.95], LOWPASS, { type: "hilbert", weights: [5, 40] });
  expect(Math.max(peakError(b, 0.46, 0.56, 1, "hilbert"), peakError(b, 0.82, 0.95, 0, "hilbert"))).toBeLessThan(1e-12);
});

test("a very long design over touching bands is the truncated Fourier series", () => {
  const cutoff = 0.000861326442721792;
  const { b } = firls(23220, [0, cutoff, cutoff, 1], LOWPASS);
  expectClose(
    b,
    b.map((_, n) => (n === 11610 ? cutoff : Math.sin(Math.PI * cutoff * (n - 11610)) / (Math.PI * (n - 11610)))),
    1e-12,
  );
});

test("a gap that overshoots is named, and a sound design has no warning", () => {
  expect(firls(199, [0, 0.58, 0.602, 0.72, 0.804, 1], [0, 0, 1, 1, 0, 0]).warnings.join()).toMatch(/0\.72 to 0\.804/);
  expect(firls(100, [0, 0.2, 0.4, 1], LOWPASS).warnings).toEqual([]);
});

test("functions with corners and steps give the same taps as the bands that they describe", () => {
  const byBands = firls(41, [0, 1100, 1100, 1700, 2000, 4000], [1, 1, 1, 0.4, 0, 0], { weights: [1, 1, 9], fs: 8000 });
  const a = [(f) => Math.min(1, 1 - (f - 1100) / 1000), 0];
  expectClose(firls(41, [0, 1700, 2000, 4000], a, { weights: [1, 9], fs: 8000 }).b, byBands.b, 1e-10);
  const stepped = firls(40, [0, 1], (f) => (f < 0.3 ? 1 : 0), { weights: (f) => (f < 0.6 ? 1 : 5) });
  expectClose(stepped.b, firls(40, [0, 0.3, 0.3, 0.6, 0.6, 1], [1, 1, 0, 0, 0, 0], { weights: [1, 1, 5] }).b, 1e-10);
});

// The expected figures of the next three tests are NumPy's.
test("a design on a grid minimises the sum over that grid", () => {
  const k = Array.from({ length: 1001 }, (_, i) => i).filter((i) => i <= 200 || (i >= 300 && i <= 600) || i >= 750);
  const errors = [30, 31].map(
    (n) =>
      firlsGrid(
        n,
        k.map((i) => i / 1000),
        (f) => (f > 0.25 && f < 0.7 ? 1 : 0),
      ).squaredError,
  );
  expectClose(errors, [0.0636343345041, 0.0611875066045], 1e-11);
});

test("a flat design matches the solution by Lagrange multipliers", () => {
  const options = { weights: [1, 5, 1], constraints: [{ f: 0.41, value: 1, flat: 3 }] };
  const { b, squaredError } = firls(30, [0, 0.18, 0.26, 0.56, 0.66, 1], [0, 0, 1, 1, 0, 0], options);
  expectClose(
    b.slice(11, 16),
    [0.0367483864213, -0.14176488768, -0.256830576552, 0.102127982584, 0.407405978884],
    1e-10,
  );
  expect(squaredError).toBeCloseTo(0.00268253459392, 12);
});

test("a Nyquist filter has exact zeros and an exact centre", () => {
  const { b, squaredError } = firls(38, [0, 0.2125, 0.2875, 1], LOWPASS, {
    weights: [1, 4],
    constraints: [{ nyquist: 4 }],
  });
  expect(b.filter((_, n) => n % 4 === 3)).toEqual([0, 0, 0, 0, 0.25, 0, 0, 0, 0]);
  expect(squaredError).toBeCloseTo(0.000450414920136, 12);
});

test("flatness alone gives the maximally flat half-band filter, whose taps are Lagrange's", () => {
  for (const half of [2, 5, 12]) {
    const constraints = [
      { f: 0, value: 1, flat: 2 * half - 1 },
      { f: 1, value: 0, flat: 2 * half - 1 },
    ];
    const { b } = firls(4 * half - 2, [0, 0.3, 0.7, 1], LOWPASS, { constraints });
    const odd = b.map((_, n) => n - 2 * half + 1).filter((m) => m % 2 !== 0);
    const lagrange = odd.map((m) => odd.reduce((product, i) => (i === m ? product : (product * i) / (i - m)), 0.5));
    expectClose(
      b.filter((_, n) => n % 2 === 0),
      lagrange,
      1e-9,
    );
  }
});

test("constraints on derivatives and taps hold for antisymmetric taps, with either sign", () => {
  for (const type of ["hilbert", "differentiator"] as const) {
    const constraints = [
      { f: 0, derivative: 1, value: 1 },
      { f: 0.5, value: 1.5, flat: 2 },
      { tap: 2, value: 0.01 },
    ];
    const { b } = firls(21, [0, 0.8], [0, 2.5], { type, constraints });
    const found = [amplitude(b, 0, type, 1), ...[0, 1, 2].map((m) => amplitude(b, 0.5, type, m)), b[2]];
    expectClose(found, [1, 1.5, 0, 0, 0.01], 1e-12);
  }
});

const constrained = (n, constraints) => () => firls(n, [0, 0.4, 0.6, 1], LOWPASS, { constraints });

test.each([
  [() => firls(30.5, [0, 0.4, 0.5, 1], LOWPASS), /order n must be a whole number/],
  [() => firls(1e6, [0, 0.4, 0.5, 1], LOWPASS), /to 60000/],
  [() => firls(30, [0, 0.5, 0.4, 1], LOWPASS), /f must ascend/],
  [() => firls(30, [0, 400, 500, 1000], LOWPASS), /\{ fs \}/],
  [() => firls(30, [0, 0.4, 1], [1, 1, 0]), /two edges for each band/],
  [() => firls(30, [0, 0.4, 0.5, 1], [1, 0]), /twice/],
  [() => firls(30, [0, 0.4, 0.5, 1], [1, Number.NaN, 0, 0]), /a\[1\]/],
  [() => firls(30, [0, 0.4, 0.5, 1], LOWPASS, { weights: [1, 1, 1, 1] }), /each of the 2 band/],
  [() => firls(30, [0, 0.4, 0.5, 1], LOWPASS, { weights: [1, -1] }), /weights\[1\] must be above 0/],
  [() => firls(30, [0, 0.4, 0.5, 1], LOWPASS, [1, 10] as any), /\{ weights/],
  [() => firls(31, [0, 0.4, 0.5, 1], [0, 0, 1, 1]), /order 30 or 32/],
  [() => firls(30, [0, 0.4, 0.5, 0.5], LOWPASS), /band 2 has no width/],
  [() => firls(30, [0, 0.4], [1, 1], { type: "differentiator" }), /relative: false/],
  [() => firls(30, [0, 1], (f) => Math.sin(1e9 * f)), /too rough/],
  [() => firlsGrid(30, [0, 0.5, 1], [1, 1, 0]), /3 equation\(s\) for 16 unknowns/],
  [constrained(31, [{ f: 1, value: 1 }]), /constraints\[0\] cannot hold/],
  [constrained(30, [{ nyquist: 2 }, { tap: 15, value: 0.4 }]), /constraints\[1\] cannot hold/],
  [constrained(31, [{ nyquist: 2 }]), /even order/],
  [constrained(30, [{ f: 0.1, value: 1, flatt: 2 }]), /no option "flatt"/],
  [constrained(30, { nyquist: 2 }), /must be a list/],
])("a bad least-squares design is refused: %#", (call, message) => expect(call).toThrow(message));
