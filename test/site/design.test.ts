import { expect, test } from "vitest";
import { design } from "../../lib/index.js";
import { describeFilter } from "../../lib/site/worker/design.js";

test("a format that cannot hold a filter says why, and the others are still given", () => {
  const spec = { pass: 1, stop: 2, ripple: 0.5, attenuation: 60, fs: 192000 };
  const candidate = { json: JSON.stringify(design(spec, "elliptic")), method: "elliptic", warnings: [] };
  const texts = describeFilter(() => {}, candidate, spec);
  expect(texts.cmsis).toMatch(/^exportFilter: /);
  expect(texts.python).toContain("sosfilt");
});
