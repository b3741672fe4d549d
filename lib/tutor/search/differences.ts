// How a result differs from the wanted one, where the difference has a shape that points to a cause.
import { plotLines } from "../../display/lines.js";
import { formatNumber } from "../../display/text.js";
import type { Cause } from "../explanation.js";
import type { Case, Contrast } from "../workbench/orders.js";

type Words = [kind: string, text: string] | undefined;

const NOUNS = { values: "values", taps: "taps", gains: "gains" };
const FACTORS: [size: number, name: string, about: string][] = [
  [2, "2", ""],
  [4, "4", ""],
  [Math.PI, "π", "A fraction of Nyquist and an angle differ by that factor."],
  [2 * Math.PI, "2π", "Cycles and radians differ by that factor."],
  [Math.PI / 2, "π/2", ""],
  [Math.SQRT2, "√2", "A peak value and an RMS value differ by that factor."],
  [Math.LN10, "ln 10", "`Math.log` and `Math.log10` differ by that factor."],
  [180 / Math.PI, "180/π", "Degrees and radians differ by that factor."],
];

function matcher(wanted: readonly number[]): (a: number, b: number) => boolean {
  const size = wanted.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return (a, b) => Math.abs(a - b) <= 1e-6 * size;
}

function byFactor(yours: number[], wanted: readonly number[], symptom: string, sizes: readonly number[]): Words {
  const peak = wanted.reduce((best, value, i) => (Math.abs(value) > Math.abs(wanted[best]) ? i : best), 0);
  const [ratio, same] = [yours[peak] / wanted[peak], matcher(wanted)];
  if (
    !ratio ||
    !Number.isFinite(ratio) ||
    yours.length !== wanted.length ||
    !yours.every((value, i) => same(value / ratio, wanted[i]))
  )
    return undefined;
  const subject = wanted.length > 1 ? "Every value is" : "Your result is";
  if (Math.abs(ratio + 1) < 1e-6) return ["A sign", `${subject} right but for its sign.`];
  // Two small whole numbers are often in a simple ratio by chance.
  if (wanted.length === 1 && Number.isInteger(wanted[0]) && Math.abs(wanted[0]) < 6) return undefined;
  const [size, way] = ratio > 1 ? [ratio, "large"] : [1 / ratio, "small"];
  const known = [
    ...FACTORS,
    ...sizes
      .filter((n) => n > 4)
      .map((n): (typeof FACTORS)[0] => [n, `${n}`, "That number is an argument of the call, or the length of one."]),
  ];
  const [, name, about] = known.find(([factor]) => Math.abs(size / factor - 1) < 1e-5) ?? [];
  const decibels =
    name === "2" && /\bdB\b|ripple|attenuation|loss/i.test(symptom)
      ? "In decibels, that is the difference between 10 log₁₀ and 20 log₁₀."
      : "";
  if (name) return [`A factor of ${name}`, `${subject} ${name} times too ${way}. ${decibels || about}`.trim()];
  const text = `The shape is right, and only the scale is wrong: it is ${formatNumber(ratio, 5)} times what it should be.`;
  return wanted.length > 2 ? ["The wrong scale", text] : undefined;
}

function byShift(yours: number[], wanted: readonly number[]): Words {
  const same = matcher(wanted);
  for (let k = 1; k <= Math.min(wanted.length / 2, 512); k++) {
    for (const [late, early, word] of [
      [yours, wanted, "late"],
      [wanted, yours, "early"],
    ] as const) {
      const shared = late.slice(k, k + early.length);
      const isTelling = shared.filter((value) => !same(value, shared[0])).length >= 3;
      if (isTelling && shared.every((value, i) => same(value, early[i]))) {
        return ["A delay", `The values are right, but they come ${k} ${k === 1 ? "sample" : "samples"} too ${word}.`];
      }
    }
  }
  return undefined;
}

function byPlace({ of }: Contrast, yours: number[], wanted: readonly number[]): Words {
  const [same, count] = [matcher(wanted), wanted.length];
  const shared = Math.min(count, yours.length);
  if (yours.length !== count) {
    const isStart = shared > 2 && wanted.slice(0, shared).every((value, i) => same(value, yours[i]));
    return isStart
      ? [
          "The wrong length",
          `The first ${shared} ${NOUNS[of]} are right, but the result ${yours.length < count ? "stops too early" : "goes on too long"}.`,
        ]
      : undefined;
  }
  if (count < 4) return undefined;
  if (yours.every((value, i) => same(value, wanted[count - 1 - i]))) {
    return [
      "Mirrored",
      of === "gains"
        ? "The response is mirrored: low and high frequencies have changed places."
        : `The ${NOUNS[of]} are right, but in reverse order.`,
    ];
  }
  if (
    yours.every((value, i) => same(value, (i % 2 ? -1 : 1) * wanted[i])) ||
    yours.every((value, i) => same(value, (i % 2 ? 1 : -1) * wanted[i]))
  ) {
    return ["Mirrored", "Every second value has the wrong sign. That swaps low and high frequencies."];
  }
  const wrong = [...wanted.keys()].filter((i) => !same(yours[i], wanted[i]));
  const [first, last] = [wrong[0], wrong[wrong.length - 1]];
  if (wrong.length === 0 || wrong.length > count / 2 + 1) return undefined;
  if (of === "gains") {
    const at = (i: number): string => formatNumber(i / (count - 1), 2);
    return last - first < count / 2
      ? ["Wrong in one band", `The gain is wrong only from ${at(first)} to ${at(last)} of Nyquist.`]
      : undefined;
  }
  if (wrong.length === 1) {
    const where =
      first === 0
        ? "the first"
        : first === count - 1
          ? "the last"
          : Math.abs(2 * first - count + 1) <= 1
            ? `the one in the middle, at index ${first}`
            : `the one at index ${first}`;
    return [
      "One value wrong",
      `All the ${NOUNS[of]} are right except ${where}. Something is missing there, or that place is a special case.`,
    ];
  }
  const atStart = wrong.filter((i) => i < count / 2);
  const isHead = atStart.every((i, k) => i === k);
  const isTail = wrong.slice(atStart.length).every((i, k) => i === count - (wrong.length - atStart.length) + k);
  if (!isHead || !isTail) return undefined;
  const ends = [
    atStart.length && `the first ${atStart.length}`,
    wrong.length > atStart.length && `the last ${wrong.length - atStart.length}`,
  ];
  return [
    "Wrong at an end",
    `Only ${ends.filter(Boolean).join(" and ")} of the ${count} ${NOUNS[of]} are wrong. The rest are right.`,
  ];
}

