// Finds the first value of the learner's that, put right, makes the rest pass.
// The right values come from a run of the solution. Its code is never shown.
import type { AnyNode } from "acorn";
import { calleeOf, isFunction, isLoop, type ParsedCell } from "../code/parsed-cell.js";
import type { WatchedCell } from "../code/watched-cell.js";
import type { Cause } from "../explanation.js";
import type { Place } from "../verdict.js";
import { type Result, RIGHT_VALUE, type Seen } from "../workbench/orders.js";
import { isSameValue, type Study, type Variant } from "./study.js";
import { describeResult, describeValue, isResult, linesMaking, unconfirmedIn } from "./value-words.js";

/** An expression of the learner's, or of the solution's, and what it gave in the call that failed. */
interface Site {
  readonly cell: number;
  readonly node: AnyNode;
  readonly seen: Seen;
  readonly turn: number;
}
interface Offer {
  readonly id: number;
  readonly role?: string;
  readonly seen: Seen;
}

/** With the offer's values in the site's place, the answer passes. */
export interface WrongValue {
  readonly site: Site;
  readonly offer: Offer;
  /** Other values there do not give the right result. */
  readonly isOnly: boolean;
}

const NEAR = 0.02;
/** Expressions with one value in the failing call may differ in others. So many of them go through the checks. */
const MOST_ALIKE = 4;

/** What a value is for, where two programs may well agree on that: a name, or an argument of the library's. */
function roleOf(node: AnyNode, cell: ParsedCell): string | undefined {
  const parent = cell.parentOf(node);
  if (parent.type === "VariableDeclarator") return cell.textOf(parent.id);
  if (parent.type === "Property") return cell.textOf(parent.key);
  const isNamed = parent.type === "CallExpression" && /^(?!Math\.|sum$|sequence$)\w/.test(calleeOf(parent));
  return isNamed ? `${calleeOf(parent)} ${parent.arguments.indexOf(node as never)}` : undefined;
}

/** Whether a part of the code is worth naming, and small enough that its replacement shows something. */
function isSite(node: AnyNode, code: WatchedCell, study: Study): boolean {
  const [seen, parent] = [code.seen(node), code.cell.parentOf(node)];
  const isBound = parent.type === "BinaryExpression" && /^[<>]/.test(parent.operator) && parent.right === node;
  const standsAlone =
    /^(VariableDeclarator|Property|ReturnStatement|IfStatement|(Assignment|Call|Array|ArrowFunction|Conditional)Expression)$/;
  const isIndexed =
    parent.type === "MemberExpression" && parent.computed && node.type === "Identifier" && code.isArray(node);
  if (!seen || !(standsAlone.test(parent.type) || isBound || isIndexed)) return false;
  if (seen.kind === "function")
    return isFunction(node) && parent.type === "VariableDeclarator" && !isResult(node, code);
  if (isResult(node, code)) {
    const isShort = code.cell.source.trim().split("\n").length <= 3;
    const isBlock = code.cell.textOf(node).includes("\n");
    if (isBlock || (!code.isRight(node) && (isShort || unconfirmedIn(node, code).length > 0))) return false;
  }
  // To replace the call that threw would pass and show nothing.
  const threw = !study.observation.complaint && study.stoppedAt?.line === code.cell.lineAt(node.start);
  return !(threw && node.type === "CallExpression" && parent.type !== "CallExpression");
}

function isConstant({ kind, least, most }: Seen): boolean {
  return kind === "number" && least === most;
}

/** Whether an offer is of a site's kind, and has something new for it. */
function differs({ seen }: Site, offer: Offer): boolean {
  return offer.seen.kind === seen.kind && (seen.kind === "function" || !isSameValue(seen, offer.seen));
}

function variantOf(study: Study, { cell, node }: Site, { id }: Offer): Variant {
  const changes = [(study.cells.get(cell) as WatchedCell).put(node, `${RIGHT_VALUE}()`)];
  return { cell, changes, borrows: id };
}

/** A value with the same role in the solution. It need not give the solution's result, as many results may be right. */
async function byRole(
  study: Study,
  site: Site,
  offers: readonly Offer[],
  budget: number,
): Promise<WrongValue | undefined> {
  const role = roleOf(site.node, (study.cells.get(site.cell) as WatchedCell).cell);
  const peers = offers.filter((offer) => role && offer.role === role && offer.seen.kind === site.seen.kind);
  // In a loop, the two may have had the same value a different number of times.
  const isSame = ({ seen }: Offer): boolean =>
    seen.kind !== "function" && Math.abs(seen.first / site.seen.first - 1) < 1e-9;
  if (peers.some((offer) => !differs(site, offer) || (offer.seen.count !== site.seen.count && isSame(offer))))
    return undefined;
  const variants = peers.map((offer) => ({ ...variantOf(study, site, offer), offer }));
  for await (const [{ offer }, { passed }] of study.run("check", variants, budget)) {
    if (passed) return { site, offer, isOnly: false };
  }
  return undefined;
}

