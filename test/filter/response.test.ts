import { expect, test } from "vitest";
import * as pb from "../../lib/index.js";
import { expectNear, gap, reference, values } from "./support.js";

const { tf, zpk, sos, freqz, freqs, grpdelay, phasez, residue, residuez } = pb;
const analog = { analog: true };

test("responses of b and a agree with SciPy", () => {
  for (const { b, a, h, delay, phase, step } of reference.ratios) {
    const made = tf(b, a);
    expectNear(values(freqz(made, 5)), h, 1e-12);
    expectNear(grpdelay(made, 5).delay, delay, 1e-9);
    expectNear(
      phasez(made, 5).phase,
      phase.map((angle) => (phase[0] < -3 ? angle + 2 * Math.PI : angle)),
      1e-10,
    );
    expectNear(pb.stepz(made, 10), step, 1e-12);
  }
});

test("responses of classical designs agree with SciPy and 60-digit arithmetic, as roots and as sections", () => {
  for (const one of reference.recursive) {
    const made = zpk(one.z, one.p, one.k, { analog: one.analog });
    for (const form of [made, sos(made.sos, { analog: one.analog })]) {
      expectNear(values((one.analog ? freqs : freqz)(form, one.f)), one.h, 1e-9);
      expectNear(grpdelay(form, one.f).delay, one.delay, 1e-8);
      expectNear(one.analog ? pb.impulseResponse(form, one.t).y : pb.impz(form, 12), one.impulse, 1e-8);
      if (one.analog) expectNear(pb.stepResponse(form, one.t).y, one.step, 1e-8);
    }
  }
});

test("a count of points, taken by FFT, gives what the list of the same frequencies gives", () => {
  const random = pb.randomSource(7);
  const taps = tf(pb.sequence(101, () => random.normal()));
  for (const count of [1, 7, 50, 1031, 2048]) {
    for (const options of [{}, { whole: true, fs: 8000 }]) {
      const fast = JSON.parse(JSON.stringify(freqz(taps, count, options)));
      const direct = freqz(taps, fast.f, options);
      expectNear(values(fast), values(direct), 1e-12);
      expectNear(fast.db, direct.db, 1e-10);
    }
  }
});

test("a pole that a zero cancels leaves no gap, and one that stays gives Infinity rather than NaN", () => {
  const recursive = tf([0.25, 0, 0, 0, -0.25], [1, -1]);
  expectNear(values(freqz(recursive, 8)), values(freqz([0.25, 0.25, 0.25, 0.25], 8)), 1e-14);
  expectNear(grpdelay(recursive, 8).delay, new Array(8).fill(1.5), 1e-14);
  expect(freqz(tf([1], [1, -1]), [0]).mag).toEqual([Infinity]);
});

test("the group delay of a narrow band does not depend on the scale of b", () => {
  const a = [1, -3.9886667604359705, 5.974590745487941, -3.983132731790764, 0.9972270499118658];
  for (const scale of [1, 1e-200, 1e100]) {
    const b = [9.624919213301134e-7, 0, -1.924983842660227e-6, 0, 9.624919213301134e-7].map((value) => value * scale);
    const { delay } = grpdelay(tf(b, a), [0.020520833333333332, 0.020833333333333332, 0.021145833333333332]);
    expectNear(delay, [1462.4119037930807, 1440.4247916235872, 1419.2487229246913], 1e-9);
  }
});

test("each zero on the unit circle delays by half a sample, at and beside its own frequency", () => {
  const f = [0, 0.3, 0.3 + 1e-10, 0.3 + 1e-7, 0.5, 1];
  const taps = [
    [1, -2 * Math.cos(0.3 * Math.PI), 1],
    [1, 1],
    [1, 1],
    [1, -1],
  ].reduce((p, q) => pb.conv(p, q), [1, 0.4]);
  expectNear(
    grpdelay(taps, f).delay,
    grpdelay([1, 0.4], f).delay.map((delay) => delay + 2.5),
    1e-9,
  );
});

test("the phase is unwrapped however coarse the frequencies, and starts from its limit at a null", () => {
  expectNear(phasez(pb.fir1(400, 0.5), [0.1, 0.4]).phase, [-20 * Math.PI, -80 * Math.PI], 1e-12);
  expectNear(phasez(tf([0, 0, 1]), [-0.75, 1.5], { whole: true }).phase, [1.5 * Math.PI, -3 * Math.PI], 1e-14);
  expectNear(phasez(pb.butter(61, 0.3, { type: "high" }), [0]).phase, [Math.PI / 2], 1e-12);
  expectNear(phasez([1, -1], [0, 0.5]).phase, [Math.PI / 2, Math.PI / 4], 1e-12);
  expectNear(phasez(pb.butter(6, 0.2), [0.2, 1]).phase, [-1.5 * Math.PI, -3 * Math.PI], 1e-9);
  expectNear(phasez(pb.butter(9, 5, analog), [5]).phase, [-2.25 * Math.PI], 1e-12);
  expectNear(pb.phasedelay(pb.fir1(400, 0.5), [0, 1000], { fs: 8000 }).delay, [200, 200], 1e-12);
});

