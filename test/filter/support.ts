import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { polar, zpk } from "../../lib/index.js";

export const reference = JSON.parse(readFileSync(new URL("../reference/analysis.json", import.meta.url), "utf8"));

const parts = (value) => (typeof value === "number" ? [value, 0] : [value.re, value.im]);
export const gap = (u, v) => Math.hypot(parts(u)[0] - parts(v)[0], parts(u)[1] - parts(v)[1]);
export const values = ({ re, im }) => re.map((x, k) => ({ re: x, im: im[k] }));

/** Real or complex lists agree to `tolerance`, relative to the largest expected value. */
export function expectNear(actual, expected, tolerance) {
  expect(actual.length).toBe(expected.length);
  const scale = Math.max(0, ...Array.from(expected, (value) => gap(value, 0))) || 1;
  const worst = Math.max(0, ...Array.from(expected, (value, k) => gap(actual[k], value)));
  expect(worst / scale).toBeLessThanOrEqual(tolerance);
}

/** A filter with conjugate pairs and real roots anywhere within the given radii. */
export function randomFilter(random, { analog = false, zeroRadius = 2 } = {}) {
  const some = (radius, stable) => {
    const pairs = Array.from({ length: random.integer(0, 4) }, () =>
      polar(random.uniform(0.1, radius), random.uniform(stable ? 1.7 : 0.1, 3)),
    );
    const reals = Array.from({ length: random.integer(0, 3) }, () => random.uniform(-radius, stable ? -0.1 : radius));
    return [...pairs, ...pairs.map((root) => root.conjugate()), ...reals];
  };
  return zpk(some(zeroRadius, false), some(0.95, analog), random.uniform(-3, 3), { analog });
}
