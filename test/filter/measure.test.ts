import { expect, test } from "vitest";
import * as pb from "../../lib/index.js";
import { expectNear, randomFilter, reference } from "./support.js";

const { measure, gainRange, gainCrossings, tf, zpk } = pb;

test("ripple, attenuation and peak agree with a polished search of SciPy's response, in every shape", () => {
  for (const one of [...reference.recursive, ...reference.fir]) {
    const found = measure(one.b ?? zpk(one.z, one.p, one.k, { analog: one.analog }), one.spec);
    expect(found.peak).toBeCloseTo(one.peak, 9);
    expect(found.ripple).toBeCloseTo(one.ripple, 7);
    expect(found.attenuation).toBeCloseTo(one.attenuation, 5);
  }
});

test("no sample of a fine grid lies beyond the extremes, which the response does reach", () => {
  const random = pb.randomSource(8);
  for (let trial = 0; trial < 150; trial++) {
    const made =
      trial % 3 === 0
        ? tf(pb.sequence(random.integer(2, 200), () => random.normal()))
        : randomFilter(random, { analog: trial % 3 === 1 });
    const band = [random.uniform(0, 0.5), random.uniform(0.5, 1)];
    const gains = (f) => (made.analog ? pb.freqs : pb.freqz)(made, f).mag;
    const { min, max, minAt, maxAt } = gainRange(made, band);
    const sampled = gains(pb.linspace(...band, 3000));
    expect(Math.max(...sampled)).toBeLessThanOrEqual(max * (1 + 1e-11));
    expect(Math.min(...sampled)).toBeGreaterThanOrEqual(min - 1e-11 * max);
    expectNear(gains([minAt, maxAt]), [min, max], 1e-11);
  }
});

test("a resonance far narrower than any grid is found", () => {
  const [radius, angle] = [1 - 2 ** -30, 1];
  const pole = pb.polar(radius, angle);
  expectNear([gainRange(zpk([], [pole, pole.conjugate()], 1)).max], [1 / ((1 - radius ** 2) * Math.sin(angle))], 1e-6);
});

test("the crowded sidelobes of a Dolph-Chebyshev window measure as designed, 160 dB down", () => {
  const [length, db] = [2001, 160];
  const edge = (2 / Math.PI) * Math.acos(1 / Math.cosh(Math.acosh(10 ** (db / 20)) / (length - 1)));
  const taps = pb.chebwin(length, db);
  expect(pb.mag2db(pb.sum(taps) / gainRange(taps, [edge * 1.001, edge * 1.02]).max)).toBeCloseTo(db, 2);
});

test("a design that meets its edges exactly passes, however narrow, and a hair more fails", () => {
  for (const scale of [1, 1e-2, 1e-5]) {
    const spec = {
      pass: [2000 * scale, 2100 * scale],
      stop: [1900 * scale, 2200 * scale],
      ripple: 0.1,
      attenuation: 80,
      fs: 8000,
    };
    const { n, wn } = pb.ellipord(spec.pass, spec.stop, 0.1, 80, { fs: 8000 });
    const made = pb.ellip(n, 0.1, 80, wn, { type: "bandpass", fs: 8000 });
    expect(measure(made, spec).meets).toBe(true);
    expectNear(measure(made, spec).passEdge, spec.pass, 1e-8);
    expect(measure(made, { ...spec, ripple: 0.09999 }).meets).toBe(false);
    expect(measure(made, { ...spec, attenuation: 80.001 }).meets).toBe(false);
  }
});

test("the true edges of a Butterworth filter follow its formula, inside or outside the specified ones", () => {
  const edge = (db) => 10 * (10 ** (db / 10) - 1) ** (1 / 8);
  for (const [pass, stop] of [
    [5, 50],
    [12, 20],
  ]) {
    const { passEdge, stopEdge } = measure(pb.butter(4, 10, { analog: true }), {
      pass,
      stop,
      ripple: 1,
      attenuation: 40,
      analog: true,
    });
    expectNear([passEdge, stopEdge], [edge(1), edge(40)], 1e-12);
  }
});

test("a stopband that only just touches its limit has its edge at the first touch", () => {
  const { stopEdge } = measure(pb.cheby2(6, 50, 0.4), { pass: 0.2, stop: 0.6, ripple: 1, attenuation: 50 });
  expect(stopEdge).toBeCloseTo(0.4, 6);
});

test("an unstable filter, or one that passes nothing, meets no specification", () => {
  const spec = { pass: 0.2, stop: 0.6, ripple: 3.1, attenuation: 20 };
  const sound = pb.butter(4, 0.2);
  expect(measure(sound, spec).meets).toBe(true);
  expect(
    measure(
      zpk(
        sound.zeros,
        sound.poles.map((pole) => pole.inverse()),
        1,
      ),
      spec,
    ),
  ).toMatchObject({ meets: false, stable: false });
  expect(measure([0, 0], spec)).toMatchObject({ meets: false, attenuation: 0 });
  expect(measure(tf([1], [1, -1]), spec)).toMatchObject({ meets: false, peak: Infinity });
});

test("gainCrossings finds both half-power points of a band, and of a peak that barely rises through", () => {
  expectNear(
    gainCrossings(pb.butter(3, [100, 101], { type: "bandpass", fs: 8000 }), Math.SQRT1_2, { fs: 8000 }),
    [100, 101],
    1e-11,
  );
  const resonant = tf([1, 0.5], [1, -0.9, 0.5]);
  expect(gainCrossings(resonant, 3.60635395868 - 1e-7).length).toBe(2);
  expect(gainCrossings(resonant, 3.60635395868 + 1e-7)).toEqual([]);
});

test("deviations count from the peak gain, and convert back", () => {
  const { pass, stop } = pb.deviations(0.5, 60);
  expectNear([pass, 10 * stop], [0.02877436833, 0.01028774368], 1e-9);
  expectNear(Object.values(pb.deviationsToDb(pass, stop)), [0.5, 60], 1e-14);
});

test.each([
  [{ pass: 1000, stop: 2000 }, /add fs/],
  [{ ripple: 60, attenuation: 1 }, /Rp.*Rs/],
  [{ stop: 0.2 }, /transition band/],
  [{ pass: [0.2, 0.5], stop: [0.3, 0.6] }, /strictly inside/],
  [{ pass: [0.5, 0.2] }, /rising/],
  [{ ripple: Number.NaN }, /ripple.*NaN/],
  [{ atenuation: 3 }, /no field "atenuation"/],
  [{ analog: true }, /filter is digital/],
])("a bad specification is refused with its cause: %j", (change, message) => {
  expect(() => measure([1, 1], { pass: 0.2, stop: 0.3, ripple: 1, attenuation: 40, ...change })).toThrow(message);
});
