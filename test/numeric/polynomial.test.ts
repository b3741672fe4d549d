import { expect, test } from "vitest";
import {
  butter,
  complex,
  conv,
  fir1,
  kaiser,
  polar,
  poly,
  polyval,
  randomSource,
  roots,
  sequence,
} from "../../lib/index.js";
import { expectNear, gap, reference } from "../filter/support.js";

test("roots match 60-digit arithmetic, also where they crowd or span many decades", () => {
  for (const { p, roots: expected } of reference.roots) {
    const found = roots(p);
    expect(found.length).toBe(expected.length);
    for (const root of expected)
      expect(Math.min(...found.map((one) => gap(one, root))) / gap(root, 0)).toBeLessThan(1e-13);
  }
});

test("each complex root is followed by its exact conjugate, and a real root has no imaginary part", () => {
  const random = randomSource(1);
  for (let degree = 1; degree < 60; degree++) {
    const found = roots(sequence(degree + 1, () => random.normal()));
    found.forEach(({ re, im }, i) => {
      if (im > 0) expect([found[i + 1].re, found[i + 1].im]).toEqual([re, -im]);
    });
    expect(found.filter(({ im }) => im === 0).length % 2).toBe(degree % 2);
  }
});

test("a multiple root comes back as one value repeated, even from rounded coefficients", () => {
  expect(roots([1, -9, 27, -27]).map(({ re, im }) => [re, im])).toEqual(new Array(3).fill([3, 0]));
  for (const order of [3, 5, 8, 12, 20, 30]) expectNear(roots(butter(order, 0.3).b), new Array(order).fill(-1), 1e-12);
  const random = randomSource(2);
  for (let trial = 0; trial < 100; trial++) {
    const [pair, real] = [polar(random.uniform(0.5, 1), random.uniform(0.5, 2.5)), random.uniform(-2, 2)];
    const given = [
      ...sequence(random.integer(1, 4), () => [pair, pair.conjugate()]).flat(),
      ...new Array(random.integer(1, 5)).fill(real),
    ];
    const found = roots(poly(given));
    expect(new Set(found.map(({ re, im }) => `${re} ${im}`)).size).toBe(3);
    for (const root of given) expect(Math.min(...found.map((one) => gap(one, root)))).toBeLessThan(1e-9);
  }
});

test("close but distinct roots stay apart", () => {
  expectNear(roots(poly([1 + 2 ** -16, 1, -0.5])), [1 + 2 ** -16, 1, -0.5], 1e-15);
});

test("poly of roots gives back the taps of long filters, end taps of 1e-18 and flat zeros included", () => {
  const flat = sequence(6, () => [1, 1]).reduce((p, q) => conv(p, q), fir1(40, 0.3).b);
  for (const taps of [fir1(150, 0.44, { window: kaiser(151, 10) }).b, fir1(200, 0.5).b, fir1(1000, 0.21).b, flat]) {
    const start = taps.findIndex((tap) => tap !== 0);
    expectNear(
      poly(roots(taps)).map((value) => value * taps[start]),
      taps.slice(start),
      1e-11,
    );
  }
});

test("the roots of zⁿ − 1 lie on the unit circle", () => {
  expectNear(
    roots([1, ...new Array(599).fill(0), -1]).map((root) => root.abs()),
    new Array(600).fill(1),
    1e-15,
  );
});

test("a polynomial in a power of x, such as a long echo's, has all its roots", () => {
  expect(roots([1, ...new Array(22049).fill(0), -0.5]).length).toBe(22050);
  for (const g of [2, 3, 4, 7]) {
    const p = [1, -0.5, 2, 3, -1, 0.25].flatMap((value, k) => [...new Array(k === 0 ? 0 : g - 1).fill(0), value]);
    expectNear(poly(roots(p)), p, 1e-13);
  }
});

test("leading zeros lower the degree, trailing ones are roots at 0, and extreme scales are kept", () => {
  expectNear(roots([0, 0, 1, -2, 0]), [2, 0], 0);
  expect(roots([5])).toEqual([]);
  expect(roots([0, 0])).toEqual([]);
  expectNear(roots([1e-200, 1, -3, 2]).slice(1), [2, 1], 1e-15);
  expectNear(roots([1e-200, 1, -3, 2]).slice(0, 1), [-1e200], 1e-15);
  expectNear(roots([1e300, -6e300, 11e300, -6e300]), [3, 2, 1], 1e-14);
});

test("polyval takes real, complex and listed points", () => {
  expect(polyval([2, 0, -1], [0, 1, 2])).toEqual([-1, 1, 7]);
  expectNear([polyval([1, 2, 2], complex(-1, 1))], [0], 0);
});

test("bad polynomials are refused by name", () => {
  expect(() => roots([1, Number.NaN])).toThrow(/p\[1\].*NaN/);
  expect(() => roots(new Array(20002).fill(1))).toThrow(/limit is 20000/);
  expect(() => poly([complex(1, 2)])).toThrow(/no conjugate.*complex\(1, -2\)/);
  expect(() => poly([1e200, 1e200])).toThrow(/overflow/);
});
