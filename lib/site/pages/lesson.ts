import { cite } from "../../check/sources.js";
import { forbidNote, pointsText } from "../../course/exercise-cells.js";
import { givenSource } from "../../course/given.js";
import type { Block, Exercise, Lesson, Question } from "../../course/lesson.js";
import type { Output } from "../../course/outputs.js";
import { html, Markup } from "../../display/html.js";
import { bundleFor } from "../shared/bundles.js";
import { cellsOf } from "../shared/cells.js";
import { outputMarkup, type Publish } from "../shared/outputs.js";
import { lessonUrl, numberOf, renderPage } from "./layout.js";
import { createTypesetter, highlight, plainText, type Typesetter } from "./prose.js";

/** A lesson's page, and what it refers to. */
interface LessonPage {
  readonly text: string;
  /** The figures' files, by their path from the page. */
  readonly figures: ReadonlyMap<string, string>;
}

interface Context {
  readonly prose: Typesetter;
  outputsOf(id: string): Markup;
}

/** The ids of the page's own parts and of its cells, which a heading must not take. */
export function reservedIds(lesson: Lesson): string[] {
  return ["main", ...lesson.blocks.map((block) => (block.kind === "cell" ? block.id : `exercise-${block.id}`))];
}

function code(source: string): Markup {
  return html`<div class="source"><pre class="scrolls"><code>${highlight(source)}</code></pre></div>`;
}

function button(action: string, label: string, look = "quiet", hidden = false): Markup {
  return html`<button type="button" class="${look}" data-action="${action}"${hidden && " hidden"}>${label}</button>`;
}

function taskMarkup(
  task: Exercise | Question,
  label: string,
  { prose }: Context,
  work: Markup,
  solution?: Markup,
): Markup {
  const credit = task.kind === "exercise" && task.sources.length > 0 && ` · after ${task.sources.map(cite).join("; ")}`;
  const rule = task.kind === "exercise" ? forbidNote(task) : "";
  return html`<section class="task" id="exercise-${task.id}" data-task="${task.id}">
<p class="task-head"><span class="kicker">${label}</span><span>${pointsText(task.points)}${credit}</span><span class="badge">Solved</span></p>
<h3>${prose.inline(task.title)}</h3>
<div class="prose">${prose.block(`${task.prompt}\n\n${rule}`)}</div>
${work}
${solution && html`<div class="solution" tabindex="-1" hidden><p class="kicker">One solution</p>${solution}</div>`}
</section>`;
}

function exerciseMarkup(exercise: Exercise, label: string, context: Context): Markup {
  const { id, setup, starter, hints, check, solution } = exercise;
  // The part of the setup that only judges names the likely mistakes, so it is folded away with the check.
  const shown = givenSource(exercise);
  const checks = setup && shown !== setup.source.trim() ? `${setup.source}\n\n${check.source}` : check.source;
  const given =
    setup &&
    html`<div class="cell${shown !== "" && " given"}" data-cell="${id}-setup">${shown !== "" && html`<p class="tag">Given</p>${code(shown)}`}${context.outputsOf(`${id}-setup`)}</div>`;
  const work = html`${given}
<div class="cell" data-cell="${id}-answer">${code(starter.source)}
<div class="actions scripted">${button("run", "Check", "primary")}${hints.length > 0 && button("hint", "Hint")}${
    solution.source !== "" && button("solution", "Solution", "quiet", true)
  }${button("reset", "Reset", "quiet", true)}<span class="files"></span></div>
<div class="verdict" role="status"></div><div class="outputs"></div></div>
${hints.map((hint, i) => html`<div class="hint prose" tabindex="-1" hidden><p class="kicker">Hint ${i + 1} of ${hints.length}</p>${context.prose.block(hint)}</div>`)}
<details class="checks"><summary>What the check does</summary><div class="cell">${code(checks)}</div></details>`;
  return taskMarkup(
    exercise,
    label,
    context,
    work,
    solution.source ? html`<div class="cell">${code(solution.source)}</div>` : undefined,
  );
}

function questionMarkup(question: Question, context: Context): Markup {
  const work = html`<div data-cell="${question.id}-written"><textarea rows="5" aria-label="Your answer" autocomplete="off"></textarea>
<div class="actions scripted">${question.solution !== "" && button("solution", "Model answer", "quiet", true)}</div></div>`;
  const model = question.solution
    ? html`<div class="prose">${context.prose.block(question.solution)}</div>`
    : undefined;
  return taskMarkup(question, "Question", context, work, model);
}

