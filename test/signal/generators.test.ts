import { expect, test } from "vitest";
import * as p from "../../lib/index.js";
import { expectPicked, reference } from "../reference/running.js";

const { waves } = reference;

test("the periodic waves agree with SciPy", () => {
  const options = { fs: 1000, phase: 0.4 };
  expectPicked(p.sineWave(500, 37.3, options), waves.sine);
  expectPicked(p.squareWave(500, 37.3, { ...options, duty: 0.3 }), waves.square);
  expectPicked(p.triangleWave(500, 37.3, options), waves.triangle);
  expectPicked(p.sawtoothWave(500, 0.0746, { phase: 0.4 }), waves.sawtooth);
});

test.each(["linear", "quadratic", "logarithmic"] as const)("a %s chirp and sweep agree with SciPy", (method) => {
  expectPicked(p.chirp(p.linspace(0, 0.499, 500), 20, 0.499, 310, { method, phase: 0.4 }), waves[method]);
  expectPicked(p.sweep(500, 20, 310, { fs: 1000, method, phase: 0.4 }), waves[method]);
});

test("every cycle of a square wave with a whole period is the same", () => {
  for (const [f, period] of [
    [0.1, 20],
    [0.2, 10],
    [0.02, 100],
    [2 / 14, 14],
    [1 / 49, 98],
    [0.07 / 0.7, 20],
  ]) {
    expect(p.squareWave(5000, f)).toEqual(p.sequence(5000, (n) => (n % period < period / 2 ? 1 : -1)));
  }
});

test.each(["normal", "uniform"] as const)(
  "%s white noise is seeded, and has a flat spectrum at its level",
  (distribution) => {
    const x = p.whiteNoise(60_000, { rms: 3, seed: 4, distribution });
    expect(p.whiteNoise(5, { rms: 3, seed: 4, distribution })).toEqual(x.slice(0, 5));
    expect(p.whiteNoise(5, { rms: 3, seed: 5, distribution })).not.toEqual(x.slice(0, 5));
    for (const density of p.pwelch(x, { window: 16 }).power.slice(1, -1)) expect(density / 9).toBeCloseTo(1, 1);
  },
);

test.each([
  [() => p.sineWave(100, 440), /is 440, beyond Nyquist.*\{ fs \}/],
  [() => p.sweep(100, 0, 440), /f1 is 440/],
  [() => p.sineWave(0.5, 0.1), /count, in samples/],
  [() => p.squareWave(9, 0.1, { duty: 50 }), /not a percentage/],
  [() => p.sweep(9, 0, 1, { method: "logarithmic" }), /cannot touch 0/],
  [() => p.chirp(100 as any, 0, 1, 2), /use sweep/],
  [() => p.unitImpulse(4, 4), /at must be/],
  [() => p.whiteNoise(4, { rms: -20 }), /db2mag/],
  [() => p.mix([1, 2], [1]), /signal 2 has 1 samples/],
])("bad input %# is refused with a way out", (call, message) => {
  expect(call).toThrow(message);
});
