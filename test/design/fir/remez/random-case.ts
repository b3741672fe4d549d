import { randomSource } from "../../../../lib/numeric/random.js";
import type { Case } from "./certificate.js";

/**
 * A seeded design problem: any of the four types, one to five bands, weights from 1 to 100, an order from 20 to
 * `maxOrder`, and transitions that Kaiser's formula sizes for 30 to 160 dB, the widest up to 1.5 times the narrowest.
 */
export function randomCase(seed: number, maxOrder: number): Case {
  const random = randomSource(`remez ${seed}`);
  const logUniform = (low: number, high: number): number => low * (high / low) ** random.uniform();
  for (;;) {
    const n = Math.round(logUniform(20, maxOrder));
    const bands = random.integer(1, 5);
    const type = random.choice(bands === 1 ? ["hilbert", "differentiator"] : [null, null, "hilbert"]) as Case["type"];
    const transition = (random.uniform(30, 160) - 13) / (7.3 * n);
    const zeroAtNyquist = type ? n % 2 === 0 : n % 2 === 1;
    const passFirst = bands === 1 || random.uniform() < 0.5;
    const levels = Array.from({ length: bands }, (_, i) => (i % 2 === (passFirst ? 0 : 1) ? 1 : 0));

    // A passband cannot reach a forced zero, so it stops half a transition short of that end.
    const clearFirst = type === "hilbert" && passFirst;
    const clearLast = levels[bands - 1] === 1 && (zeroAtNyquist || type === "differentiator");
    const factors = Array.from({ length: bands - 1 + Number(clearFirst) + Number(clearLast) }, () =>
      random.uniform(1, 1.5),
    );
    const gaps = factors.map((factor) => (transition * factor) / Math.min(...factors));
    const first = clearFirst ? (gaps.pop() as number) / 2 : 0;
    const last = clearLast ? 1 - (gaps.pop() as number) / 2 : 1;
    const room = last - first - gaps.reduce((sum, width) => sum + width, 0);
    const shares = levels.map(() => logUniform(1, 10));
    const widths = shares.map((share) => (room * share) / shares.reduce((sum, each) => sum + each));
    if (Math.min(...widths) < transition / 2) continue;

    let edge = first;
    const f = widths.flatMap((width, i) => {
      const low = edge;
      edge += width + (gaps[i] ?? 0);
      return [low, i === bands - 1 ? last : low + width];
    });
    const sloped = (level: number): number[] => [
      level,
      random.uniform() < 0.2 ? level * random.uniform(0.5, 1) : level,
    ];
    const a = type === "differentiator" ? f : levels.flatMap(sloped);
    return {
      n,
      f,
      a,
      weights: levels.map(() => (random.uniform() < 0.4 ? 1 : logUniform(1, 100))),
      type: type ?? undefined,
    };
  }
}
