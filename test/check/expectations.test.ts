import { expect, test } from "vitest";
import { FIGURES_TYPE } from "../../lib/check/reproduce.js";
import { DISPLAY } from "../../lib/display/bundle.js";
import * as passband from "../../lib/index.js";

const { butter, check, complex, ellip, firpm, reproduce, tf, zpk } = passband;
const { expectClose, expectLinearPhase, expectMeets, expectResponse, expectRoots, expectSamples } = passband;
const spec = { pass: 0.45, stop: 0.55, ripple: 0.2, attenuation: 60 };
const lowpass = (weights, gain = 1) => firpm(52, [0, 0.45, 0.55, 1], [gain, gain, 0, 0], { weights });

test("any right answer passes, whatever its container or form", () => {
  expectClose({ y: new Float64Array([1, 2]), z: { re: 3, im: 0 }, extra: 1 }, { y: [1, 2], z: 3 });
  expectClose(1000.5, 1000, { relative: 1e-3 });
  expectRoots([complex(0, -1), 2, complex(0, 1)], [2, complex(0, 1), complex(0, -1)]);
  expectResponse({ b: [2, 2], a: [2, -1] }, zpk([-1], [0.5], 1));
  expect(expectMeets(Float64Array.from(lowpass([1, 11.4]).b), spec).order).toBe(52);
});

test.each([
  [() => expectClose(undefined, 1, { what: "y" }), /^y is undefined\. Is the answer written/],
  [() => expectClose([1, NaN], [1, 2], { what: "y" }), /^y\[1\] is NaN/],
  [() => expectClose(Infinity, 1), /finite number/],
  [() => expectClose("1", 1), /finite number, but is "1"/],
  [() => expectClose(1, true), /should be true, but is 1/],
  [() => expectClose([1], [1, 2]), /has length 1, but should have 2/],
  [() => expectClose(new Array(2), [0, 0]), /\[0\] is undefined/],
  [
    () => expectClose({ a: { b: 1.0000001 } }, { a: { b: 1 } }, { what: "x" }),
    /x\.a\.b is 1\.0000001, but should be 1\./,
  ],
  [() => expectClose([-1, -2, -4], [1, 2, 4]), /wrong sign/],
  [() => expectClose([2, 4, 8], [1, 2, 4]), /2 times what it should be/],
  [() => expectClose([4, 2, 1], [1, 2, 4]), /reverse order/],
  [() => expectClose([0, 1, 2, 7], [1, 2, 7, 3]), /one index too late/],
  [() => expectClose(9, 6, { mistakes: { "A square.": 9 }, advice: "Other." }), /be 6\. A square\.$/],
  [() => expectClose(8, 6, { mistakes: { "A square.": 9 }, advice: "Other." }), /be 6\. Other\.$/],
  [() => expectRoots([1, 2], [1, 1]), /should include 1, but the nearest to spare is 2/],
  [() => expectSamples(3, "y"), /should be an array/],
  [() => expectLinearPhase([1, 2, 3], "h"), /neither symmetric nor antisymmetric/],
  [() => expectLinearPhase(butter(2, 0.5), "h"), /FIR/],
  [() => expectResponse([1, 2], [2, 1]), /right gain, but its phase/],
  [() => expectResponse(butter(4, 0.0001), butter(4, 0.00011)), /has a gain of/],
  [() => expectResponse(butter(2, 0.5, { analog: true }), butter(2, 0.5)), /is analog, but should be digital/],
  [
    () => expectMeets(lowpass([11.4, 1]), spec),
    /only [\d.]+ dB down at .*60 dB is needed.*passband's error is .*weights/,
  ],
  [() => expectMeets(lowpass([1, 300]), spec), /below its peak at .*0\.2 dB is allowed.*stopband's error/],
  [() => expectMeets(lowpass([1, 11.4], 2), spec), /peak gain is 2/],
  [() => expectMeets(tf([1], [1, -2]), spec), /unstable/],
  [() => expectMeets([0], spec), /./],
  [() => expectMeets(ellip(12, 0.2, 60, 0.45), spec, { maxOrder: 7 }), /at order 12, but order 7 is enough/],
])("a wrong answer is told what is wrong: %s", (attempt, message) => {
  expect(attempt).toThrow(expect.objectContaining({ name: "CheckError", message: expect.stringMatching(message) }));
});

test("a passed check shows as words, which nbgrader cannot take for partial credit", async () => {
  expect(check("1", () => 0.5)[DISPLAY]()).toEqual({ "text/plain": "✓ Passed: 1" });
  await expect(check("later", async () => passband.fail("No."))).rejects.toThrow("No.");
});

test.each([
  ["filter([1], x)", true],
  ["(0, exports.filter)([1], x)", true],
  ["x.filter(Boolean)", false],
  ["x /* not filter(h, x) */", false],
  ["(() => { const filter = (y) => y; return filter(x); })()", false],
])("in a notebook, %s calls a forbidden filter(): %s", (code, refused) => {
  const run = () => check("t", () => {}, { forbid: ["filter"], answers: [new Function("x", `return ${code}`)] });
  if (refused) expect(run).toThrow(/calls the library's filter/);
  else expect(run().passed).toBe(true);
});

test("reproduce keeps the computed figures unrounded, and shows the printed ones beside them", () => {
  const bundle = reproduce("isen-2.26", { rippleDb: Math.PI, taps: new Float64Array([1, 2]) }, { rippleDb: 3.1 })[
    DISPLAY
  ]();
  expect(bundle[FIGURES_TYPE]).toEqual({ id: "isen-2.26", figures: { rippleDb: Math.PI, taps: [1, 2] } });
  expect(bundle["text/plain"]).toMatch(/Isen, Example 2\.26.*ripple \(dB\)\s+3\.14159\s+3\.1\n/s);
  expect(() => reproduce("x", { a: NaN })).toThrow(/computed\.a must be a finite number/);
  expect(() => reproduce("x", { a: 1 }, { b: 1 })).toThrow(/no such figure/);
});
