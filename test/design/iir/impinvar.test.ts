import { expect, test } from "vitest";
import * as library from "../../../lib/index.js";
import reference from "../../reference/iir.json";
import { expectNear } from "./compare.js";

const { butter, complex, freqz, impinvar, impz, sequence, tf, zpk } = library;
const analog = { analog: true };

test.each(reference.impulse_invariance)("$name $args at fs = $fs matches 300 digits, in its stopband too", (known) => {
  const { re, im } = freqz(impinvar((library as any)[known.name](...known.args, analog), known.fs), known.f);
  known.response.forEach(([x, y], i) => {
    expect(Math.hypot(re[i] - x, im[i] - y) / Math.hypot(x, y)).toBeLessThan(1e-8);
  });
});

test("a fivefold pole gives the samples of t⁴e⁻ᵗ/24", () => {
  const { b, a } = impinvar(tf([1], [1, 5, 10, 10, 5, 1], analog), 10);
  expectNear(b, [0, 3.770155908483165e-7, 3.7525159516074167e-6, 3.395416844791207e-6, 2.793000191815164e-7], 1e-13);
  expectNear(
    a,
    [1, -4.524187090179798, 8.187307530779819, -7.4081822068171785, 3.3516002301781964, -0.6065306597126334],
    1e-14,
  );
});

const [upper, lower] = [complex(-3, 4), complex(-3, -4)];
test.each([
  ["a jump at t = 0", zpk([], [-2], 3, analog), (t) => 3 * Math.exp(-2 * t)],
  ["a double integrator", zpk([], [0, 0], 1, analog), (t) => t],
  ["an undamped pair", tf([1, 0], [1, 0, 9], analog), (t) => Math.cos(3 * t)],
  ["an unstable pole", zpk([], [0.5], -1, analog), (t) => -Math.exp(0.5 * t)],
  ["a cancelled pole", zpk([-1], [-1, -2], 1, analog), (t) => Math.exp(-2 * t)],
  ["a very fast pole", zpk([], [-1, -1e7], 1e7 - 1, analog), (t) => Math.exp(-t) - Math.exp(-1e7 * t)],
  ["poles 1e-13 apart", zpk([], [-1, -1 - 1e-13, -1 + 1e-13], 2, analog), (t) => t * t * Math.exp(-t)],
  [
    "a twentyfold pole",
    zpk(
      [],
      sequence(20, () => -4),
      121645100408832000,
      analog,
    ),
    (t) => t ** 19 * Math.exp(-4 * t),
  ],
  [
    "a repeated pair",
    zpk([], [upper, lower, upper, lower], 768, analog),
    (t) => 6 * Math.exp(-3 * t) * (Math.sin(4 * t) - 4 * t * Math.cos(4 * t)),
  ],
])("the impulse response is T·h(nT) for %s", (_, system, h) => {
  expectNear(
    impz(impinvar(system, 8), 80),
    sequence(80, (n) => h(n / 8) / 8),
    1e-11,
  );
});

test("a constant term is kept, with a warning about aliasing", () => {
  const digital = impinvar(tf([1, 0], [1, 1], analog), 10); // 1 − 1/(s + 1)
  expectNear(impz(digital, 2), [0.9, -0.1 * Math.exp(-0.1)], 1e-14);
  expect(digital.warnings[0]).toMatch(/aliases/);
  expect(impinvar(tf([2], [1], analog), 10).b).toEqual([2]);
});

test.each([
  [() => (impinvar as any)([1], [1, 1], 10), /analog Filter/],
  [() => impinvar(tf([1, 0, 0], [1, 1], analog), 1), /more zeros than poles/],
  [() => impinvar(butter(201, 1, analog), 1), /at most 200/],
  [() => impinvar(butter(4, 1e9, analog), 1), /dies away.*Raise fs/],
  [() => impinvar(zpk([], [1e4], 1, analog), 1), /unstable/],
])("bad input is refused by name: %s", (call, message) => {
  expect(call).toThrow(message);
});
