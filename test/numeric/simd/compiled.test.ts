import { expect, test } from "vitest";
import { compileSimd, simdSources } from "../../../lib/build/simd.js";

test.each(simdSources())("compiled/%s is what its source compiles to", async (name) => {
  const { binary } = await import(`../../../lib/numeric/simd/compiled/${name.replace(".ts", "")}.ts`);
  expect(binary).toBe(await compileSimd(name));
});
