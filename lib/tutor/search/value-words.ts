// Puts a wrong value into words, and says in which lines the fault may lie.
import type { AnyNode } from "acorn";
import { formatNumber } from "../../display/text.js";
import { calleeOf, isFunction } from "../code/parsed-cell.js";
import type { WatchedCell } from "../code/watched-cell.js";
import type { Seen } from "../workbench/orders.js";

interface Words {
  /** The learner is sent to the line of this. */
  readonly at: AnyNode;
  readonly text: string;
}

/** The result of the whole answer. To replace that proves little. */
export function isResult(node: AnyNode, code: WatchedCell): boolean {
  const parent = code.cell.parentOf(node);
  const depth = code.cell.ancestorsOf(node).filter(isFunction).length;
  if (depth === 0) return parent.type === "VariableDeclarator";
  return depth === 1 && (parent.type === "ReturnStatement" || isFunction(parent));
}

/** The places where a variable is given a value, or where its array is changed. A parameter's first value has none. */
function writesOf(name: AnyNode, code: WatchedCell): AnyNode[] {
  return (code.variableOf(name)?.references ?? []).flatMap((reference) => {
    const above = code.cell.ancestorsOf(reference.identifier);
    const user = above.find(({ type }) => type !== "MemberExpression");
    const isTarget = user?.type === "AssignmentExpression" && user.left.start === reference.identifier.start;
    const isGrown = user?.start === reference.identifier.start && /^\.(push|unshift|splice|fill)$/.test(calleeOf(user));
    return reference.isWrite() || isTarget || isGrown ? [reference.identifier] : [];
  });
}

/** The variables that `node` reads and whose values the solution does not have, so that the fault may lie in them. */
export function unconfirmedIn(node: AnyNode, code: WatchedCell): AnyNode[] {
  const names = code.cell.within(node).filter((each) => {
    const [definition] = code.variableOf(each)?.defs ?? [];
    if (!definition || definition.type === "Parameter" || code.isRight(each)) return false;
    const declared = definition.node;
    const isInside = declared.start >= node.start && declared.end <= node.end;
    const isCounter = code.cell.ancestorsOf(declared)[1]?.type.startsWith("For");
    const first = declared.type === "VariableDeclarator" ? declared.init : undefined;
    const isPlain = first && writesOf(each, code).length === 1 && code.isRight(first);
    return !isInside && !isCounter && !isPlain;
  });
  return [...new Map(names.map((name) => [code.cell.textOf(name), name])).values()];
}

export function linesMaking(name: AnyNode, code: WatchedCell): number[] {
  const places = [...(code.variableOf(name)?.defs ?? []).map(({ node }) => node), ...writesOf(name, code)];
  return [...new Set(places.map(({ start }) => code.cell.lineAt(start)))].sort((a, b) => a - b);
}

/** "line 3" or "lines 3, 5". */
function linesOf(name: AnyNode, code: WatchedCell): string {
  const lines = linesMaking(name, code);
  return `${lines.length > 1 ? "lines" : "line"} ${lines.join(", ")}`;
}

/** The right number is told only if no other would do. */
function faultOf(node: AnyNode, code: WatchedCell, right: Seen, isOnly: boolean): string {
  const [seen, parent] = [code.seen(node) as Seen, code.cell.parentOf(node)];
  const name = code.quote(parent.type === "VariableDeclarator" ? parent.id : node);
  const [yours, wanted] = [seen, right].map(({ most }) => formatNumber(most, 5));
  const isSteady = [seen, right].every(({ least, most, total }) => least === most && Number.isFinite(total));
  if (isSteady && yours !== wanted) {
    const [verb, needed] = seen.kind === "number" ? ["is", "be"] : ["has length", "have"];
    const verdict = isOnly
      ? `it should ${needed} ${wanted}`
      : `that is too ${seen.most < right.most ? "small" : "large"}`;
    return `In the call that failed, ${name} ${verb} ${yours}, and ${verdict}.`;
  }
  if (seen.kind === "function") return `${name} does not give the right values.`;
  return `${name} does not have the right ${seen.count > 1 || seen.kind === "samples" ? "values" : "value"}.`;
}

/** A variable that is wrong where it is used went wrong where it was made, so the learner is sent there. */
export function describeValue(node: AnyNode, code: WatchedCell, right: Seen, isOnly: boolean): Words {
  if (node.type === "Literal") {
    const where = `the ${code.quote(node)} in ${code.quote(code.cell.parentOf(node))}`;
    const doubt = "So either this is the mistake, or a change here makes up for a mistake elsewhere.";
    return { at: node, text: `With another value in the place of ${where}, your code passes every check. ${doubt}` };
  }
  const parent = code.cell.parentOf(node);
  const fault = `${faultOf(node, code, right, isOnly)} With that put right, the rest of your code passes every check.`;
  const writes = node.type === "Identifier" && parent.type !== "VariableDeclarator" ? writesOf(node, code) : [];
  const at = writes.findLast(({ start }) => start < node.start) ?? node;
  const maker = code.cell.ancestorsOf(at).find(({ type }) => /^(VariableDeclarator|ExpressionStatement)$/.test(type));
  const own = at !== node && writes.length > 1 ? ` It is made in ${linesOf(node, code)}.` : "";
  const sources = unconfirmedIn(at === node ? node : (maker ?? at), code)
    .filter((each) => at === node || code.variableOf(each) !== code.variableOf(node))
    .map((each) => `${code.quote(each)} (${linesOf(each, code)})`);
  // A helper gives a wrong value too if it is given the wrong one.
  const helper = code.cell.ancestorsOf(node).filter(isFunction).at(-2);
  const holder = helper && code.cell.parentOf(helper);
  if (holder?.type === "VariableDeclarator") sources.push(`what ${code.quote(holder.id)} is given`);
  const others = sources.length > 0 ? ` The fault may also lie in ${sources.join(" or ")}.` : "";
  return { at, text: fault + own + others };
}

export function describeResult(node: AnyNode, code: WatchedCell): Words {
  const text = code.isRight(node)
    ? `${code.quote(node)} is a value on the way to the right result, but it is not that result. A step is missing after it.`
    : "Each value that this line uses also occurs on the way to the right result. But the line's own result is wrong, so a step is wrong or missing, here or just before.";
  return { at: node, text };
}
