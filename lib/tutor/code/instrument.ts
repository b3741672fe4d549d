// Rewrites a cell so that the workbench can count its work and watch its values. No line moves.
import type { AnyNode } from "acorn";
import { METER, SIZED, WATCH, type WatchedNode } from "../workbench/orders.js";
import {
  applyChanges,
  type Change,
  calleeOf,
  isFunction,
  isLoop,
  type ParsedCell,
  parseCell,
  receiverOf,
} from "./parsed-cell.js";

/** Built-ins whose work grows with the array that they are called on, or with the length that they are given. */
const LONG_METHODS =
  /^\.(concat|slice|splice|fill|join|flat|reverse|sort|toSorted|toReversed|indexOf|lastIndexOf|includes|unshift|shift|map|forEach|reduce)$/;
const MAKERS = /^((Float64|Float32|Int32|Uint8)?Array(\.from)?|\.(repeat|padStart|padEnd|concat))$/;

/** Text for both sides of a piece of code. An outer piece comes before those inside it. */
interface Wrapping {
  start: number;
  end: number;
  before: string;
  after: string;
}

function isBody(cell: ParsedCell, node: AnyNode): boolean {
  const parent = cell.parentOf(node);
  return (isLoop(parent) || isFunction(parent)) && "body" in parent && parent.body === node;
}

/** The work of one pass through a body, without the loops and functions inside it, while V8 still interprets it. */
function passWork(cell: ParsedCell, body: AnyNode): number {
  let [work, skipped] = [40, body.start];
  for (const node of cell.within(body)) {
    if (node !== body && isBody(cell, node)) skipped = Math.max(skipped, node.end);
    if (node.start < skipped) continue;
    const isCostly = /^(Call|New|Array|Object|ArrowFunction)Expression$/.test(node.type);
    if (/^\.(add|sub|mul|div|abs|arg|conjugate|inverse)$/.test(calleeOf(node))) work += 250; // of a complex number
    work += isCostly || ("operator" in node && node.operator === "**") ? 70 : 7;
  }
  return Math.min(work, 5000);
}

function counting(cell: ParsedCell, node: AnyNode): Wrapping[] {
  const around = ([start, end]: [number, number], before: string, after: string): Wrapping[] => [
    { start, end, before, after },
  ];
  const sized = (operand?: AnyNode): Wrapping[] =>
    operand && cell.isValue(operand) ? around(cell.spanOf(operand), ` ${SIZED}(`, ")") : [];
  const parent = cell.parentOf(node);
  if (isBody(cell, node)) {
    const tick = `(${METER}.steps-=${passWork(cell, node)})<0&&${METER}.refill()`;
    if (node.type === "BlockStatement") return around([node.start + 1, node.end - 1], `${tick};`, "");
    const span = cell.spanOf(node);
    return isLoop(parent) ? around(span, `{${tick};`, "}") : around(span, `(${tick},`, ")");
  }
  if (parent.type === "SpreadElement") return sized(node);
  if (parent.type === "MemberExpression" && receiverOf(cell.parentOf(parent)) === node) {
    return LONG_METHODS.test(calleeOf(cell.parentOf(parent))) ? sized(node) : [];
  }
  return "arguments" in parent && parent.arguments[0] === node && MAKERS.test(calleeOf(parent)) ? sized(node) : [];
}

function watching(cell: ParsedCell, node: AnyNode, id: number): Wrapping[] {
  const parent = cell.parentOf(node);
  const key = parent.type === "Property" && parent.shorthand ? `${cell.textOf(node)}:` : "";
  return [{ start: node.start, end: node.end, before: `${key} ${WATCH}(${id},(`, after: "))" }];
}

function wrap(source: string, wrappings: readonly Wrapping[], changes: readonly Change[] = []): string {
  const nested = [...wrappings].sort((a, b) => a.start - b.start || b.end - a.end);
  const opening = nested.map(({ start, before }): Change => ({ start, end: start, text: before }));
  const closing = nested.map(({ end, after }): Change => ({ start: end, end, text: after })).reverse();
  return applyChanges(source, [...closing, ...opening, ...changes]);
}

const countings = new WeakMap<ParsedCell, Wrapping[]>();

function countingsOf(cell: ParsedCell): Wrapping[] {
  if (!countings.has(cell))
    countings.set(
      cell,
      cell.nodes.flatMap((node) => counting(cell, node)),
    );
  return countings.get(cell) as Wrapping[];
}

/**
 * Every loop and call pays for itself, so that code can be stopped by its work and not by a clock.
 * `text` is the cell's source or its script.
 */
export function withCounting(cell: ParsedCell, text: string): string {
  return wrap(text, countingsOf(cell));
}

/** The same for the cell's script after some changes. Undefined if they leave no valid code. */
export function changedWithCounting(cell: ParsedCell, changes: readonly Change[]): string | undefined {
  // Most changes neither touch nor bring a type, a loop or work on an array. The cell need not be read again then.
  const isPlain = ({ start, end, text }: Change): boolean =>
    !/=>|\.\.\.|while|Array|\.(slice|concat|reverse|sort|to[A-Z]|shift|unshift|lastIndexOf)/.test(text) &&
    cell.source.slice(start, end) === cell.script.slice(start, end) &&
    countingsOf(cell).every(
      (each) => each.end <= start || each.start >= end || (each.start <= start && each.end >= end),
    );
  if (changes.every(isPlain)) return wrap(cell.script, countingsOf(cell), changes);
  const changed = parseCell(applyChanges(cell.source, changes));
  return changed && withCounting(changed, changed.script);
}

/** As `withCounting`, and the value of each node in `ids` is reported too. */
export function withWatching(cell: ParsedCell, text: string, ids: ReadonlyMap<AnyNode, number>): string {
  const wrappings = cell.nodes.flatMap((node) => {
    const id = ids.get(node);
    return [...counting(cell, node), ...(id === undefined ? [] : watching(cell, node, id))];
  });
  return wrap(text, wrappings);
}

function operandsOf(node: AnyNode): [operation: string, operands: AnyNode[]] {
  if (node.type === "BinaryExpression") return [node.operator, [node.left, node.right]];
  if (node.type === "AssignmentExpression") return [node.operator, [node.right]];
  if (node.type === "UnaryExpression") return [node.operator, [node.argument]];
  if (node.type === "MemberExpression") return node.computed ? ["[]", [node.object, node.property]] : [".", []];
  return node.type === "CallExpression" ? [calleeOf(node) || "()", node.arguments] : ["", []];
}

/** Numbers the values of some cells, and says how each is made from the others. */
export function listWatched(cells: readonly ParsedCell[]): { ids: Map<AnyNode, number>; table: WatchedNode[] } {
  const values = cells.flatMap((cell) =>
    cell.nodes.filter((node) => cell.isValue(node)).map((node) => ({ cell, node })),
  );
  const ids = new Map(values.map(({ node }, id) => [node, id]));
  const table = values.map(({ cell, node }): WatchedNode => {
    const [operation, operands] = operandsOf(node);
    const parent = cell.parentOf(node);
    const indexes = parent.type === "MemberExpression" && parent.property === node ? ids.get(parent.object) : undefined;
    return { operation, operands: operands.map((operand) => ids.get(operand) ?? -1), indexes };
  });
  return { ids, table };
}
