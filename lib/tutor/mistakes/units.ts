// Hz, radians and fractions of Nyquist; a lost or extra factor; decibels.
import type { AnyNode } from "acorn";
import type { Piece } from "../code/expression.js";
import { type Change, calleeOf } from "../code/parsed-cell.js";
import type { WatchedCell } from "../code/watched-cell.js";
import {
  canBeNegative,
  type Fix,
  fix,
  isBinary,
  isCall,
  isCount,
  isProduct,
  type Mistake,
  relatives,
  without,
} from "./mistake.js";

const ABOUT_PI = "A fraction of Nyquist f and an angle ω = πf differ by that factor.";
const ABOUT_DECIBELS = "A gain takes 20 log₁₀, and a power takes 10 log₁₀.";

/** The edits that take one factor out of a product, if `isIt` holds for that factor. */
function extra(node: AnyNode, code: WatchedCell, isIt: (factor: AnyNode) => boolean, about = ""): (Fix | false)[] {
  if (!isBinary(node, "* /")) return [];
  const verb = node.operator === "*" ? "multiplies" : "divides";
  const says = (factor: AnyNode): string => `It ${verb} by ${code.quote(factor)} where it should not. ${about}`.trim();
  return [
    isIt(node.right) && fix(code.put(node, node.left), says(node.right)),
    isIt(node.left) && node.operator === "*" && fix(code.put(node, node.right), says(node.left)),
    isIt(node.left) &&
      node.operator === "/" &&
      code.numberOf(node.left) !== 1 &&
      fix(code.put(node.left, "1"), `It multiplies by ${code.quote(node.left)} where it should not. ${about}`.trim()),
  ];
}

/** The factors of a product, such as "* 2" and "/ fs". */
function stepsOf(node: AnyNode, code: WatchedCell, divides = false): string[] {
  if (!isBinary(node, "* /")) return [`${divides ? "/" : "*"} ${code.text(node)}`];
  return [...stepsOf(node.left, code, divides), ...stepsOf(node.right, code, divides !== (node.operator === "/"))];
}

/** The edits that multiply or divide a product, or all the numbers of an array, by `factor`. */
function lost(node: AnyNode, code: WatchedCell, factor: Piece, name: string, about = "", size = NaN): Fix[] {
  const isList = code.kindOf(node) === "samples" && code.cell.parentOf(node).type !== "MemberExpression";
  const isComplex = code.kindOf(node) === "complex" && code.cell.parentOf(node).type !== "MemberExpression";
  if ((!isProduct(node, code) && !isList && !isComplex) || isCount(node, code) || code.numberOf(node) !== undefined)
    return [];
  // Where the product has the factor already, the edit that takes it out reads better.
  const present = stepsOf(node, code);
  const operators = ["*", "/"].filter((_, i) => !present.includes(`${"/*"[i]} ${code.text(factor)}`));
  return operators.map((operator) => {
    const scaledBy = (amount: Piece): Change => {
      if (isList)
        return code.put(node, code.member(node, `.map((v) => ${code.text(code.binary("v", operator, amount))})`));
      if (isComplex) return code.put(node, code.member(node, code.call(operator === "*" ? ".mul" : ".div", amount)));
      return code.put(node, code.binary(node, operator, amount));
    };
    // A whole number has to stay whole.
    const misses = code.seen(node)?.whole && !isList && operator === "*" ? ["1.5", "2"] : ["1.4", "0.7"];
    const says = `${isList ? "The values of " : ""}${code.quote(node)} ${isList ? "are" : "is"} ${name} times too ${operator === "*" ? "small" : "large"}. ${about}`;
    return fix(scaledBy(factor), says.trim(), {
      times: operator === "*" ? size : 1 / size,
      rank: isList ? 1.5 : 0,
      decoys: misses.map((miss) => scaledBy(code.binary(factor, "*", miss))),
    });
  });
}

const isPi = (code: WatchedCell) => (node: AnyNode) => code.cell.textOf(node) === "Math.PI";

