import { createContext, runInContext } from "node:vm";
import { expect, test } from "vitest";
import { filteringWorkspace } from "../../../lib/numeric/simd/filtering.js";
import { fourierWorkspace } from "../../../lib/numeric/simd/fourier.js";
import { script } from "./sample-run.js";

function runBare(prelude: string, wasm = true): { results: string[]; native: boolean[] } {
  const context = createContext(Object.create(null), { codeGeneration: { strings: false, wasm } });
  runInContext(`${prelude};${script}`, context);
  return { results: [...context.results], native: [...context.native] };
}

const vector = runBare("");

test("the vector loops load at once in a bare V8 context", () => {
  expect(vector.native).toEqual([true, true]);
});

test.each([
  ["absent", "delete globalThis.WebAssembly", true],
  ["forbidden", "", false],
  ["out of memory", "WebAssembly.Memory = class { constructor() { throw new RangeError() } }", true],
])("where WebAssembly is %s, the plain loops give the very same numbers", (_, prelude, wasm) => {
  const plain = runBare(prelude, wasm);
  expect(plain.native).toEqual([false, false]);
  expect(plain.results.map((result, i) => result === vector.results[i])).toEqual(vector.results.map(() => true));
});

test("a small heap is used again, and a huge one is not kept", () => {
  for (const workspace of [filteringWorkspace, fourierWorkspace]) {
    const { heap } = workspace(1000);
    expect(workspace(3e6).heap.length).toBeGreaterThanOrEqual(3e6);
    expect(workspace(1000).heap === heap).toBe(true);
    expect(heap.byteLength).toBeLessThanOrEqual(8 * 2 ** 20);
  }
});