function blockMarkup(block: Block, lesson: Lesson, context: Context): Markup {
  if (block.kind === "prose" && block.note) {
    return html`<details class="prose aside"><summary>${context.prose.inline(block.note)}</summary>${context.prose.block(block.source)}</details>\n`;
  }
  if (block.kind === "prose") return html`<div class="prose">${context.prose.block(block.source)}</div>\n`;
  if (block.kind === "question") return questionMarkup(block, context);
  if (block.kind === "exercise") {
    const place = lesson.blocks.filter(({ kind }) => kind === "exercise").indexOf(block) + 1;
    return exerciseMarkup(block, `Exercise ${[numberOf(lesson), place].filter(Boolean).join(".")}`, context);
  }
  return html`<div class="cell" id="${block.id}" data-cell="${block.id}">${code(block.source)}
<div class="actions scripted">${button("run", "Run", "quiet run")}${button("reset", "Reset", "quiet", true)}<span class="files"></span></div>
${context.outputsOf(block.id)}</div>\n`;
}

function outlineMarkup(lesson: Lesson, prose: Typesetter): Markup {
  const sections = prose.headings.filter(({ level }) => level === 2);
  const exercises = lesson.blocks.filter((block) => block.kind === "exercise");
  return html`<nav class="outline" aria-label="This lesson"><p class="kicker">In this lesson</p>
<ol>${sections.map(({ id, content }) => html`<li><a href="#${id}">${content}</a></li>`)}</ol>
${exercises.length > 0 && html`<p class="kicker">Exercises</p>`}
<ol>${exercises.map(({ id, title }) => html`<li><a href="#exercise-${id}" data-progress="${id}">${prose.inline(title)}</a></li>`)}</ol></nav>`;
}

/** `lesson` must already lack whatever learners may not see, since all of it goes into the page. */
export function lessonPage(
  lesson: Lesson,
  course: readonly Lesson[],
  outputs: ReadonlyMap<string, Output[]>,
): LessonPage {
  const figures = new Map<string, string>();
  const publish: Publish = (content, extension) => {
    const file = `${figures.size + 1}.${extension}`;
    figures.set(`${lesson.name}/${file}`, content);
    return `${encodeURIComponent(lesson.name)}/${file}`;
  };
  const prose = createTypesetter(reservedIds(lesson));
  const outputsOf = (id: string): Markup =>
    html`<div class="outputs">${(outputs.get(id) ?? []).map((output) => outputMarkup(output, publish))}</div>`;
  const blocks = lesson.blocks.map((block) => blockMarkup(block, lesson, { prose, outputsOf }));

  const link = (other: Lesson): Markup => html`<a href="../${lessonUrl(other.name)}">${prose.inline(other.title)}</a>`;
  const needs = course.filter(({ name }) => lesson.needs.includes(name));
  const place = course.findIndex(({ name }) => name === lesson.name);
  const turn = (other: Lesson | undefined, rel: string, label: string): Markup | undefined =>
    other &&
    html`<a rel="${rel}" href="../${lessonUrl(other.name)}"><span class="kicker">${label}</span>${prose.inline(other.title)}</a>`;
  const kicker = [lesson.part, numberOf(lesson) && `Lesson ${numberOf(lesson)}`].filter(Boolean).join(" · ");
  const data = new Markup(JSON.stringify(lesson).replaceAll("<", "\\u003c"));

  const body = html`<main id="main" class="lesson">
<p class="opening"><span class="kicker">${kicker}</span>${
    needs.length > 0 && html`<span>Builds on ${needs.map((need, i) => html`${i > 0 && " · "}${link(need)}`)}</span>`
  }</p>
${blocks}
<section class="keep scripted" aria-label="Your work"><div class="earlier"></div>
<p>Your edits and answers are kept in this browser. As a notebook, they run in Jupyter and can be handed in.</p>
<div class="actions">${cellsOf(lesson).length > 0 && [button("download", "Download as a notebook", "plain"), button("load", "Load a notebook", "plain")]}</div></section>
<nav class="turn" aria-label="Previous and next">${turn(course[place - 1], "prev", "Previous")}${turn(course[place + 1], "next", "Next")}</nav>
</main>
${outlineMarkup(lesson, prose)}
<script type="application/json" data-lesson>${data}</script>`;
  const head = { title: plainText(lesson.title), description: plainText(lesson.summary) };
  const first = [...figures].find(([file]) => file.endsWith(".json"));
  const plotly = first && bundleFor(JSON.parse(first[1]));
  return {
    text: renderPage({ path: lessonUrl(lesson.name), ...head, kind: "lesson", body, plotly }),
    figures,
  };
}
