import { expect, test } from "vitest";
import { ellipdeg, ellipj, ellipke, ellipticF } from "../../lib/index.js";
import reference from "../reference/iir.json";

test.each(reference.elliptic_functions)("integrals and Jacobi functions match mpmath at m = $m", (known) => {
  const { m, points } = known;
  expect(ellipke(m).k / known.k).toBeCloseTo(1, 14);
  expect(ellipke(m).e / known.e).toBeCloseTo(1, 13);
  points.forEach((u, i) => {
    for (const name of ["sn", "cn", "dn"] as const) expect(ellipj(u, m)[name] / known[name][i]).toBeCloseTo(1, 11);
    expect(ellipticF(u, m) / known.incomplete[i]).toBeCloseTo(1, 13);
  });
});

test("at m = 1 the functions are hyperbolic, and K is infinite", () => {
  expect(ellipke(1)).toEqual({ k: Infinity, e: 1 });
  expect(ellipj(2, 1).sn).toBe(Math.tanh(2));
  expect(ellipj(2, 1).dn).toBeCloseTo(ellipj(2, 1 - 1e-14).dn, 12);
  expect(ellipticF(1, 1)).toBeCloseTo(Math.atanh(Math.sin(1)), 14);
});

test("the incomplete integral passes smoothly through K at each right angle", () => {
  for (const quarters of [-3, -1, 1, 2, 3, 5]) {
    expect(ellipticF((quarters * Math.PI) / 2, 0.7)).toBeCloseTo(quarters * ellipke(0.7).k, 13);
  }
});

test("the degree equation's solution matches mpmath", () => {
  for (const { args, k1, k } of reference.elliptic_prototypes) expect(ellipdeg(args[0], k1) / k).toBeCloseTo(1, 13);
});

test("a parameter outside 0 to 1 is refused", () => {
  expect(() => ellipke(1.2)).toThrow(/ellipke: the parameter m.*1\.2/);
  expect(() => ellipj(1, -0.1)).toThrow(/from 0 to 1/);
  expect(() => ellipj(Number.NaN, 0.5)).toThrow(/u must be a finite number/);
  expect(() => ellipdeg(3, 1)).toThrow(/k1/);
});
