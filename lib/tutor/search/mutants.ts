// The table of mistakes, turned on a solution: each edit that changes its results and still passes shows either
// another right answer, or a hole in the checks.
import { applyChanges } from "../code/parsed-cell.js";
import { compiled } from "../compile-cells.js";
import type { Host } from "../host.js";
import { MISTAKES } from "../mistakes/index.js";
import { fix, isBinary, type Mistake } from "../mistakes/mistake.js";
import type { Job } from "../verdict.js";
import { Bench } from "./bench.js";
import { listEdits } from "./edits.js";
import { Study } from "./study.js";

export interface Survivor {
  /** In the solution, from 1. */
  readonly line: number;
  readonly before: string;
  readonly after: string;
  /** The largest change of a result, as a share of its size, and the call that shows it. */
  readonly distance: number;
  readonly input: string;
  /** No call of the checks shows the change. Only another input does. */
  readonly untested: boolean;
}

export interface Mutants {
  readonly tried: number;
  readonly survivors: readonly Survivor[];
  /** The branches of the solution that no check runs. Any edit there passes. */
  readonly unreached?: readonly { line: number; code: string }[];
  readonly problem?: string;
}

/** A smaller change than this is that of a search's accuracy. */
const CHANGED = 1e-3;
/** Beyond this rank the table has edits that may undo a mistake, but that nobody makes. */
const HIGHEST_RANK = 4.5;

/** Most rows of the table work both ways. The habits do not, so those that give a number are here the other way round. */
const HABITS_MADE: Mistake = {
  kind: "A habit",
  rank: 0,
  undo(node, code) {
    if (isBinary(node, "**"))
      return fix(code.put(node, `(${code.binary(node.left, "^", node.right).text})`), `${node.start}`);
    if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return undefined;
    const [list, method] = [node.callee.object, code.cell.textOf(node.callee.property)];
    if (method === "sort") return fix(code.put(node, code.member(list, ".sort()")), `${node.start}`);
    const [only, more] = list.type === "ArrayExpression" ? list.elements : [];
    return (
      method === "reverse" &&
      only?.type === "SpreadElement" &&
      !more &&
      fix(code.put(list, only.argument), `${node.start}`)
    );
  },
};

export async function findMutants(job: Job, host: Host): Promise<Mutants> {
  const { source } = job.exercise.solution;
  const bench = await Bench.open(job, host, true);
  const study = await Study.of(bench, [{ source, number: 1, role: "answer", compiled: compiled(source) }]);
  const code = study?.cells.get(1);
  if (!study?.observation.passed || !code) {
    return { tried: 0, survivors: [], problem: "the solution takes too much work to be run many times." };
  }
  const unreached = code.cell.nodes.flatMap((node) => {
    const parent = code.cell.parentOf(node);
    const isBranch = /^(ConditionalExpression|IfStatement)$/.test(parent.type) && code.ran(parent);
    const computes = code.cell
      .within(node)
      .some((each) => each.type === "BinaryExpression" || each.type === "CallExpression");
    const isSeen = code.cell.within(node).some((each) => code.seen(each));
    const isLeftOut =
      isBranch && computes && !isSeen && study.observation.seenAll && !/\bthrow\b/.test(code.cell.textOf(node));
    return isLeftOut ? [{ line: code.cell.lineAt(node.start), code: code.quote(node).slice(1, -1) }] : [];
  });
  const edits = listEdits(study, [HABITS_MADE, ...MISTAKES]).filter(
    (edit) => edit.rank <= HIGHEST_RANK && edit.changes.length === 1,
  );
  const survivors = new Map<string, Survivor>();
  for await (const [edit, { passed, onChecks, onOthers }] of study.run("check", edits, Number.MAX_VALUE)) {
    const gap = [onChecks, onOthers].find((each) => each && each.distance > CHANGED);
    if (!passed || !gap) continue;
    const { line, code: before } = study.placeOf(1, edit.changes[0].start);
    const edited = applyChanges(source, edit.changes);
    const survivor = {
      line,
      before,
      after: edited.split("\n")[line - 1]?.trim() ?? "",
      ...gap,
      untested: gap === onOthers,
    };
    // Edits with the very same effect are one finding.
    const key = `${line} ${gap.input} ${gap.distance.toPrecision(6)}`;
    if (!survivors.has(key)) survivors.set(key, survivor);
  }
  return {
    tried: edits.length,
    unreached,
    survivors: [...survivors.values()].sort((a, b) => a.line - b.line),
  };
}
