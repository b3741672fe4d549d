// A formula copied wrongly: a sign or a conjugate, a root or a square, brackets, a special case.
import type { AnyNode } from "acorn";
import type { Piece } from "../code/expression.js";
import { calleeOf, receiverOf } from "../code/parsed-cell.js";
import type { WatchedCell } from "../code/watched-cell.js";
import {
  canBeNegative,
  fix,
  isBinary,
  isCall,
  isCount,
  isProduct,
  isSum,
  type Mistake,
  relatives,
  without,
} from "./mistake.js";

const OPPOSITE: Record<string, string> = {
  "+": "-",
  "-": "+",
  "*": "/",
  "/": "*",
  "+=": "-=",
  "-=": "+=",
  "*=": "/=",
  "/=": "*=",
};

/** A number that a formula could have under a root, in a square or in bars. */
function isQuantity(node: AnyNode, code: WatchedCell): boolean {
  return (
    code.isNumber(node) &&
    !isCount(node, code) &&
    code.numberOf(node) === undefined &&
    code.cell.textOf(node) !== "Math.PI"
  );
}

function methodless(node: AnyNode, code: WatchedCell, names: string, says: string): ReturnType<typeof without> {
  return isCall(node, names) ? fix(code.put(node, receiverOf(node) as AnyNode), says) : undefined;
}

