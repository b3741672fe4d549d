// Order against length, counting from 1, the ends of loops, and rounding.
import type { AnyNode } from "acorn";
import { calleeOf, isLoop, receiverOf } from "../code/parsed-cell.js";
import type { WatchedCell } from "../code/watched-cell.js";
import { fix, isBinary, isCall, isSum, type Mistake, relatives, without } from "./mistake.js";

const ROUNDINGS = "Math.ceil Math.floor Math.round Math.trunc";
const TAKES_ORDER = /^(fir[12]|firls|firpm|firlsGrid|firwindow|firlp|cfirls)$/;
const TAKES_LENGTH = /^(rectwin|hann|hamming|blackman|bartlett|kaiser|chebwin|tukeywin|sequence|Array)$/;

/** The subject that a number which is one too large or too small belongs to. */
function aboutOne(node: AnyNode, code: WatchedCell): string {
  const parent = code.cell.parentOf(node);
  const isFirst = "arguments" in parent && parent.arguments[0] === node;
  if (parent.type === "MemberExpression") return "Indices run from 0 to the length minus 1.";
  if (isCall(parent, ".slice .subarray")) return "A slice starts at its first index, and stops before its second.";
  if (isFirst && TAKES_ORDER.test(calleeOf(parent)))
    return `\`${calleeOf(parent)}\` takes the order, which is one less than the number of taps.`;
  if (isFirst && TAKES_LENGTH.test(calleeOf(parent)))
    return `\`${calleeOf(parent)}\` takes a length, not an order or a last index.`;
  return /length|order|taps/i.test(code.cell.textOf(node))
    ? "A filter of order N has N + 1 taps, numbered from 0."
    : "";
}

/** Whether one more step of `k < x.length` would read past the end of x. That may pass, but it is never the fix. */
function wouldOverrun(test: AnyNode, code: WatchedCell): boolean {
  const [, counter, list] = /^(\w+) ?< ?(\w+)\.length$/.exec(code.cell.textOf(test)) ?? [];
  return !!list && code.cell.textOf(code.cell.parentOf(test)).includes(`${list}[${counter}]`);
}

function offBy(node: AnyNode, code: WatchedCell, step: number, written: string): ReturnType<Mistake["undo"]> {
  if (!isSum(node, code) || code.numberOf(node) !== undefined) return undefined;
  const test = code.cell.parentOf(node);
  const isLoopTest = wouldOverrun(test, code);
  return [1, -1].map((sign) => {
    if (isLoopTest && isBinary(test, "<") && sign > 0 === (test.right === node)) return undefined;
    const says = `${code.quote(node)} is too ${sign > 0 ? "small" : "large"} by ${written}. ${step === 1 ? aboutOne(node, code) : ""}`;
    const own = isBinary(node, "+ -") ? code.numberOf(node.right) : undefined;
    const isCounting = aboutOne(node, code) !== "" || own !== undefined;
    const more = {
      lucky: isCounting ? undefined : true,
      plus: sign * step,
      decoys: isCounting
        ? []
        : [2, 0.8]
            .map((times) => code.put(node, code.binary(node, sign > 0 ? "+" : "-", `${times * step}`)))
            .slice(0, code.seen(node)?.whole ? 1 : 2),
      rank: code.seen(node)?.whole === false ? 1.5 : 0,
    };
    if (own === undefined || !isBinary(node, "+ -"))
      return fix(code.put(node, code.binary(node, sign > 0 ? "+" : "-", `${step}`)), says.trim(), more);
    const total = (node.operator === "+" ? own : -own) + sign * step;
    const edited = total === 0 ? node.left : code.binary(node.left, total > 0 ? "+" : "-", `${Math.abs(total)}`);
    return fix(code.put(node, edited), says.trim(), { ...more, rank: total === 0 ? -1 : 0 });
  });
}

