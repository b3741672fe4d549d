// Applies the table of mistakes to a learner's cells, and puts the edits in order, the likeliest first.
import type { AnyNode } from "acorn";
import { applyChanges, type Change } from "../code/parsed-cell.js";
import type { WatchedCell } from "../code/watched-cell.js";
import { MISTAKES } from "../mistakes/index.js";
import { type Fix, isBinary, type Mistake } from "../mistakes/mistake.js";
import { Likeness } from "./likeness.js";
import type { Study, Variant } from "./study.js";

/** One change of a cell, or the same change in several places. */
export interface Edit extends Variant {
  readonly kind: string;
  readonly says: string;
  readonly rank: number;
  readonly lucky: boolean;
  readonly compensates?: boolean;
  /** See `Fix`. Each has a change for every one of the edit's. */
  readonly decoys: readonly (readonly Change[])[];
  /** It only tunes a number. */
  readonly tunes?: boolean;
  /** Its rank, less a part of its likeness and the suspicion on its line. Edits are tried in this order. */
  readonly turn: number;
  /** Above 0 if it makes the code more like the solution's. */
  readonly likeness: number;
}

type Draft = Omit<Edit, "likeness" | "turn">;

/** Beyond this rank, an edit that passes has more often done so by luck than by undoing a mistake. */
const LIKELY = 3.4;
/** Up to this rank, an edit is also tried together with the same edit of the expression beside it. */
const TWIN_RANK = 4.5;
/** What it takes to list one edit, in the meter's units. */
const LISTING_WORK = 40_000;
/** No search has the work to try more. */
const MOST_EDITS = 4000;
/** More code than this has more edits than could be listed in good time. */
const MOST_NODES = 1500;

/** How much less likely the run makes an edit here. The solution's values say where the run is still right. */
function doubtOf({ times, plus }: Fix, node: AnyNode, code: WatchedCell): number {
  const seen = code.seen(node);
  const isComputed = (each: AnyNode): boolean => each.type !== "Identifier" && code.isRight(each);
  const inRightValue = code.cell.ancestorsOf(node).some(isComputed);
  const predicts = seen && (times !== undefined || plus !== undefined);
  const leadsToRight =
    predicts && code.around.solutionHas({ ...seen, total: (times ?? 1) * seen.total + (plus ?? 0) * seen.count });
  return (inRightValue ? 4 : 0) + (leadsToRight ? -1.3 : isComputed(node) ? 1 : 0);
}

/** The same for expressions that stand side by side: in one list or comparison, or alike in statements of one block. */
function standingOf(node: AnyNode, { cell }: WatchedCell): string {
  const above = cell.ancestorsOf(node);
  const depth = above.findIndex(({ type }) => /^(Property|VariableDeclaration|ExpressionStatement)$/.test(type));
  if (depth < 0 || isBinary(above[0], "< <= > >=")) return `${above[0]?.start}-${above[0]?.end}`;
  const path = above.slice(0, depth + 1).map((each) => ("operator" in each ? each.operator : each.type));
  return `${above[depth + 1].start} ${path}`;
}

/** Edits of one kind and of different places, as one. */
function together(edits: readonly Draft[]): Draft {
  const decoys = edits[0].decoys.map((_, i) => edits.flatMap((edit) => edit.decoys[i] ?? edit.changes));
  return { ...edits[0], changes: edits.flatMap(({ changes }) => changes), decoys };
}

function editsOf(cell: number, code: WatchedCell, mistake: Mistake): Draft[] {
  const { kind, compensates, tunes } = mistake;
  const alike = new Map<string, Draft[]>();
  /** The latest edit of each form in each standing, and the pairs that those have made. */
  const [latest, twins] = [new Map<string, Draft>(), [] as Draft[]];
  for (const node of code.cell.nodes.slice(0, MOST_NODES)) {
    if (node.type !== "Program" && !code.ran(node) && mistake.rank > 1) continue;
    for (const fix of [mistake.undo(node, code)].flat()) {
      if (!fix) continue;
      const { start, end, text, says } = fix;
      const old = code.cell.source.slice(start, end);
      if (old === text) continue;
      const rank = mistake.rank + (fix.rank ?? 0) + doubtOf(fix, node, code);
      const lucky = fix.lucky ?? mistake.lucky ?? mistake.rank + (fix.rank ?? 0) > LIKELY;
      const decoys = (fix.decoys ?? []).map((decoy) => [decoy]);
      const edit = { cell, changes: [{ start, end, text }], kind, says, rank, lucky, compensates, tunes, decoys };
      // A habit is usually wrong wherever it stands, though its places differ in their text.
      const key =
        mistake.rank < 1 ? "" : /^[-+*/<>=!&|]+$/.test(old) ? `${code.cell.textOf(node)} ${text}` : `${old} ${text}`;
      alike.set(key, [...(alike.get(key) ?? []), edit]);

      // Both edges of a band, or both sides of a comparison, often lack the same factor or step.
      const own = code.cell.textOf(node);
      if (rank > TWIN_RANK || !text.includes(own)) continue;
      const form = `${standingOf(node, code)} ${text.replace(own, "").replace(/[()]/g, "")}`;
      const twin = latest.get(form);
      latest.set(form, edit);
      if (!twin || twin.changes[0].end > start) continue;
      twins.push({ ...together([twin, edit]), rank: (twin.rank + rank) / 2 + 0.8 });
    }
  }
  // Who makes a mistake once often makes it in every like place.
  const lineOf = ({ changes }: Draft): number => code.cell.lineAt(changes[0].start);
  const groups = [...alike.values()].filter((edits) => edits.length > 1);
  const inLines = groups.flatMap((edits) =>
    [...new Set(edits.map(lineOf))].map((line) => edits.filter((edit) => lineOf(edit) === line)),
  );
  const everywhere = [...groups, ...inLines].flatMap((edits) => {
    const sorted = [...edits].sort((a, b) => a.changes[0].start - b.changes[0].start);
    const apart = sorted.filter(({ changes }, i) =>
      sorted.slice(0, i).every((other) => other.changes[0].end <= changes[0].start),
    );
    const rank = Math.min(...edits.map((edit) => edit.rank)) + (mistake.rank < 1 ? -0.1 : 0.4 * apart.length);
    return apart.length > 1 ? [{ ...together(apart), says: edits[0].says, rank }] : [];
  });
  return [...[...alike.values()].flat(), ...everywhere, ...twins];
}

/** Each edit that gives a new text. */
export function listEdits(study: Study, mistakes = MISTAKES): Edit[] {
  const { solution } = study.bench;
  const edits = [...study.cells].flatMap(([cell, code]) => {
    const guide = solution && new Likeness(code.cell, solution);
    return mistakes
      .flatMap((mistake) => editsOf(cell, code, mistake))
      .map((edit) => {
        const likeness = guide && !study.observation.passed ? guide.gainOf(edit.changes) : 0;
        const suspicion = study.suspicionOf(cell, code.cell.lineAt(edit.changes[0].start));
        return Object.assign(edit, {
          likeness,
          turn: edit.rank - suspicion - 0.7 * Math.max(-1, Math.min(likeness, 3)),
        });
      });
  });
  study.bench.spent += LISTING_WORK * edits.length;
  const texts = new Set<string>();
  return edits
    .sort((a, b) => a.turn - b.turn)
    .slice(0, MOST_EDITS)
    .filter((edit) => {
      const source = applyChanges((study.cells.get(edit.cell) as WatchedCell).cell.source, edit.changes);
      const key = edit.cell + source.replace(/\s/g, "");
      return !texts.has(key) && texts.add(key);
    });
}
