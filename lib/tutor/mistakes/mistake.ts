import type { AnyNode, BinaryExpression, CallExpression } from "acorn";
import { type Change, calleeOf } from "../code/parsed-cell.js";
import type { WatchedCell } from "../code/watched-cell.js";

/** An edit that undoes a mistake. */
export interface Fix extends Change {
  /** What is wrong with the learner's code, if this edit makes it pass. It does not give the edit away. */
  readonly says: string;
  /** Added to the mistake's rank. */
  readonly rank?: number;
  /** The edit takes each value v of the node to `times`·v + `plus`. It is tried early if the solution has those values. */
  readonly times?: number;
  readonly plus?: number;
  /** The same edit with other numbers in it. If one passes too, the checks do not pin the number down. */
  readonly decoys?: readonly Change[];
  /** In place of the mistake's own. */
  readonly lucky?: boolean;
}

/** A row of the table of mistakes. */
export interface Mistake {
  /** A few words, by which the class report groups students. */
  readonly kind: string;
  /** From 0 for the likeliest to about 8. */
  readonly rank: number;
  /** Such an edit can pass a check by luck, so it counts only if it also gives the solution's results. Unlikely edits are taken to be such, unless this says no. */
  readonly lucky?: boolean;
  /** Such an edit often makes up for a mistake elsewhere, so it is never offered as one of two. */
  readonly compensates?: boolean;
  /** It only tunes a number, so it counts only if it gives the solution's results exactly. */
  readonly tunes?: boolean;
  /** The edits of one node that would undo this mistake. */
  undo(node: AnyNode, code: WatchedCell): Fix | readonly (Fix | false | undefined)[] | false | undefined;
}

export function fix(change: Change, says: string, more: Omit<Fix, keyof Change | "says"> = {}): Fix {
  return { ...change, says, ...more };
}

/** `operators` are separated by spaces. */
export function isBinary(node: AnyNode, operators: string): node is BinaryExpression {
  return node.type === "BinaryExpression" && operators.split(" ").includes(node.operator);
}

/** `names` are separated by spaces, and written as `calleeOf` gives them. */
export function isCall(node: AnyNode, names: string): node is CallExpression {
  return node.type === "CallExpression" && names.split(" ").includes(calleeOf(node));
}

/** Whether a number is a whole product. A factor has the same effect anywhere in one, so it is tried only there. */
export function isProduct(node: AnyNode, code: WatchedCell): boolean {
  const parent = code.cell.parentOf(node);
  return code.isNumber(node) && !isBinary(parent, "* /") && parent.type !== "UnaryExpression";
}

/** The same for a whole sum. */
export function isSum(node: AnyNode, code: WatchedCell): boolean {
  return code.isNumber(node) && !isBinary(code.cell.parentOf(node), "+ -");
}

/** Whether a number is an index, a loop's counter, or one side of a comparison. Such a number has no unit to get wrong. */
export function isCount(node: AnyNode, code: WatchedCell): boolean {
  const parent = code.cell.parentOf(node);
  const [definition] = code.variableOf(node)?.defs ?? [];
  const isCounter =
    !!definition && code.cell.ancestorsOf(definition.node)[1]?.type === "ForStatement" && !isBinary(parent, "+ - * /");
  return (
    isCounter ||
    parent.type === "MemberExpression" ||
    (isBinary(parent, "=== !== == != %") && code.seen(node)?.whole === true)
  );
}

/** A root or a logarithm of such a number is NaN. That is never meant, though it may pass by failing a comparison. */
export function canBeNegative(node: AnyNode, code: WatchedCell): boolean {
  return (code.seen(node)?.least ?? 0) < 0;
}

/** The edits that put another member of a family in the place of a function, a method or a field. */
export function relatives(node: AnyNode, code: WatchedCell, family: string, says: (name: string) => string): Fix[] {
  const names = family.split(" ");
  let [own, written]: [string, AnyNode | undefined] = [calleeOf(node), undefined];
  if (node.type === "CallExpression")
    written = node.callee.type === "MemberExpression" ? node.callee.property : node.callee;
  if (node.type === "MemberExpression" && !node.computed && code.cell.parentOf(node).type !== "CallExpression") {
    [own, written] = [code.cell.textOf(node.object) === "Math" ? "Math" : "", node.property];
    own += `.${code.cell.textOf(written)}`;
  }
  if (!written || !names.includes(own)) return [];
  const place = written;
  const others = names.filter((name) => name !== own);
  return others.map((name) =>
    fix(code.over(place, name.replace(/^(Math)?\./, "")), says(`\`${own.replace(/^\./, "")}\``)),
  );
}

/** The edit that takes a call of one of `names` away from around its argument. */
export function without(node: AnyNode, code: WatchedCell, names: string, says: string): Fix | undefined {
  return isCall(node, names) && node.arguments[0] ? fix(code.put(node, node.arguments[0]), says) : undefined;
}