export const COUNTING: readonly Mistake[] = [
  {
    kind: "A loop's first or last step",
    compensates: true,
    rank: 1.5,
    undo(node, code) {
      const [parent, , loop] = code.cell.ancestorsOf(node);
      const value = code.numberOf(node);
      if (value !== undefined && parent?.type === "VariableDeclarator" && loop?.type === "ForStatement") {
        // A loop that reads x[k - 1] starts at 1 for a reason.
        const looksBack = code.cell.textOf(loop.body).includes(`[${code.cell.textOf(parent.id)} - 1]`);
        return [
          !looksBack &&
            fix(
              code.put(node, `${value - 1}`),
              `The loop starts at ${value}, and that is not its first step.${value === 1 ? " Indices count from 0." : ""}`,
              { rank: value > 0 ? 0 : 3 },
            ),
          fix(code.put(node, `${value + 1}`), `The loop starts at ${value}, and that step should not be taken.`, {
            rank: 0.5,
          }),
        ];
      }
      if (!isBinary(node, "< <= > >=") || !isLoop(parent)) return undefined;
      const includes = node.operator.endsWith("=");
      if (wouldOverrun(node, code)) return undefined;
      const says = `The test ${code.quote(node)} ${includes ? "lets the loop take one step too many" : "stops the loop one step too early"}.`;
      return fix(code.operator(node, includes ? node.operator[0] : `${node.operator}=`), says);
    },
  },
  {
    kind: "A loop's stride",
    rank: 3,
    undo(node, code) {
      const loop = code.cell.parentOf(node);
      if (loop.type !== "ForStatement" || loop.update !== node) return undefined;
      const counter = /^[-+]*([\w$]+)/.exec(code.cell.textOf(node))?.[1];
      const sign = code.cell.textOf(node).includes("-") ? "-" : "+";
      const isOne =
        node.type === "UpdateExpression" || (node.type === "AssignmentExpression" && code.numberOf(node.right) === 1);
      const says = isOne
        ? "The loop takes every value, and some of them must be left out."
        : "The loop skips values that it needs.";
      return fix(code.over(node, `${counter} ${sign}= ${isOne ? 2 : 1}`), says);
    },
  },
  {
    kind: "A loop's direction",
    rank: 2.8,
    undo(node, code) {
      if (node.type !== "ForStatement" || node.init?.type !== "VariableDeclaration") return undefined;
      const { init, test, update } = node;
      const first = init.declarations[0].init;
      if (!first || !test || !isBinary(test, "< <= > >=") || update?.type !== "UpdateExpression") return undefined;
      const [counter, isUp] = [code.text(test.left), update.operator === "++"];
      const last = test.operator.endsWith("=") ? test.right : code.binary(test.right, isUp ? "-" : "+", "1");
      const steps = [last, code.binary(counter, isUp ? ">=" : "<=", first), `${counter}${isUp ? "--" : "++"}`];
      return fix(
        { start: code.cell.spanOf(first)[0], end: update.end, text: steps.map((step) => code.text(step)).join("; ") },
        `The loop counts ${isUp ? "up" : "down"}, and its steps are needed in the opposite order.`,
      );
    },
  },
  {
    kind: "Once against again and again",
    rank: 3.2,
    undo(node, code) {
      const { start } = node;
      if (node.type === "WhileStatement")
        return fix(
          { start, end: start + 5, text: "if" },
          "This step is repeated, and it should be taken once at most.",
        );
      if (
        node.type !== "IfStatement" ||
        node.alternate ||
        /\b(return|break|continue|throw)\b/.test(code.cell.textOf(node))
      )
        return undefined;
      const says = `This step is taken once at most, and after it ${code.quote(node.test)} may still hold.`;
      return fix({ start, end: start + 2, text: "while" }, says);
    },
  },
  {
    kind: "The edge of a comparison",
    compensates: true,
    rank: 2.5,
    undo(node, code) {
      if (!isBinary(node, "< <= > >=") || wouldOverrun(node, code)) return undefined;
      const other = node.operator.endsWith("=") ? node.operator[0] : `${node.operator}=`;
      return fix(code.operator(node, other), `${code.quote(node)} decides wrongly when its two sides are equal.`);
    },
  },
  { kind: "Off by one", compensates: true, rank: 3, undo: (node, code) => offBy(node, code, 1, "1") },
  { kind: "Off by a half", rank: 5.5, lucky: true, undo: (node, code) => offBy(node, code, 0.5, "a half") },
  {
    kind: "Off by two",
    rank: 6.5,
    lucky: true,
    undo: (node, code) => code.seen(node)?.whole && offBy(node, code, 2, "2"),
  },
  {
    kind: "The wrong index",
    rank: 3,
    undo(node, code) {
      const [value, parent] = [code.numberOf(node), code.cell.parentOf(node)];
      if (value === undefined || (parent.type !== "MemberExpression" && !isCall(parent, ".slice .at .subarray")))
        return undefined;
      const says = `${code.quote(parent)} takes the wrong ${parent.type === "MemberExpression" ? "item" : "items"}. Indices count from 0.`;
      return [value - 1, value + 1].map((index) => fix(code.put(node, `${index}`), says));
    },
  },
  {
    kind: "An index outside the array",
    rank: 1.2,
    undo(node, code) {
      const [parent, seen] = [code.cell.parentOf(node), code.seen(node)];
      const isStart = isCall(parent, ".slice .subarray") && parent.arguments[0] === node;
      const says = `${code.quote(node)} is negative near the start of the array. A slice then counts it from the end.`;
      return (
        isStart &&
        (seen ? seen.least < 0 : isBinary(node, "-")) &&
        fix(code.put(node, code.call("Math.max", "0", node)), says)
      );
    },
  },
  {
    kind: "The centre of a filter",
    rank: 1.5,
    undo(node, code) {
      const rounded = isCall(node, ROUNDINGS) ? node.arguments[0] : node;
      if (!rounded || !isBinary(rounded, "/") || code.numberOf(rounded.right) !== 2 || !code.seen(rounded.left)?.whole)
        return undefined;
      const says = `${code.quote(node)} is not the middle. L values are numbered from 0 to L − 1, and their middle is halfway between those two.`;
      const isLength =
        /len|taps|^[LN]$|size|count/i.test(code.cell.textOf(rounded.left)) && !isBinary(rounded.left, "+ -");
      return isLength && fix(code.put(node, code.binary(code.binary(rounded.left, "-", "1"), "/", "2")), says);
    },
  },
  {
    kind: "Rounding",
    rank: 1.6,
    undo(node, code) {
      const isFraction = code.isNumber(node) && code.seen(node)?.whole === false && node.type !== "Literal";
      const needed = `${code.quote(node)} is not always a whole number, and here it has to be one.`;
      const rank = code.cell.parentOf(node).type === "MemberExpression" ? 1.2 : 3;
      const toEven = (inner: AnyNode): string => `2 * Math.ceil(${code.binary(inner, "/", "2").text})`;
      return [
        ...relatives(node, code, ROUNDINGS, (name) => `${name} rounds the wrong way here.`),
        without(node, code, ROUNDINGS, `${code.quote(node)} is rounded, and the exact value is needed here.`),
        ...["ceil", "floor", "round"].map(
          (way) => isFraction && fix(code.put(node, code.call(`Math.${way}`, node)), needed, { rank }),
        ),
        isCall(node, ROUNDINGS) &&
          !!node.arguments[0] &&
          fix(
            code.put(node, { text: toEven(node.arguments[0]), binding: 12 }),
            `${code.quote(node)} can be odd, and here it has to be even.`,
            { rank: 3 },
          ),
      ];
    },
  },
  {
    kind: "Too few steps",
    rank: 2.4,
    undo(node, code) {
      const [value = 0, parent] = [code.numberOf(node), code.cell.parentOf(node)];
      const isBound = isBinary(parent, "< <= > >=") && isLoop(code.cell.parentOf(parent));
      const isGrid =
        parent.type === "CallExpression" && /^l(in|og)space$/.test(calleeOf(parent))
          ? parent.arguments[2] === node
          : isCall(parent, "freqz zerophase grpdelay fft") && parent.arguments[1] === node;
      if (
        value > 0 &&
        value < 0.5 &&
        (isBound || (parent.type === "AssignmentExpression" && isLoop(code.cell.parentOf(parent))))
      ) {
        return fix(
          code.put(node, `${Number((value / (isBound ? 1e6 : 20)).toPrecision(6))}`),
          `${value} is too coarse for the accuracy that the task asks for.`,
        );
      }
      if (value < 3 || !Number.isInteger(value) || (!isBound && !isGrid)) return undefined;
      const says = isGrid
        ? `A grid of ${value} points is too coarse.`
        : `The loop ends at ${value}, before its work is done.`;
      return [4, 20].map((times) => fix(code.put(node, `${times * value}`), says));
    },
  },
  {
    kind: "The wrong part of an array",
    rank: 5,
    undo(node, code) {
      const list = receiverOf(node);
      if (list && isCall(node, ".slice .filter")) {
        const half = code.member(
          list,
          `.slice(${code.text(node.arguments[0] ?? "0")}, ${code.member(list, ".length")} / 2 + 1)`,
        );
        const [from, to] = node.arguments;
        const isHead = isCall(node, ".slice") && to && code.numberOf(from) === 0;
        const opposites = isHead
          ? [code.call(".slice", to), code.call(".slice", code.binary(to, "+", "1"))]
          : isCall(node, ".slice") && from && !to
            ? [code.call(".slice", "0", from)]
            : [];
        return [
          ...opposites.map((slice) =>
            fix(code.put(node, code.member(list, slice)), `${code.quote(node)} takes the wrong end of the array.`, {
              rank: -1.5,
            }),
          ),
          fix(code.put(node, list), `${code.quote(node)} leaves out values that are needed.`, { rank: -1 }),
          isCall(node, ".slice") &&
            node.arguments.length === 1 &&
            fix(
              code.put(node, half),
              `${code.quote(node)} runs to the end of the array, and takes in values that do not belong.`,
            ),
        ];
      }
      if (!code.isArray(node) || !code.cell.isValue(node) || node.type === "ArrayExpression") return undefined;
      const parent = code.cell.parentOf(node);
      if (parent.type === "MemberExpression" && (parent.computed || code.cell.textOf(parent.property) === "length"))
        return undefined;
      const lengths = code.namesAt(node).flatMap(({ name, kind, seen }) => {
        const shorter = (seen?.most ?? Infinity) < (code.seen(node)?.most ?? 0);
        return kind === "samples" && shorter ? [`${name}.length`] : [];
      });
      return [
        fix(
          code.put(node, code.member(node, ".slice(1)")),
          `The first value of ${code.quote(node)} does not belong here.`,
        ),
        fix(
          code.put(node, code.member(node, ".slice(0, -1)")),
          `The last value of ${code.quote(node)} does not belong here.`,
        ),
        ...lengths.map((length) =>
          fix(
            code.put(node, code.member(node, `.slice(0, ${length})`)),
            `${code.quote(node)} is longer than is wanted here.`,
          ),
        ),
      ];
    },
  },
];
