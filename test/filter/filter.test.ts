import { expect, test } from "vitest";
import { withDetails } from "../../lib/filter/filter.js";
import * as pb from "../../lib/index.js";
import { expectNear, randomFilter, values } from "./support.js";

const { tf, zpk, sos, freqz, freqs, butter, ellip, complex, filterFromJSON } = pb;
const at = (filter) => values((filter.analog ? freqs : freqz)(filter, [0.05, 0.3, 0.62, 0.9]));
const shown = (filter) => filter[Symbol.for("Jupyter.display")]();

test("every form of a filter has the same response and order, digital or analog", () => {
  const random = pb.randomSource(5);
  for (let trial = 0; trial < 300; trial++) {
    const options = { analog: trial % 3 === 0 };
    const made = randomFilter(random, options);
    const [ratio, chain] = [tf(made.b, made.a, options), sos(made.sos, options)];
    const again = [ratio, chain].flatMap((one) => [
      zpk(one.zeros, one.poles, one.gain, options),
      sos(one.sos, options),
      tf(one.b, one.a, options),
    ]);
    for (const form of [ratio, chain, ...again]) {
      expectNear(at(form), at(made), 1e-8);
      expect(form.order).toBe(made.order);
    }
    if (made.poles.length === made.order) expect(made.sos.length).toBe(Math.max(Math.ceil(made.order / 2), 1));
  }
});

test("a pure delay survives every conversion", () => {
  for (const made of [tf([0, 0, 0, 1, 0.5]), tf([0, 0, 0, 0, 0, 2], [1, -0.5])]) {
    expectNear(sos(made.sos).b, made.b, 1e-15);
    expectNear(zpk(made.zeros, made.poles, made.gain).b, made.b, 1e-15);
  }
});

test("sections pair each pole with its nearest zero, and the sharpest runs last", () => {
  const rows = ellip(8, 0.5, 60, 0.3).sos;
  const rising = (list) => list.toSorted((u, v) => u - v);
  const [radii, zeroAngles] = [rows.map((row) => row[5]), rows.map((row) => Math.acos(-row[1] / row[0] / 2))];
  expect(radii).toEqual(rising(radii));
  expect(zeroAngles).toEqual(rising(zeroAngles).reverse());
});

test("the sections of a long FIR filter reproduce its taps", () => {
  const taps = pb.fir1(300, 0.3).b;
  expectNear(pb.impz(sos(tf(taps).sos), 301), taps, 1e-10);
});

test("a gain below the smallest double is spread over the sections, and never returned as 0", () => {
  const narrow = butter(100, [0.001, 0.0012], { type: "bandpass" });
  for (const form of [narrow, sos(narrow.sos)]) expect(freqz(form, [0.0010954451330296969]).mag[0]).toBeCloseTo(1, 6);
  expect(() => narrow.gain).toThrow(/underflow.*sos/);
  expect(() => narrow.b).toThrow(/underflow.*sos/);
});

test("an analog filter whose polynomials overflow keeps its roots and sections", () => {
  const microwave = ellip(30, 0.5, 30, [144513262065.1305, 187867240684.66962], { type: "bandpass", analog: true });
  const w = [20, 24, 26, 29, 32].map((ghz) => 2e9 * Math.PI * ghz);
  for (const form of [microwave, sos(microwave.sos, { analog: true })]) {
    expectNear(
      freqs(form, w).db,
      [-38.41545678590953, -0.497695243101015, -0.47213645239107543, -0.3236158617253057, -30.158997553411336],
      1e-6,
    );
  }
  expect(pb.isstable(microwave)).toBe(true);
  expect(() => microwave.a).toThrow(/overflow.*sos.*zpk/);
});

test("b and a carry a warning when, and only when, rounding spoils them", () => {
  const slow = butter(7, 0.0001);
  expect(slow.warnings.join()).toMatch(/b and a.*sos/);
  expect(tf(slow.b, slow.a).warnings.join()).toMatch(/b and a.*sos/);
  for (const sound of [
    butter(8, 0.2),
    ellip(10, 0.5, 60, 0.3),
    tf([1], [1, -3, 3, -1]),
    zpk([], pb.roots([1, ...new Array(299).fill(0), -0.9]), 1),
    butter(9, 1e6, { analog: true }),
  ]) {
    expect([...sound.warnings, ...tf(sound.b, sound.a, { analog: sound.analog }).warnings]).toEqual([]);
  }
});

