import { chooseFile, find, findAll, notify, onAction } from "./dom.js";
import { LAST_LESSON_KEY } from "./keys.js";
import { exportWork, onWorkChange, preference, work } from "./work.js";

/** Marks each `[data-progress]` whose exercise is solved or begun. Gives how many are solved, and of how many. */
export function showProgress(lesson: string, within: ParentNode): [solved: number, all: number] {
  const states = findAll("[data-progress]", within).map((mark) => {
    const { passed, source } = work.get(`${lesson}/${mark.dataset.progress}-answer`);
    mark.dataset.state = passed ? "solved" : source === undefined ? "" : "begun";
    return passed;
  });
  return [states.filter(Boolean).length, states.length];
}

function refresh(): void {
  let [solved, all] = [0, 0];
  for (const entry of findAll("li[data-lesson]")) {
    const name = entry.dataset.lesson as string;
    const [done, total] = showProgress(name, entry);
    entry.querySelector(".dots")?.setAttribute("aria-label", `${done} of ${total} exercises solved`);
    entry.classList.toggle("finished", total > 0 && done === total);
    [solved, all] = [solved + done, all + total];
    if (name !== preference(LAST_LESSON_KEY)) continue;
    const { href, textContent } = find<HTMLAnchorElement>(".title", entry);
    Object.assign(find("[data-resume]"), { href, textContent: `Continue: ${textContent}` });
  }
  if (solved > 0) find("[data-tally]").textContent = `${solved} of ${all} exercises solved`;
}

export function setUpContents(): void {
  refresh();
  onWorkChange(refresh);
  onAction("export", document, exportWork);
  onAction("import", document, async () => {
    const file = await chooseFile(".json");
    if (!file) return;
    const { cells, setAside } = work.import(await file.text(), file.name);
    refresh();
    const aside = setAside > 0 ? ` What they replaced (${setAside}) is kept at the foot of its lesson.` : "";
    notify(`Imported your work on ${cells} ${cells === 1 ? "cell" : "cells"}.${aside}`, "done");
  });
}
