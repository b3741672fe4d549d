import { expect } from "vitest";
import { complex, type Filter } from "../../../lib/index.js";

/** Stored roots, one [re, im] for each conjugate pair, as a full list. */
export function allRoots(stored: number[][]) {
  return stored.flatMap(([re, im]) =>
    Math.abs(im) <= 1e-13 * Math.abs(re) ? [complex(re)] : [complex(re, im), complex(re, -im)],
  );
}

/** Each stored root has its own partner within the relative `tolerance`. */
export function expectRoots(found: Filter["poles"], stored: number[][], tolerance: number) {
  const wanted = allRoots(stored);
  expect(found.length).toBe(wanted.length);
  const rest = [...found];
  for (const root of wanted) {
    rest.sort((p, q) => root.sub(q).abs() - root.sub(p).abs());
    expect(root.sub(rest.pop() ?? 0).abs()).toBeLessThanOrEqual(tolerance * root.abs());
  }
}

/** The lists agree to `tolerance` times their largest value. The shorter counts as ending in zeros. */
export function expectNear(found: ArrayLike<number>, wanted: ArrayLike<number>, tolerance: number) {
  const size = Math.max(...Array.from(wanted, Math.abs));
  for (let i = 0; i < Math.max(found.length, wanted.length); i++) {
    expect(Math.abs((found[i] ?? 0) - (wanted[i] ?? 0)), `entry ${i}`).toBeLessThanOrEqual(tolerance * size);
  }
}
