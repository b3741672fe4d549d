import { expect, test } from "vitest";
import { search } from "../../lib/site/shared/search.js";

const entries = [
  ["Quantisation", "A word has a size."],
  ["A Chebyshev lowpass", "Its passband has ripple."],
  ["Parks–McClellan", "It needs the z-transform."],
  ["Pass", "Go low."],
].map(([title, text]) => ({ title, text, within: "", url: "" }));

test.each([
  ["quantization", "Quantisation"],
  ["quantizers", "Quantisation"],
  ["size", "Quantisation"],
  ["low-pass", "A Chebyshev lowpass"],
  ["pass band", "A Chebyshev lowpass"],
  ["Tchebycheff", "A Chebyshev lowpass"],
  ["chebychev", "A Chebyshev lowpass"],
  ["What is ripple?", "A Chebyshev lowpass"],
  ["Parks-McClellan", "Parks–McClellan"],
  ['"z transform"', "Parks–McClellan"],
])("a search for %s finds just %s", (query, title) => {
  expect(search(entries, query).map((entry) => entry.title)).toEqual([title]);
});