export const FORMULAS: readonly Mistake[] = [
  {
    kind: "A sign",
    rank: 2.2,
    undo(node, code) {
      const wrongSign = (term: AnyNode): string => `The term ${code.quote(term)} has the wrong sign.`;
      if (node.type === "UnaryExpression" && node.operator === "-") {
        return fix(code.put(node, node.argument), `${code.quote(node)} has the wrong sign.`, { times: -1 });
      }
      if (node.type === "AssignmentExpression" && /^[-+]=$/.test(node.operator)) {
        return fix(code.operator(node, OPPOSITE[node.operator]), wrongSign(node.right));
      }
      const says = `${code.quote(node)} has the wrong sign.`;
      const parent = code.cell.parentOf(node);
      const isLaterTerm = isBinary(parent, "+ -") && parent.right === node;
      const isFlat = code.kindOf(node) === "samples" && code.cell.isValue(node) && parent.type !== "MemberExpression";
      return [
        isBinary(node, "+ -") && fix(code.operator(node, OPPOSITE[node.operator]), wrongSign(node.right)),
        isBinary(node, "-") &&
          fix(
            code.put(node, code.binary(node.right, "-", node.left)),
            `${code.quote(node)} subtracts the wrong way round, so it has the wrong sign.`,
            { times: -1, rank: 0.2 },
          ),
        isProduct(node, code) &&
          !isLaterTerm &&
          !isCount(node, code) &&
          code.numberOf(node) !== 0 &&
          fix(code.put(node, code.negative(node)), says, { times: -1, rank: 1 }),
        isFlat &&
          fix(
            code.put(node, code.member(node, ".map((v) => -v)")),
            `The values of ${code.quote(node)} have the wrong sign.`,
            { times: -1, rank: 2.5 },
          ),
        code.kindOf(node) === "complex" &&
          code.cell.isValue(node) &&
          fix(code.put(node, code.member(node, ".mul(-1)")), says, { times: -1, rank: 2 }),
        ...relatives(node, code, ".add .sub", (name) => `${name} gives this term the wrong sign.`),
      ];
    },
  },
  {
    kind: "A conjugate",
    rank: 3,
    undo: (node, code) => [
      methodless(node, code, ".conjugate", `${code.quote(node)} takes a conjugate where none belongs.`),
      code.kindOf(node) === "complex" &&
        code.cell.isValue(node) &&
        fix(
          code.put(node, code.member(node, ".conjugate()")),
          `The imaginary part of ${code.quote(node)} has the wrong sign.`,
          { rank: 1 },
        ),
    ],
  },
  {
    kind: "The wrong part of a complex number",
    rank: 3,
    undo(node, code) {
      const says = `${code.quote(node)} is the wrong part of the complex number. It has a real part, an imaginary part, a magnitude and an angle.`;
      const isPart = node.type === "MemberExpression" && /^(re|im)$/.test(code.cell.textOf(node.property));
      const owner = isPart ? node.object : isCall(node, ".abs .arg") ? receiverOf(node) : undefined;
      const parts = owner && code.kindOf(owner) === "complex" ? [".re", ".im", ".abs()", ".arg()"] : [];
      return [
        ...relatives(node, code, ".re .im", () => says),
        ...parts.map((part) => fix(code.put(node, code.member(owner as AnyNode, part)), says)),
      ];
    },
  },
  {
    kind: "A root or a square",
    rank: 2.5,
    undo(node, code) {
      const isSquare =
        (isBinary(node, "**") && code.numberOf(node.right) === 2) ||
        (isBinary(node, "*") && code.text(node.left) === code.text(node.right));
      const isQuotient = isQuantity(node, code);
      return [
        without(node, code, "Math.sqrt", `${code.quote(node)} takes a root where none belongs.`),
        isSquare &&
          isBinary(node, "* **") &&
          fix(code.put(node, node.left), `${code.quote(node.left)} is squared where it should not be.`),
        isCall(node, "Math.hypot") &&
          fix(
            code.put(node, code.binary(node, "**", "2")),
            `${code.quote(node)} is a magnitude, where its square is needed.`,
          ),
        isQuotient &&
          !canBeNegative(node, code) &&
          fix(
            code.put(node, code.call("Math.sqrt", node)),
            `${code.quote(node)} is the square of what is needed here.`,
            { rank: 1.7 },
          ),
        isQuotient &&
          fix(
            code.put(node, code.binary(node, "**", "2")),
            `${code.quote(node)} is the square root of what is needed here.`,
            { rank: 1.7 },
          ),
      ];
    },
  },
  {
    kind: "An absolute value",
    rank: 3,
    undo: (node, code) => [
      isBinary(node, "< <= > >=") &&
        [node.left, node.right].every((side) => isQuantity(side, code) && !isCall(side, "Math.abs")) &&
        [node.left, node.right].some((side) => canBeNegative(side, code)) &&
        fix(
          code.put(
            node,
            code.binary(code.call("Math.abs", node.left), node.operator, code.call("Math.abs", node.right)),
          ),
          `${code.quote(node)} compares numbers that can be negative, and here only their magnitudes count.`,
        ),
      without(node, code, "Math.abs", `${code.quote(node)} throws away a sign that matters.`),
      isQuantity(node, code) &&
        canBeNegative(node, code) &&
        fix(
          code.put(node, code.call("Math.abs", node)),
          `${code.quote(node)} can be negative, and here only its magnitude counts.`,
          { rank: 0.5 },
        ),
    ],
  },
  {
    kind: "A ratio upside down",
    rank: 2.8,
    undo: (node, code) => [
      isBinary(node, "/") &&
        fix(code.put(node, code.binary(node.right, "/", node.left)), `The ratio ${code.quote(node)} is upside down.`),
      (isBinary(node, "* /") || (node.type === "AssignmentExpression" && /^[*/]=$/.test(node.operator))) &&
        fix(
          code.operator(node, OPPOSITE[node.operator]),
          `It ${node.operator[0] === "*" ? "multiplies" : "divides"} by ${code.quote(node.right)}, and should do the opposite.`,
        ),
      ...relatives(node, code, ".mul .div", (name) => `${name} is the opposite of what is needed here.`),
      isProduct(node, code) &&
        isQuantity(node, code) &&
        !isBinary(node, "/") &&
        fix(
          code.put(node, code.binary("1", "/", node)),
          `${code.quote(node)} is the reciprocal of what is needed here.`,
          { rank: 2.5 },
        ),
    ],
  },
  {
    kind: "Brackets",
    rank: 2.5,
    undo(node, code) {
      if (!isBinary(node, "+ - * / ** %")) return undefined;
      const { left, operator, right } = node;
      const says = `${code.quote(node)} is not grouped as the formula is. Check its brackets: \`*\` and \`/\` come before \`+\` and \`-\`, and work from left to right.`;
      const regrouped: (Piece | false)[] = [
        isBinary(left, "+ - * /") && code.binary(left.left, left.operator, code.binary(left.right, operator, right)),
        isBinary(right, "+ - * / ** %") &&
          code.binary(code.binary(left, operator, right.left), right.operator, right.right),
      ];
      return regrouped.map((piece) => piece !== false && fix(code.put(node, piece), says));
    },
  },
  {
    kind: "The wrong mean",
    rank: 2.5,
    undo(node, code) {
      const says = (own: string): string =>
        `${code.quote(node)} is the ${own} mean, and that is the wrong kind of mean here.`;
      if (isBinary(node, "/") && code.numberOf(node.right) === 2 && isBinary(node.left, "+")) {
        return fix(
          code.put(node, code.call("Math.sqrt", code.binary(node.left.left, "*", node.left.right))),
          says("arithmetic"),
        );
      }
      const product = isCall(node, "Math.sqrt") && node.arguments[0];
      return (
        !!product &&
        isBinary(product, "*") &&
        fix(code.put(node, code.binary(code.binary(product.left, "+", product.right), "/", "2")), says("geometric"))
      );
    },
  },
  {
    kind: "The wrong operation",
    rank: 4.5,
    undo(node, code) {
      const others = isBinary(node, "+ * **")
        ? { "+": ["*"], "*": ["+", "**"], "**": ["*"] }[node.operator as "+"]
        : [];
      return [
        ...others.map(
          (other) =>
            isBinary(node, "+ * **") &&
            fix(
              code.put(node, code.binary(node.left, other, node.right)),
              `${code.quote(node)} joins its two sides by the wrong operation.`,
            ),
        ),
        isBinary(node, "**") &&
          fix(code.swap(node.left, node.right), `${code.quote(node)} has its base and its exponent swapped.`),
        isCall(node, "Math.atan") &&
          !!node.arguments[0] &&
          isBinary(node.arguments[0], "/") &&
          fix(
            code.put(node, code.call("Math.atan2", node.arguments[0].left, node.arguments[0].right)),
            "The arctangent of a ratio cannot tell opposite quadrants apart.",
            { rank: -3 },
          ),
        isCall(node, "Math.max Math.min") &&
          node.arguments[0]?.type !== "SpreadElement" &&
          node.arguments.length === 2 &&
          fix(
            code.put(node, node.arguments[code.numberOf(node.arguments[0]) === undefined ? 0 : 1]),
            `\`${calleeOf(node)}\` limits a value that must not be limited.`,
          ),
      ];
    },
  },
  {
    kind: "A lost or extra term",
    rank: 3.8,
    undo: (node, code) =>
      isBinary(node, "+ -") && [
        fix(code.put(node, node.left), `The term ${code.quote(node.right)} does not belong here.`),
        fix(
          code.put(node, node.operator === "+" ? node.right : code.negative(node.right)),
          `The term ${code.quote(node.left)} does not belong here.`,
        ),
      ],
  },
  {
    kind: "A lost or extra term",
    rank: 6.2,
    lucky: true,
    undo(node, code) {
      if (!isSum(node, code) || code.numberOf(node) !== undefined) return undefined;
      const terms = code.numbersAt(node).flatMap(({ name, seen, unused }) =>
        [1, -1].map((sign) => {
          const says = `${code.quote(node)} lacks a term. ${unused ? `\`${name}\` is never used.` : "Compare it with the formula."}`;
          const plus = seen && seen.least === seen.most ? sign * seen.most : NaN;
          return fix(code.put(node, code.binary(node, sign > 0 ? "+" : "-", name)), says, {
            plus,
            rank: unused ? -3 : 0,
          });
        }),
      );
      const says = `${code.quote(node)} is measured from the wrong end: it is 1 minus what is needed.`;
      return [...terms, fix(code.put(node, code.binary("1", "-", node)), says, { times: -1, plus: 1 })];
    },
  },
  {
    kind: "An exact comparison of fractions",
    rank: 1.5,
    undo(node, code) {
      if (!isBinary(node, "=== == !== !=") || ![node.left, node.right].every((side) => code.isNumber(side)))
        return undefined;
      const gap = code.call(
        "Math.abs",
        code.numberOf(node.right) === 0 ? node.left : code.binary(node.left, "-", node.right),
      );
      const says = `${code.quote(node)} asks for exact equality, which rounding errors destroy. Allow a small difference.`;
      const hasFractions = [node.left, node.right].some((side) => code.seen(side)?.whole === false);
      return hasFractions && fix(code.put(node, code.binary(gap, node.operator[0] === "!" ? ">" : "<", "1e-9")), says);
    },
  },
  {
    kind: "A division by zero",
    rank: 2,
    undo(node, code) {
      const seen = isBinary(node, "/") && code.seen(node.right);
      if (!seen || seen.least > 0 || seen.most < 0 || Number.isFinite(code.seen(node)?.total)) return undefined;
      const says = `${code.quote(node.right)} is 0 for some inputs, and this line divides by it. That case needs a value of its own.`;
      return ["0", "1"].map((value) =>
        fix(code.put(node, code.choice(code.binary(node.right, "===", "0"), value, node)), says),
      );
    },
  },
];
