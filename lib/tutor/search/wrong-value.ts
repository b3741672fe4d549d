// When no small edit is enough: finds the first value of the learner's that, put right, makes the rest pass.
// The right values come from a run of the solution. Its code is never shown.
import type { AnyNode } from "acorn";
import { calleeOf, isFunction, type ParsedCell } from "../code/parsed-cell.js";
import type { WatchedCell } from "../code/watched-cell.js";
import type { Cause } from "../explanation.js";
import type { Place } from "../verdict.js";
import { RIGHT_VALUE, type Seen } from "../workbench/orders.js";
import { isSameValue, type Study, type Variant } from "./study.js";
import { describeResult, describeValue, isResult, unconfirmedIn } from "./value-words.js";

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

/** Whether an offer's values can stand for a site's: one for one, or as the same value each time. */
function fits({ seen }: Site, offer: Seen): boolean {
  const isConstant = offer.kind === "number" && offer.least === offer.most;
  return (
    offer.kind === seen.kind &&
    (offer.count === seen.count || isConstant) &&
    (seen.kind === "function" || !isSameValue(seen, offer))
  );
}

function variantOf(study: Study, { cell, node }: Site, { id }: Offer): Variant {
  const changes = [(study.cells.get(cell) as WatchedCell).put(node, `${RIGHT_VALUE}()`)];
  return { cell, changes, borrows: id };
}

/** A value with the same role in the solution. It need not give the solution's result, as many results may be right. */
async function byRole(study: Study, site: Site, offers: readonly Offer[], budget: number): Promise<Offer | undefined> {
  const role = roleOf(site.node, (study.cells.get(site.cell) as WatchedCell).cell);
  const peers = offers.filter((offer) => role && offer.role === role);
  if (peers.some(({ seen }) => seen.kind !== "function" && isSameValue(seen, site.seen))) return undefined;
  const variants = peers
    .filter(({ seen }) => fits(site, seen))
    .map((offer) => ({ ...variantOf(study, site, offer), offer }));
  for await (const [{ offer }, { passed }] of study.run("check", variants, budget)) if (passed) return offer;
  return undefined;
}

/** Any value of the solution's that gives the solution's result. */
async function byResult(
  study: Study,
  site: Site,
  offers: readonly Offer[],
  budget: number,
): Promise<Offer | undefined> {
  const code = study.cells.get(site.cell) as WatchedCell;
  // A value that the solution has too may still be in the wrong place, if it is given back too soon.
  const parent = code.cell.parentOf(site.node);
  const isGivenBack = isResult(site.node, code) || (parent.type === "ArrayExpression" && isResult(parent, code));
  if (code.isRight(site.node) && !isGivenBack) return undefined;
  const groups = new Map<string, Offer[]>();
  for (const offer of offers.filter(({ seen }) => fits(site, seen))) {
    const { kind, count, total, least, most } = offer.seen;
    const key =
      kind === "function" ? `${offer.id}` : kind === "number" && least === most ? `${least}` : `${count} ${total}`;
    groups.set(key, [...(groups.get(key) ?? []), offer]);
  }
  const variants = [...groups.values()].map((alike) => {
    const { kind, least, most } = alike[0].seen;
    // One number can be written in, and then the solution need not run.
    const written = kind === "number" &&
      least === most && { cell: site.cell, changes: [code.put(site.node, `(${least})`)] };
    return { ...(written || variantOf(study, site, alike[0])), alike };
  });
  const near = Math.min(NEAR, (study.observation.distance as number) / 10);
  for await (const [{ alike }, { distance = Infinity }] of study.run("probe", variants, budget)) {
    const tried = distance <= near ? alike.slice(0, MOST_ALIKE) : [];
    for (const offer of tried) if ((await study.check(variantOf(study, site, offer))).passed) return offer;
  }
  return undefined;
}

export async function findWrongValue(
  study: Study,
  budget: number,
): Promise<{ place: Place; cause: Cause } | undefined> {
  const { solution, solutionNodes } = study.bench;
  const offers = [...solutionNodes].flatMap(([node, id]): Offer[] => {
    const seen = study.observation.seenInSolution[id];
    const isOffered = solution && seen && (seen.kind !== "function" || isFunction(node));
    return isOffered ? [{ id, seen, role: roleOf(node, solution) }] : [];
  });
  // In the order in which they are computed, so the first that is found is the earliest and the smallest.
  const sites = study.nodes
    .flatMap(({ cell, node }): Site[] => {
      const code = study.cells.get(cell) as WatchedCell;
      if (!isSite(node, code, study)) return [];
      // A function's values come with those of its parts.
      const turns = (isFunction(node) ? code.cell.within(node) : [node]).map((each) => code.seen(each)?.turn ?? 0);
      return [{ cell, node, seen: code.seen(node) as Seen, turn: Math.max(...turns) }];
    })
    .sort((a, b) => a.turn - b.turn || b.node.start - a.node.start);

  // The first way is quick. The second then looks for an earlier place.
  let found: [Site, Offer, isOnly: boolean] | undefined;
  const { spent } = study.bench;
  for (const [search, share] of [
    [byRole, 0.5],
    [byResult, 1],
  ] as const) {
    for (const site of sites.slice(0, found && sites.indexOf(found[0]))) {
      const offer = await search(study, site, offers, spent + share * (budget - spent));
      if (!offer) continue;
      found = [site, offer, search === byResult];
      break;
    }
  }
  if (!found) return undefined;
  const [{ cell, node }, { seen }, isOnly] = found;
  const code = study.cells.get(cell) as WatchedCell;
  const { at, text } = isResult(node, code) ? describeResult(node, code) : describeValue(node, code, seen, isOnly);
  return { place: study.placeOf(cell, at.start), cause: { kind: "A wrong value on the way", text, evidence: "value" } };
}
