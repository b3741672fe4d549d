import { expect, test } from "vitest";
import {
  butter,
  buttord,
  cheb1ord,
  cheb2ord,
  cheby1,
  cheby2,
  ellip,
  ellipord,
  freqz,
  fzero,
  measure,
} from "../../../lib/index.js";
import reference from "../../reference/iir.json";

const formulas = [buttord, cheb1ord, cheb2ord, ellipord];
const cases = reference.orders as unknown as {
  args: [number | number[], number | number[], number, number];
  type: "low";
  analog: boolean;
  orders: number[];
}[];

test("orders equal SciPy's, except that its search for a bandstop's centre may end one higher", () => {
  for (const { args, type, analog, orders } of cases) {
    formulas.forEach((formula, i) => {
      const allowed = (type as string) === "stop" ? [orders[i], orders[i] - 1] : [orders[i]];
      expect(allowed).toContain(formula(...args, { analog }).n);
    });
  }
});

test("a design with the n and wn given meets the specification", () => {
  for (const { args, type, analog } of cases.slice(0, 96)) {
    const [pass, stop, ripple, attenuation] = args;
    const options = { type, analog };
    const designers = [
      (n, wn) => butter(n, wn, options),
      (n, wn) => cheby1(n, ripple, wn, options),
      (n, wn) => cheby2(n, attenuation, wn, options),
      (n, wn) => ellip(n, ripple, attenuation, wn, options),
    ];
    formulas.forEach((formula, i) => {
      const { n, wn } = formula(...args, { analog });
      if (n > 40) return; // measuring these is slow
      const found = measure(designers[i](n, wn), { pass, stop, ripple, attenuation, analog });
      expect(found.ripple).toBeLessThan(ripple + 1e-8);
      expect(found.attenuation).toBeGreaterThan(attenuation - 1e-8);
    });
  }
});

test("no centre frequency gives a lopsided band a lower order", () => {
  for (const { args, type } of cases.filter(({ args, analog }) => analog && Array.isArray(args[0]))) {
    const [pass, stop, rp, rs] = args as [number[], number[], number, number];
    const [inner, outer] = (type as string) === "stop" ? [stop, pass] : [pass, stop];
    let widest = 0;
    for (let centre = outer[0]; centre < outer[1]; centre *= 1.001) {
      const map = (omega: number) => Math.abs(omega - (centre * centre) / omega);
      widest = Math.max(widest, Math.min(...outer.map(map)) / Math.max(...inner.map(map)));
    }
    for (const formula of formulas) {
      expect(formula(...args, { analog: true }).n).toBeLessThanOrEqual(formula(1, widest, rp, rs, { analog: true }).n);
    }
  }
});

test("a lopsided bandstop needs 5, 4 and 4, where centring on its pass edges would need 7", () => {
  expect(formulas.slice(0, 3).map((formula) => formula([0.1, 0.6], [0.2, 0.3], 1, 60).n)).toEqual([5, 4, 4]);
});

test("wn follows MATLAB: Butterworth meets the stop edge exactly, and the others keep an edge as given", () => {
  const { n, wn } = buttord(20 * Math.PI, 200 * Math.PI, 3, 80, { analog: true });
  expect(n).toBe(5);
  expect(wn).toBeCloseTo(99.58177630278793, 11);
  expect(ellipord([60, 200], [50, 250], 3, 40, { fs: 1000 })).toEqual({ n: 5, wn: [60, 200] });
  expect(cheb2ord([60, 200], [50, 250], 3, 40, { fs: 1000 })).toEqual({ n: 7, wn: [50, 250] });
});

test("a specification that an order meets exactly gets that order", () => {
  for (let n = 2; n <= 12; n++) {
    const designed = cheby1(n, 0.5, 0.3);
    const stop = fzero((f) => freqz(designed, [f]).db[0] + 40, 0.3, 0.99);
    expect(cheb1ord(0.3, stop, 0.5, 40).n).toBe(n);
  }
});

test.each(formulas)("%o refuses what no filter can do", (formula) => {
  expect(() => formula(0.2, 0.5, 3, 2)).toThrow(/0 < Rp < Rs/);
  expect(() => formula(0.2, 0.2, 1, 40)).toThrow(/no width/);
  expect(() => formula([0.2, 0.4], [0.3, 0.5], 1, 40)).toThrow(/must lie inside/);
  expect(() => formula([0.2, 0.4], 0.5, 1, 40)).toThrow(/both be one edge/);
  expect(() => formula(100, 200, 1, 40)).toThrow(/Wp.*\{ fs \}/);
});
