import { expect, test } from "vitest";
import { DISPLAY } from "../../lib/display/bundle.js";
import { PLOTLY_MIME } from "../../lib/display/plotly.js";
import { explore, plotLines, polar, whiteNoise } from "../../lib/index.js";

const level = ({ n }) => plotLines({ y: [0, n] }, { title: `n = ${n}` });

test("the function gets each control's value, and roots with their conjugates", () => {
  const seen = [];
  const controls = {
    n: { min: 1, max: 9, value: 4 },
    kind: { choices: ["a", "b"] },
    on: { value: true },
    roots: { zeros: [polar(1, Math.PI / 2)], poles: [0.5, polar(0.9, Math.PI)] },
  };
  explore({ title: "All", controls }, (values) => seen.push(values) && level(values)).draw({ kind: "b" });
  expect(seen.map(({ n, kind, on }) => [n, kind, on])).toEqual([
    [4, "a", true],
    [4, "b", true],
  ]);
  expect(seen[0].roots.zeros.map(String)).toEqual(["i", "-i"]);
  expect(seen[0].roots.poles.map(String)).toEqual(["0.5", "-0.9"]);
});

test("in a notebook each stop of the slider shows its own curve and title, and a failing one is left out", () => {
  const draw = ({ n }) => (n === 5 ? JSON.parse("!") : level({ n }));
  const { data, layout } = explore({ title: "Odd", controls: { n: { min: 1, max: 7, step: 2, value: 3 } } }, draw)[
    DISPLAY
  ]()[PLOTLY_MIME];
  const [{ steps, active }] = layout.sliders;
  expect(steps.map(({ label }) => label)).toEqual(["1", "3", "7"]);
  expect(data.filter(({ visible }) => visible)[0].y).toEqual([0, +steps[active].label]);
  for (const { label, args } of steps) {
    expect(data.filter((_, i) => args[0].visible[i]).map(({ y }) => y[1])).toEqual([+label]);
    expect(args[1].annotations[0].text).toBe(`n = ${label}`);
  }
});

test("an explorer with many long curves stays small", () => {
  const draw = ({ n }) => plotLines([1, 2, 3, 4, 5, 6].map((k) => ({ y: whiteNoise(5000, { seed: k * n }) })));
  const bundle = explore({ title: "Noise", controls: { n: { min: 1, max: 1000, step: 1 } } }, draw)[DISPLAY]();
  expect(bundle[PLOTLY_MIME].layout.sliders[0].steps.length).toBeGreaterThan(2);
  expect(JSON.stringify(bundle).length).toBeLessThan(220_000);
});

test.each([
  [{ n: { min: 3, max: 1 } }, level, "max must be above min"],
  [{ n: { min: 0, max: 1, value: 2 } }, level, "value must lie from 0 to 1"],
  [{ n: { choices: [1, 2], value: 3 } }, level, "value must be one of"],
  [{ n: { min: 0, max: 1 } }, () => [], "must return a figure"],
])("mistake %# is named", (controls, draw, words) =>
  expect(() => explore({ title: "", controls }, draw)).toThrow(words),
);
