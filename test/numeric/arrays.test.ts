import { expect, test } from "vitest";
import { db2mag, dot, linspace, logspace, mag2db, rms, sequence, sinc, unwrap } from "../../lib/index.js";
import { expectNear } from "../filter/support.js";

test("linspace ends exactly on its last value", () => {
  expect(linspace(0.1, 0.7, 7).at(-1)).toBe(0.7);
});

test("unwrap recovers a ramp from its principal angles", () => {
  const ramp = sequence(50, (n) => -2.5 * n);
  expectNear(unwrap(ramp.map((angle) => Math.atan2(Math.sin(angle), Math.cos(angle)))), ramp, 1e-15);
});

test("sinc is exactly 0 at integers and has the right sign between them", () => {
  expect([-3, 1, 1e6].map(sinc)).toEqual([0, 0, 0]);
  expectNear([-1.5, 2.5].map(sinc), [-1 / (1.5 * Math.PI), 1 / (2.5 * Math.PI)], 1e-15);
});

test("decibels convert both ways, silence included, and rms does not overflow", () => {
  expectNear(db2mag(mag2db(Float64Array.of(0, 0.1, 3))), [0, 0.1, 3], 1e-15);
  expect(rms([1e200, -1e200])).toBe(1e200);
});

test("bad arguments are refused by name", () => {
  expect(() => sequence(2.5, (n) => n)).toThrow(/count.*whole/);
  expect(() => logspace(10, 1000)).toThrow(/Math.log10/);
  expect(() => dot([1], [1, 2])).toThrow(/equally long/);
});