export const UNITS: readonly Mistake[] = [
  {
    kind: "10 against 20 in decibels",
    rank: 1,
    undo(node, code) {
      const value = code.numberOf(node);
      if (node.type === "Literal" && (value === 10 || value === 20)) {
        const line = code.cell.ancestorsOf(node).find(({ type }) => /Statement|Declarat|Property/.test(type)) ?? node;
        const isDecibels =
          /log|10 ?\*\*|pow/.test(code.cell.textOf(line)) &&
          isBinary(code.cell.ancestorsOf(node).find(({ type }) => type !== "UnaryExpression") ?? node, "* /");
        return (
          isDecibels &&
          fix(
            code.over(node, String(30 - value)),
            `The ${value} is the wrong one for these decibels. ${ABOUT_DECIBELS}`,
          )
        );
      }
      const says = `${code.quote(node)} treats a power as a gain. ${ABOUT_DECIBELS}`;
      if (isCall(node, "mag2db")) return fix(code.put(node, code.binary(node, "/", "2")), says, { rank: 1 });
      return isCall(node, "db2mag") && fix(code.put(node, code.binary(node, "**", "2")), says, { rank: 1 });
    },
  },
  {
    kind: "The wrong logarithm",
    rank: 1,
    undo: (node, code) => [
      ...relatives(
        node,
        code,
        "Math.log Math.log10 Math.log2",
        (name) => `${name} has the wrong base here. \`Math.log\` is the natural logarithm.`,
      ),
      isCall(node, "Math.exp") &&
        fix(
          code.put(node, code.binary("10", "**", node.arguments[0] ?? "")),
          "This is a power of e, and the base is wrong here.",
        ),
    ],
  },
  {
    kind: "Decibels against plain gains",
    rank: 3,
    undo(node, code) {
      const isPlace = isProduct(node, code) && !isCount(node, code) && node.type !== "Literal";
      const isGain = isPlace && !canBeNegative(node, code);
      const [plain, inDecibels] = [
        `${code.quote(node)} is a plain gain, where decibels are needed.`,
        `${code.quote(node)} is in decibels, where a plain gain is needed.`,
      ];
      return [
        ...relatives(
          node,
          code,
          "mag2db db2mag",
          (name) => `${name} converts the wrong way between decibels and gains.`,
        ),
        without(node, code, "mag2db", inDecibels),
        without(node, code, "db2mag", plain),
        isGain && fix(code.put(node, code.call("mag2db", node)), plain, { rank: 2 }),
        isGain && fix(code.put(node, code.negative(code.call("mag2db", node))), plain, { rank: 3 }),
        isPlace && fix(code.put(node, code.call("db2mag", node)), inDecibels, { rank: 2.5 }),
        isPlace && fix(code.put(node, code.call("db2mag", code.negative(node))), inDecibels, { rank: 2.5 }),
      ];
    },
  },
  {
    kind: "A factor of π",
    rank: 1.5,
    undo: (node, code) =>
      extra(
        node,
        code,
        isPi(code),
        calleeOf(code.cell.ancestorsOf(node).find((each) => calleeOf(each)) ?? node) === "sinc"
          ? "`sinc` has its own π."
          : ABOUT_PI,
      ),
  },
  {
    kind: "A factor of π",
    rank: 3,
    lucky: true,
    undo: (node, code) => lost(node, code, "Math.PI", "π", ABOUT_PI, Math.PI),
  },
  {
    kind: "A factor of 2",
    rank: 1.3,
    undo: (node, code) => extra(node, code, (factor) => [2, 0.5].includes(code.numberOf(factor) ?? 0)),
  },
  { kind: "A factor of 2", rank: 3, lucky: true, undo: (node, code) => lost(node, code, "2", "2", "", 2) },
  {
    kind: "Hz, radians or fractions of Nyquist",
    rank: 2,
    undo(node, code) {
      const about = "Check which frequencies are in Hz, and which are fractions of Nyquist.";
      const hasTwoPi = (factor: AnyNode): boolean => /^2 ?\* ?Math\.PI$/.test(code.cell.textOf(factor));
      const isNyquist = (factor: AnyNode): boolean => isBinary(factor, "/") && code.isRate(factor.left);
      return [
        ...extra(node, code, (factor) => code.isRate(factor) || isNyquist(factor), about),
        ...extra(node, code, hasTwoPi, "A frequency in cycles and one in radians differ by that factor."),
        hasTwoPi(node) &&
          fix(code.put(node, "2"), `This gives radians, where a fraction of Nyquist is needed. ${ABOUT_PI}`, {
            rank: -1,
          }),
        code.isRate(node) &&
          code.isNumber(node) &&
          fix(
            code.put(node, code.binary(node, "/", "2")),
            `${code.quote(node)} is the sampling rate. What counts here is the Nyquist frequency.`,
            { rank: -0.5 },
          ),
        code.isRate(node) &&
          code.isNumber(node) &&
          fix(
            code.put(node, code.binary("1", "/", node)),
            `${code.quote(node)} is the sampling rate, where the sampling period T is needed.`,
            { rank: 1 },
          ),
      ];
    },
  },
  {
    kind: "Hz, radians or fractions of Nyquist",
    rank: 4,
    lucky: true,
    undo: (node, code) => [
      ...lost(
        node,
        code,
        code.binary("2", "*", "Math.PI"),
        "2π",
        "A frequency in cycles and one in radians differ by that factor.",
        2 * Math.PI,
      ),
      ...code
        .ratesAt(node)
        .flatMap((rate) => [
          ...lost(node, code, rate, `\`${rate}\``, "Check its unit: per second, or per sample."),
          ...lost(
            node,
            code,
            code.binary(rate, "/", "2"),
            `\`${rate}\`/2`,
            "A frequency in Hz and a fraction of Nyquist differ by that factor.",
          ),
        ]),
    ],
  },
  {
    kind: "Degrees against radians",
    rank: 6,
    lucky: true,
    undo: (node, code) =>
      lost(
        node,
        code,
        code.binary("180", "/", "Math.PI"),
        "180/π",
        "Degrees and radians differ by that factor.",
        180 / Math.PI,
      ),
  },
  {
    kind: "A missing option",
    rank: 1.5,
    undo(node, code) {
      const options = [
        ...code
          .ratesAt(node)
          .map((rate) => [
            rate === "fs" ? "fs" : `fs: ${rate}`,
            "Nothing here gives the sampling rate, so frequencies in Hz are taken for fractions of Nyquist.",
          ]),
        ...(isCall(node.type === "CallExpression" ? node : code.cell.parentOf(node), "butter cheby1 cheby2 ellip fir1")
          ? ["high", "stop"].map((type) => [
              `type: "${type}"`,
              "Nothing here says which band is to be stopped, so the default is designed: a lowpass, or a bandpass for two edges.",
            ])
          : []),
        ["analog: true", "Nothing here says that the filter is analog, so it is taken for a digital one."],
      ];
      if (node.type === "ObjectExpression") {
        const texts = node.properties.map((property) => code.cell.textOf(property));
        const listing = (fields: string[]): string => `{ ${fields.join(", ")} }`;
        return [
          ...options.map(
            ([option, says]) =>
              !texts.some((text) => text.startsWith(option.slice(0, 2))) &&
              fix(code.put(node, listing([...texts, option])), says),
          ),
          ...code
            .namesAt(node)
            .filter(({ name, unused }) => unused && !texts.some((text) => text.startsWith(`${name}:`)))
            .map(({ name }) =>
              fix(code.put(node, listing([...texts, name])), `\`${name}\` is never used, and it belongs here.`),
            ),
          ...texts.map((text, i) =>
            fix(
              code.put(node, listing(texts.filter((_, k) => k !== i))),
              `\`${/^[\w.]*/.exec(text)?.[0]}\` does not belong here.`,
              { rank: 2.5 },
            ),
          ),
        ];
      }
      if (node.type !== "CallExpression" || node.arguments.at(-1)?.type === "ObjectExpression") return undefined;
      const isLibrary =
        node.callee.type === "Identifier" &&
        !code.variableOf(node.callee) &&
        !/^(sum|sequence|complex|polar|mag2db|db2mag|sinc|dot)$/.test(calleeOf(node));
      return (
        isLibrary &&
        options.map(([option, says]) =>
          fix(code.put(node, code.call(calleeOf(node), ...node.arguments, `{ ${option} }`)), says, { rank: 1 }),
        )
      );
    },
  },
  {
    kind: "Prewarping",
    rank: 3.5,
    undo(node, code) {
      const says = "The bilinear transform warps the frequency axis, and this frequency is not prewarped.";
      if (isCall(node, "Math.tan"))
        return without(node, code, "Math.tan", "This frequency is warped by a tangent where it should not be.");
      if (
        !isProduct(node, code) ||
        isCount(node, code) ||
        !/bilinear/.test(code.cell.source) ||
        !code.cell.textOf(node).includes("Math.PI")
      )
        return undefined;
      const warped = (c: Piece): Fix =>
        fix(code.put(node, code.binary(c, "*", code.call("Math.tan", code.binary(node, "/", c)))), says);
      return [warped("2"), ...code.ratesAt(node).map((rate) => warped(code.binary("2", "*", rate)))];
    },
  },
  {
    kind: "A lost or extra factor",
    rank: 3.5,
    undo: (node, code) => extra(node, code, (factor) => code.isNumber(factor)),
  },
  {
    kind: "A lost or extra factor",
    rank: 5.5,
    lucky: true,
    undo(node, code) {
      const lists = code.namesAt(node).filter(({ kind }) => kind === "samples" || kind === "list");
      const lengths = lists.map(({ name, seen }) => ({ name: `${name}.length`, seen, unused: false }));
      return [...code.numbersAt(node), ...lengths].flatMap(({ name, seen, unused }) => {
        const size = seen && seen.least === seen.most ? seen.most : NaN;
        return lost(node, code, name, "", "", size).map((edit, i) => ({
          ...edit,
          rank: (edit.rank ?? 0) - (unused ? 3 : 0),
          says: `${code.quote(node)} lacks a ${i === 0 ? "factor" : "divisor"}. ${unused ? `\`${name}\` is never used.` : "Compare it with the formula."}`,
        }));
      });
    },
  },
];
