// The tutor. It says nothing that it has no evidence for, and takes the strongest evidence that it can find.
import { adviceOn } from "./advice.js";
import { forgetOldCells } from "./compile-cells.js";
import { type Cause, type Explanation, plainExplanation } from "./explanation.js";
import type { Host } from "./host.js";
import { judge, recallOrDecide } from "./judge.js";
import { Bench } from "./search/bench.js";
import { figureOf, findDifference } from "./search/differences.js";
import { findIncident } from "./search/incidents.js";
import { findRepair, type Repair } from "./search/repair.js";
import { type Steps, Study } from "./search/study.js";
import { explainValue, findWrongValue, linesBehind } from "./search/wrong-value.js";
import { cellName, type Job, type Place, placeIn } from "./verdict.js";

/** The work of one explanation, in the meter's units, and the least that the search gets of it. */
const [ALL_WORK, LEAST_SEARCH] = [1.5e9, 0.3e9];
/** The shares of the search that have gone after narrowing it down, and after the repairs. */
const [NARROWING_SHARE, REPAIR_SHARE] = [0.25, 0.85];

/** The lines that a repair changes, as they become. */
function changedLines({ cells }: Job, { sources }: Repair): Place[] {
  return [...sources].flatMap(([cell, source]) => {
    const before = cells.find(({ number }) => number === cell)?.source.split("\n") ?? [];
    const after = source.split("\n");
    const lost = before.length - after.length;
    const first = before.findIndex((line, i) => line !== after[i]);
    // An edit that joins lines leaves the later ones as they were, higher up.
    if (lost > 0) after.splice(first + 1, 0, ...Array<string>(lost).fill(""));
    return after.flatMap((code, i) => (code === before[i] ? [] : [{ cell, line: i + 1, code: code.trim() }]));
  });
}

/** An answer that fails just as the starter does has earned nothing, however it is written. */
async function getsFurtherThanStarter(job: Job, host: Host, message: string): Promise<boolean> {
  const { id, starter } = job.exercise;
  if (/\btodo\(\)/.test(starter.source)) return true;
  const cells = [{ source: starter.source, number: 1, role: "answer", exercise: id } as const];
  return (await judge({ ...job, cells }, host)).message !== message;
}

async function withRepair(job: Job, study: Study, repair: Repair, message: string): Promise<Partial<Explanation>> {
  const [first, second] = repair.edits;
  const place = study.placeOf(first.cell, first.changes[0].start);
  const change = changedLines(job, repair);
  const again =
    first.changes.length > 1
      ? ` The same is true in ${first.changes.length === 2 ? "one more place" : `${first.changes.length - 1} more places`}.`
      : "";
  const more = second ? ` There is a second mistake too. ${second.says}` : "";
  const otherLine = repair.rival && study.placeOf(repair.rival.cell, repair.rival.changes[0].start).line;
  const rival = otherLine
    ? ` (Or this line is as you meant it, and line ${otherLine} does not fit it. A change of either one makes your answer pass.)`
    : "";
  const doubt = repair.isOneOfMany
    ? " (A change here makes every check pass. This task has many right answers, so a change elsewhere may do so too.)"
    : "";
  const slip = !second && (await getsFurtherThanStarter(job, study.bench.host, message));
  return {
    place,
    cause: { kind: first.kind, text: first.says + again + more + rival + doubt, evidence: "repair" },
    change,
    slip,
  };
}

/** The parameters of the function that the checks call, if there is just one. */
function parametersOf({ cells, bench }: Study): string[] {
  const [name, other] = bench.job.exercise.answerNames;
  for (const { cell } of other ? [] : cells.values()) {
    const holder = cell.nodes.find((node) => "id" in node && node.id && cell.textOf(node.id) === name);
    const made = holder?.type === "VariableDeclarator" ? holder.init : holder;
    if (made && "params" in made) return made.params.map((each) => (each.type === "Identifier" ? each.name : ""));
  }
  return [];
}

