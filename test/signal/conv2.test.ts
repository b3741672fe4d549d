import { expect, test } from "vitest";
import { conv2 } from "../../lib/signal/index.js";
import { reference } from "../reference/running.js";

test("conv2 agrees with SciPy", () => {
  for (const { image, kernel, full, valid } of reference.images) {
    expect(conv2(image, kernel)).toEqual(full);
    expect(conv2(image, kernel, { shape: "valid" })).toEqual(valid);
  }
});

test('"same" is the middle of the whole, and leans to the end for an even kernel as MATLAB\'s does', () => {
  for (const { image, kernel, full } of reference.images) {
    const [top, left] = [kernel.length >> 1, kernel[0].length >> 1];
    const middle = full.slice(top, top + image.length).map((row) => row.slice(left, left + image[0].length));
    expect(conv2(image, kernel, { shape: "same" })).toEqual(middle);
  }
});

test("a flat list, ragged rows and a kernel that does not fit are refused", () => {
  expect(() => conv2([1, 2] as any, [[1]])).toThrow(/image must be a list of rows/);
  expect(() => conv2([[1]], [[1, 2], [3]])).toThrow(/kernel\[1\] has 1 numbers/);
  expect(() => conv2([[1]], [[1, 2]], { shape: "valid" })).toThrow(/does not fit/);
});
