import { expect, test } from "vitest";
import { fir1, firwindow, hamming, kaiser, kaiserord, rectwin } from "../../../lib/design/fir/index.js";
import { expectCallsMatch, expectClose, peakError, reference } from "./compare.js";

test("fir1 agrees with SciPy's firwin for one to five cutoffs", () => expectCallsMatch(reference.fir1, 1e-13));

test("fir1 takes cutoffs in Hz, and two of them make a bandpass", () => {
  expectClose(fir1(40, [1000, 2000], { fs: 8000 }).b, fir1(40, [0.25, 0.5], { type: "bandpass" }).b, 0);
});

test("firwindow gives the textbook taps of Hilbert transformers and differentiators", () => {
  const ideal = (n, a, type) => firwindow(n, [0, 1], a, { type, window: rectwin(n + 1) }).b;
  const formula = (n, tap) => Array.from({ length: n + 1 }, (_, k) => (k === n / 2 ? 0 : tap(k - n / 2)));
  for (const n of [18, 19]) {
    expectClose(
      ideal(n, [1, 1], "hilbert"),
      formula(n, (m) => (1 - Math.cos(Math.PI * m)) / (Math.PI * m)),
      1e-15,
    );
    const slope = formula(n, (m) => Math.cos(Math.PI * m) / m - Math.sin(Math.PI * m) / (Math.PI * m * m));
    expectClose(ideal(n, [0, Math.PI], "differentiator"), slope, 1e-14);
  }
});

test("firwindow bridges a gap by a straight line, which multiplies the ideal taps by a sinc", () => {
  const sinc = (x) => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));
  const expected = hamming(31).map((w, k) => w * 0.4 * sinc(0.4 * (k - 15)) * sinc(0.1 * (k - 15)));
  expectClose(firwindow(30, [0, 0.3, 0.5, 1], [1, 1, 0, 0]).b, expected, 1e-15);
});

test("kaiserord agrees with SciPy's", () => {
  for (const { f, dev, n, beta } of reference.kaiserord) {
    const estimate = kaiserord(f, [1, 0], [0.5, dev]);
    expect(estimate.n).toBe(n);
    expect(estimate.beta).toBeCloseTo(beta, 12);
  }
});

test.each([
  [[0.2, 0.3], [0, 1], "high"],
  [[0.2, 0.3, 0.6, 0.75], [0, 1, 0], "bandpass"],
  [[0.2, 0.3, 0.6, 0.75], [1, 0, 1], "stop"],
  [[0.1, 0.2, 0.4, 0.5, 0.7, 0.8], [0, 1, 0, 1], "DC-0"],
  [[0.1, 0.2, 0.4, 0.5, 0.7, 0.8], [1, 0, 1, 0], "DC-1"],
])("kaiserord's estimate for %j, %j goes straight into fir1 and comes within 3 dB", (f, a, shape) => {
  const { n, wn, beta, type } = kaiserord(
    f,
    a,
    a.map(() => 0.001),
  );
  expect(type).toBe(shape);
  const { b } = fir1(n, wn, { type, window: kaiser(n + 1, beta), scale: false });
  const edges = [0, ...f, 1];
  for (const [i, level] of a.entries())
    expect(peakError(b, edges[2 * i], edges[2 * i + 1], level)).toBeLessThan(0.001 * Math.SQRT2);
});

test.each([
  [() => fir1(31, 0.5, { type: "high" }), /always 0 at Nyquist.*order 30 or 32/],
  [() => fir1(-2, 0.5), /order n/],
  [() => fir1(30, 1000), /Hz.*\{ fs \}/],
  [() => fir1(30, [0.5, 0.2]), /wn must ascend/],
  [() => fir1(30, 1), /wn must ascend strictly between 0 and Nyquist/],
  [() => fir1(30, 0.5, { type: "stop" }), /needs 2 cutoff/],
  [() => fir1(30, 0.5, "high" as any), /options come last/],
  [() => fir1(30, 0.5, { window: hamming(30) }), /n \+ 1/],
  [() => fir1(30, 0.5, { window: "hann" as any }), /hann\(31\)/],
  [() => fir1(1, 0.5, { window: [0, 0] }), /no gain/],
  [() => kaiserord([0, 0.4, 0.5, 1], [1, 0], [0.1, 0.1]), /Leave out 0 and Nyquist/],
  [() => kaiserord([0.4, 0.4], [1, 0], [0.1, 0.1]), /room for each transition/],
  [() => kaiserord([0.4, 0.5], [1, 0], [0.1, 60]), /not dB/],
  [() => kaiserord([0.4, 0.5], [1, 0.5], [0.1, 0.1]), /alternate/],
])("a bad window design is refused: %#", (call, message) => expect(call).toThrow(message));