test("partial fractions agree with SciPy", () => {
  for (const one of reference.ratios.filter((ratio) => ratio.residue)) {
    for (const [found, expected] of [
      [residuez(tf(one.b, one.a)), one.residuez],
      [residue(tf(one.b, one.a, analog)), one.residue],
    ]) {
      expectNear(
        expected.p.map((pole) => found.r[found.p.findIndex((other) => gap(other, pole) < 1e-9)]),
        expected.r,
        1e-8,
      );
      expectNear(found.k, expected.k, 1e-9);
    }
  }
});

test("repeated poles get a term for each power", () => {
  const { r, p, k, powers } = residue(tf([768], [1, 12, 86, 300, 625], analog));
  expectNear(r, [pb.complex(0, -3), -12, pb.complex(0, 3), -12], 1e-13);
  expectNear(
    p,
    [4, 4, -4, -4].map((im) => pb.complex(-3, im)),
    1e-14,
  );
  expect([k, powers]).toEqual([[], [1, 2, 1, 2]]);
  expectNear(
    pb.impulseResponse(tf([1], [1, 5, 10, 10, 5, 1], analog), [-1, 2]).y,
    [0, (16 * Math.exp(-2)) / 24],
    1e-14,
  );
});

test("the terms of residuez add up to the filter, with repeated poles, delay and direct terms", () => {
  const pole = pb.polar(0.8, 1);
  const poles = [0.9, 0.9, 0.9, pole, pole, pole.conjugate(), pole.conjugate(), 0, 0];
  for (const made of [zpk([2, -1, 0.3], poles, 3), tf([1, 2, 3, 4, 5, 6, 7, 8, 9, 1], pb.poly(poles))]) {
    const { r, p, k, powers } = residuez(made);
    const w = pb.polar(1, -0.4 * Math.PI);
    const total = r.reduce(
      (sum, top, i) => sum.add(top.div(p[i].mul(w).neg().add(1).pow(powers[i]))),
      pb.polyval(k.toReversed(), w),
    );
    expect(Math.max(...powers)).toBe(3);
    expectNear([total], values(freqz(made, [0.4])), 1e-9);
  }
});

test("by default an impulse response lasts until it has died away", () => {
  expect(pb.impz([1, 2, 3])).toEqual([1, 2, 3]);
  expect(pb.impz(tf([1], [1, -0.99])).at(-1)).toBeLessThan(5e-5);
  expect(pb.stepResponse(pb.butter(4, 100, analog)).y.at(-1)).toBeCloseTo(1, 2);
});

test.each(
  [freqz, grpdelay, phasez, pb.phasedelay, pb.zerophase, pb.impz, pb.stepz, residuez].map((call) => [call.name, call]),
)("%s never takes a denominator for something else", (_, call) => {
  for (const a of [[1, -0.5], [1], [1, 0.5, 0.25], [2, 3], [0.5, 0.2], Float64Array.of(1, 1)])
    expect(() => call([1, 1], a)).toThrow(/tf\(b, a\)/);
  expect(() => call([1, 1], [0.2, 0.5], 512)).toThrow(/tf\(b, a\)/);
});

test.each([
  [() => freqz([1, 1], 1), /tf\(b, a\)/],
  [() => freqz([1, 1], 1, 512), /tf\(b, a\)/],
  [() => freqz(tf([1, 1]), [1000]), /\{ fs \}/],
  [() => freqz([1, 1], 0.25), /\[0.25\]/],
  [() => freqz(tf([1], [1, 1], analog)), /freqs/],
  [() => freqs([1], [1, 1]), /analog: true/],
  [() => freqz([[1, 0, 0, 1, 0, 0]]), /sos\(rows\)/],
  [() => pb.impz(tf([1], [1, -2]), 2000), /unstable/],
  [() => pb.stepResponse(pb.butter(90, 1, analog)), /cancel/],
])("a response that cannot be given is refused with a way out (%#)", (call, message) => {
  expect(call).toThrow(message);
});

test("no stable denominator passes for frequencies, however it is scaled", () => {
  const random = pb.randomSource("denominators");
  for (let trial = 0; trial < 500; trial++) {
    const scale = random.uniform(-1, 1);
    const a = pb.poly(pb.sequence(1 + (trial % 4), () => random.uniform(-1, 1))).map((value) => scale * value);
    for (const call of [freqz, grpdelay]) expect(() => call([1, 1], a)).toThrow(/tf\(b, a\)/);
  }
  for (const f of [[0.2, 0.5], [-0.5, 0, 0.5], pb.linspace(-1, 0.9, 20)]) expect(freqz([1, 1], f).f).toEqual(f);
});
