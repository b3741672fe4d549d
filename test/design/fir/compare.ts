import { readFileSync } from "node:fs";
import { expect } from "vitest";
import * as fir from "../../../lib/design/fir/index.js";

export const reference = JSON.parse(readFileSync(new URL("../../reference/fir.json", import.meta.url), "utf8"));

export function expectClose(actual, expected, tolerance, label = "") {
  expect(actual.length, label).toBe(expected.length);
  const worst = Array.from(actual).reduce(
    (most: number, value: any, i) => Math.max(most, Math.abs(value - expected[i])),
    0,
  );
  expect(worst, label).toBeLessThanOrEqual(tolerance);
}

export function expectCallsMatch(calls, tolerance) {
  expect(calls.length).toBeGreaterThan(10);
  for (const { name, args, result } of calls) {
    const ours = { ...fir }[name](...args);
    expectClose(ours.b ?? ours, result, tolerance, `${name}(${JSON.stringify(args)})`);
  }
}

/** The real amplitude straight from its definition, or its m-th derivative with respect to ω. */
export function amplitude(taps, f, type?, m = 0) {
  const turn = m - (type === "differentiator" ? 1 : type === "hilbert" ? -1 : 0);
  return taps.reduce((sum, tap, n) => {
    const t = (taps.length - 1) / 2 - n;
    return sum + tap * t ** m * Math.cos(Math.PI * (f * t + turn / 2));
  }, 0);
}

/** The largest |A − desired| from low to high. */
export function peakError(taps, low, high, desired, type?, points = 2000) {
  let worst = 0;
  for (let i = 0; i <= points; i++) {
    const f = low + ((high - low) * i) / points;
    worst = Math.max(
      worst,
      Math.abs(amplitude(taps, f, type) - (typeof desired === "function" ? desired(f) : desired)),
    );
  }
  return worst;
}

export const repeat = (count, value) => Array(count).fill(value);