test("nothing can change a filter", () => {
  const taps = [1, 2, 3];
  const made = tf(taps);
  taps[0] = 9;
  const changes = [
    () => made.b.reverse(),
    () => made.sos[0].fill(0),
    () => Object.assign(made.zeros[0], { re: 0 }),
    () => Object.assign(made, { order: 1 }),
  ];
  for (const change of changes) expect(change).toThrow(TypeError);
  expect(made.b).toEqual([1, 2, 3]);
});

test("JSON reads back exactly, with the form, the details and the warnings", () => {
  const detailed = withDetails(tf([1, 2]), {
    warnings: ["careful"],
    delta: Infinity,
    root: complex(1, 2),
    inner: tf([3]),
  });
  for (const made of [
    detailed,
    ellip(5, 1, 40, 0.2),
    sos(butter(3, 2, { analog: true }).sos, { analog: true }),
    butter(100, [0.001, 0.0012], { type: "bandpass" }),
    pb.firpm(20, [0, 0.3, 0.5, 1], [1, 1, 0, 0]),
  ]) {
    const back = filterFromJSON(JSON.stringify(made));
    expect(back).toEqual(made);
    expect([back.sos, back.warnings, back.toJSON()]).toEqual([made.sos, made.warnings, made.toJSON()]);
  }
});

test("a filter from another copy of the library is accepted", () => {
  expect(freqz({ toJSON: () => tf([2]).toJSON() }, 1).mag).toEqual([2]);
});

test("a filter shows as a small summary in which a warning stays text", () => {
  const bundle = shown(withDetails(pb.fir1(2000, 0.3), { warnings: ["<b>gap</b>"] }));
  expect(bundle["text/plain"]).toMatch(/FIR filter of order 2000.*Warning: <b>gap/s);
  expect(bundle["text/html"]).toContain("&lt;b&gt;gap");
  expect(bundle["text/html"].length).toBeLessThan(12000);
  for (const odd of [
    tf([0]),
    tf([1], [1, -1]),
    tf([1, 0], [1], { analog: true }),
    tf([1], [1, 0, 1], { analog: true }),
    butter(100, [0.001, 0.0012], { type: "bandpass" }),
  ]) {
    expect(JSON.stringify(shown(odd))).not.toMatch(/NaN|Infinity/);
  }
});

test("a cascade multiplies responses and a parallel connection adds them, whatever the forms", () => {
  const random = pb.randomSource(6);
  for (let trial = 0; trial < 60; trial++) {
    const options = { analog: trial % 2 === 0 };
    const [one, other] = [0, 1]
      .map(() => randomFilter(random, options))
      .map((f) => random.choice([f, tf(f.b, f.a, options), sos(f.sos, options)]));
    const [h, g] = [one, other].map((filter) => at(filter).map(({ re, im }) => complex(re, im)));
    expectNear(
      at(pb.cascade(one, -2, other)),
      h.map((x, k) => x.mul(g[k]).mul(-2)),
      1e-8,
    );
    expectNear(
      at(pb.parallel(one, other, 1)),
      h.map((x, k) => x.add(g[k]).add(1)),
      1e-7,
    );
  }
});

test.each([
  [() => tf([1, Number.NaN]), /b\[1\].*NaN/],
  [() => tf([complex(1, 3), 1]), /complex.*only real/],
  [() => tf([1], [0, 1]), /starts with 0/],
  [() => tf([]), /at least 1/],
  [() => tf([1], [1], "s"), /options come last/],
  [() => zpk([complex(0, 1)], [], 1), /no conjugate/],
  [() => sos([1, 2, 1, 1, 0, 0]), /list of sections/],
  [() => sos([[1, 2, 1, 0, 0]]), /six/],
  [() => filterFromJSON("{"), /not JSON/],
  [() => filterFromJSON({ ...tf([1]).toJSON(), version: 2 }), /version 2/],
  [() => pb.cascade([1], tf([1], [1, 1], { analog: true })), /do not mix/],
])("a malformed filter is refused with its cause (%#)", (call, message) => {
  expect(call).toThrow(message);
});