async function investigate(
  job: Job,
  host: Host,
  search: boolean,
  steps: Steps,
  plain: Explanation,
  message: string,
): Promise<Partial<Explanation>> {
  const study = await Study.of(await Bench.open(job, host, search), steps, plain.place);
  // What the workbench sees is evidence only if the answer fails there as it did before the judge.
  const { passed = true, complaint } = study?.observation ?? {};
  if (!study || passed || (complaint && !complaint.startsWith(message.slice(0, 1500)))) return {};
  const incident = findIncident(study, plain.symptom);
  if (!search) return incident ?? {};

  // What is found has still to go through the checks, in the workbench and before the judge.
  const { bench } = study;
  const room = Math.max(ALL_WORK - bench.spent - 2 * bench.solutionWork * study.observation.slowness, LEAST_SEARCH);
  const { spent } = bench;
  const suspect = incident ? undefined : await findWrongValue(study, "role", spent + NARROWING_SHARE * room);
  if (suspect) {
    const [own, sources] = linesBehind(study, suspect);
    study.suspect(suspect.site.cell, own, 2);
    study.suspect(suspect.site.cell, sources, 1.5);
  }
  const repair = await findRepair(study, spent + REPAIR_SHARE * room);
  if (repair) return withRepair(job, study, repair, message);
  const { contrast, endless, input } = study.observation;
  const wrong = incident ? undefined : await findWrongValue(study, "result", spent + room, suspect);
  const found = wrong ? explainValue(study, wrong) : incident;
  const cases = endless ? [] : await study.compare(Math.max(ALL_WORK - bench.spent, LEAST_SEARCH / 3));
  const difference =
    plain.cause || incident ? undefined : findDifference(contrast, cases, plain.symptom, parametersOf(study));
  const cause: Cause | undefined =
    found && difference
      ? { ...found.cause, text: `${found.cause.text} ${difference.text}` }
      : (found?.cause ?? difference);
  return { ...found, ...(cause && { cause }), input: input?.slice(0, 300), figure: figureOf(contrast, cases) };
}

/** Why an answer fails. Without `search`, it draws on neither the solution nor edits, and so gives nothing away. */
export async function explain(job: Job, host: Host, search: boolean): Promise<Explanation> {
  forgetOldCells();
  const { finding, steps } = await recallOrDecide(job, host);
  const plain = plainExplanation(finding);
  const { status, message, answer = "" } = finding;
  const isWorthStudy = ["wrong", "error", "timeout"].includes(status) && !/write it yourself/.test(message);
  // A run of the hidden check would show its inputs.
  const mayRun = steps && isWorthStudy && (search || !finding.hidden);
  let found: Partial<Explanation> = {};
  try {
    if (mayRun) found = await investigate(job, host, search, steps, plain, message);
  } catch (error) {
    // The learner's code shares the workbench, and can garble its replies. It then gets the plain explanation.
    if (!(error instanceof TypeError || error instanceof RangeError || error instanceof SyntaxError)) throw error;
  }

  const [language] = adviceOn(message, answer, plain.place?.code);
  const own: Cause | undefined = language
    ? { kind: "Syntax or a name from another language", text: language, evidence: "run" }
    : undefined;
  const cause = found.cause ?? plain.cause ?? own;
  const place = found.place ?? (cause?.evidence === "result" || cause?.evidence === "author" ? undefined : plain.place);
  const holder = job.cells.find(({ number }) => number === place?.cell);
  return {
    ...plain,
    ...found,
    // The author's sentence stays beside what the tutor has found.
    symptom: found.cause ? message : plain.symptom,
    cause,
    place: place && placeIn(job.cells, place.cell, place.line),
    elsewhere: holder && holder.source !== answer ? cellName(holder) : undefined,
    advice: cause ? undefined : plain.advice,
    figure: finding.figure ? undefined : found.figure,
  };
}