/** Any value of the solution's that gives the solution's result: one for one, or the same number each time. */
async function byResult(
  study: Study,
  site: Site,
  offers: readonly Offer[],
  budget: number,
): Promise<WrongValue | undefined> {
  const code = study.cells.get(site.cell) as WatchedCell;
  // A value that the solution has too may still be in the wrong place, if it is given back too soon or is
  // only copied.
  const parent = code.cell.parentOf(site.node);
  const isGivenBack = isResult(site.node, code) || (parent.type === "ArrayExpression" && isResult(parent, code));
  const isCopy = parent.type === "VariableDeclarator" && /^(Identifier|MemberExpression)$/.test(site.node.type);
  if (code.isRight(site.node) && !isGivenBack && !isCopy) return undefined;

  const groups = new Map<string, Offer[]>();
  for (const offer of offers) {
    const { kind, count, total, least } = offer.seen;
    if (!differs(site, offer) || (count !== site.seen.count && !isConstant(offer.seen))) continue;
    const key = kind === "function" ? `${offer.id}` : isConstant(offer.seen) ? `${least}` : `${count} ${total}`;
    groups.set(key, [...(groups.get(key) ?? []), offer]);
  }
  // One number can be written in, and then the solution need not run.
  const written = (value: number): Variant => ({ cell: site.cell, changes: [code.put(site.node, `(${value})`)] });
  const variants = [...groups.values()].map((alike) => {
    const { seen } = alike[0];
    return { ...(isConstant(seen) ? written(seen.least) : variantOf(study, site, alike[0])), alike };
  });
  const isNear = ({ distance = Infinity }: Result): boolean =>
    distance <= Math.min(NEAR, (study.observation.distance as number) / 10);
  for await (const [{ alike }, result] of study.run("probe", variants, budget)) {
    for (const offer of isNear(result) ? alike.slice(0, MOST_ALIKE) : []) {
      if (offer !== alike[0] && study.bench.spent >= budget) break;
      if (!(await study.check(variantOf(study, site, offer))).passed) continue;
      const isLoose = isConstant(offer.seen) && isNear(await study.probe(written(2 * offer.seen.least + 1)));
      return { site, offer, isOnly: !isLoose };
    }
  }
  return undefined;
}

function offersOf({ bench, observation }: Study): Offer[] {
  const { solution, solutionNodes } = bench;
  return [...solutionNodes].flatMap(([node, id]) => {
    const seen = observation.seenInSolution[id];
    const isOffered = solution && seen && (seen.kind !== "function" || isFunction(node));
    return isOffered ? [{ id, seen, role: roleOf(node, solution) }] : [];
  });
}

/** In the order in which they are computed, so the first that is found is the earliest and the smallest. */
function sitesOf(study: Study): Site[] {
  const sites = study.nodes.flatMap(({ cell, node }) => {
    const code = study.cells.get(cell) as WatchedCell;
    if (!isSite(node, code, study)) return [];
    // A function's values come with those of its parts.
    const turns = (isFunction(node) ? code.cell.within(node) : [node]).map((each) => code.seen(each)?.turn ?? 0);
    return [{ cell, node, seen: code.seen(node) as Seen, turn: Math.max(...turns) }];
  });
  return sites.sort((a, b) => a.turn - b.turn || b.node.start - a.node.start);
}

/** The search by role is quick. That by result can then look for a place `before` the one that it has found. */
export async function findWrongValue(
  study: Study,
  by: "role" | "result",
  budget: number,
  before?: WrongValue,
): Promise<WrongValue | undefined> {
  const offers = offersOf(study);
  const unfinished = offers.filter(({ seen }) => !study.observation.wanted.includes(seen.first));
  for (const site of study.hasProbe ? sitesOf(study) : []) {
    if (site.node === before?.site.node || study.bench.spent >= budget) break;
    // To hand the solution's result to a loop that is searching for it would pass, and show nothing.
    const isInLoop = (study.cells.get(site.cell) as WatchedCell).cell.ancestorsOf(site.node).some(isLoop);
    const found = await (by === "role" ? byRole : byResult)(
      study,
      site,
      isInLoop && (site.seen.kind !== "number" || site.node.type === "Literal") ? unfinished : offers,
      budget,
    );
    if (found) return found;
  }
  return before;
}

/** The lines in which a wrong value is made, and then those of the variables that it uses. */
export function linesBehind(study: Study, { site }: WrongValue): [own: number[], sources: number[]] {
  const code = study.cells.get(site.cell) as WatchedCell;
  const own = code.cell.within(site.node).map(({ start }) => code.cell.lineAt(start));
  return [own, unconfirmedIn(site.node, code).flatMap((name) => linesMaking(name, code))];
}

export function explainValue(study: Study, { site, offer, isOnly }: WrongValue): { place: Place; cause: Cause } {
  const { cell, node } = site;
  const code = study.cells.get(cell) as WatchedCell;
  const { at, text } = isResult(node, code)
    ? describeResult(node, code)
    : describeValue(node, code, offer.seen, isOnly);
  return { place: study.placeOf(cell, at.start), cause: { kind: "A wrong value on the way", text, evidence: "value" } };
}