/** A plain fact about the arguments of a call: how it is said when it holds, and the kind of mistake that it points to. */
type Fact = [holds: (sizes: Case["sizes"]) => boolean, words: string, kind: string, least: number];

function factsAbout({ kinds }: Case, parameters: readonly string[]): Fact[] {
  // A frequency or a level that happens to be odd says nothing.
  const counts = [...kinds.keys()].filter(
    (k) => kinds[k] !== "list" && !/ripple|atten|fs|rate|hz|pass|stop/i.test(parameters[k] ?? ""),
  );
  const nameOf = (k: number): string => {
    const name = parameters[k] ? `\`${parameters[k]}\`` : `argument ${k + 1}`;
    return kinds[k] === "number" ? name : `the ${kinds[k] === "filter" ? "order" : "length"} of ${name}`;
  };
  const rest = (a: number | null, b: number | null): number => Math.abs((a ?? NaN) % (b ?? NaN));
  return counts.flatMap((k): Fact[] => [
    [(sizes) => sizes[k] === 0, `${nameOf(k)} is 0`, "A special case", 1],
    [(sizes) => sizes[k] === 1, `${nameOf(k)} is 1`, "A special case", 1],
    [(sizes) => rest(sizes[k], 2) === 1, `${nameOf(k)} is odd`, "Odd against even", 2],
    [(sizes) => rest(sizes[k], 2) === 0, `${nameOf(k)} is even`, "Odd against even", 2],
    ...counts
      .filter((j) => kinds[k] === "samples" && kinds[j] === "number")
      .map(
        (j): Fact => [
          (sizes) => Number.isInteger(sizes[j]) && rest(sizes[k], sizes[j]) > 0,
          `${nameOf(k)} is not a multiple of ${nameOf(j)}`,
          "A remainder that is left out",
          2,
        ],
      ),
  ]);
}

/** The checks' own calls may fall into those that are right and those that are wrong by one plain fact. */
function byCase(cases: readonly Case[], parameters: readonly string[]): Words {
  const [right, wrong] = [true, false].map((agrees) => cases.filter((each) => each.agrees === agrees));
  const variety = (among: Case[]): number => new Set(among.map(({ sizes }) => `${sizes}`)).size;
  if (variety(right) < 2 || cases.length < 4) return undefined;
  const fitting = factsAbout(cases[0], parameters).filter(
    ([holds, , , least]) =>
      variety(wrong) >= least && wrong.every(({ sizes }) => holds(sizes)) && !right.some(({ sizes }) => holds(sizes)),
  );
  // If two facts fit, the checks do not tell which of them matters.
  const [[, words, kind] = [], other] = fitting;
  return kind && (!other || kind === "A special case")
    ? [kind, `Your result is wrong in the checks where ${words}, and right in the others.`]
    : undefined;
}

export function findDifference(
  contrast: Contrast | undefined,
  cases: readonly Case[],
  symptom: string,
  parameters: readonly string[],
): Cause | undefined {
  const yours = contrast?.yours.map((value) => value ?? NaN) ?? [];
  const sizes = cases.flatMap((each) => each.sizes.filter((size) => Number.isInteger(size))) as number[];
  const shape =
    contrast &&
    (byFactor(yours, contrast.wanted, symptom, sizes) ??
      byPlace(contrast, yours, contrast.wanted) ??
      byShift(yours, contrast.wanted));
  const rule = byCase(cases, parameters);
  const found = rule ?? shape;
  return found && { kind: found[0], text: [rule?.[1], shape?.[1]].filter(Boolean).join(" "), evidence: "result" };
}

/** The learner's result over the wanted one: a list against its index, or a number for each of the checks' calls. */
export function figureOf(contrast: Contrast | undefined, cases: readonly Case[]): string | undefined {
  const pairs = cases.flatMap(({ results }) => (results ? [results] : []));
  const isList = contrast && contrast.wanted.length > 1;
  const [yours, wanted] = isList ? [contrast.yours, contrast.wanted] : [pairs.map(([y]) => y), pairs.map(([, w]) => w)];
  if (wanted.length < 2 || yours.length === 0) return undefined;
  const style = wanted.length <= 64 ? "markers" : "line";
  const series = [
    { y: wanted.map((value) => value ?? NaN), name: "wanted" },
    { y: yours.map((value) => value ?? NaN), name: "yours", style },
  ] as const;
  return plotLines(series, {
    title: "Your result and the wanted one",
    xLabel: isList ? "Index" : "Call of the check",
    yLabel: "Value",
    height: 180,
  }).toSvg();
}
