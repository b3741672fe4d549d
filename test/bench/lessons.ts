// `npm run bench:lessons` runs each solved lesson on the cell runner, in a new process, and fails if one is too slow.
import { execFileSync } from "node:child_process";
import { loadLessons } from "../../lib/cli/lessons.js";
import { executeLesson } from "../../lib/course/execute.js";
import { showTable } from "../../lib/display/table.js";

const LIMIT_SECONDS = 5;
const [script, name] = process.argv.slice(1);

if (name) {
  const [lesson] = loadLessons(name);
  const start = performance.now();
  await executeLesson(lesson, { solutions: true });
  console.log((performance.now() - start) / 1000);
} else {
  const rows = loadLessons().map(({ name }) => {
    const seconds = Number(execFileSync(process.execPath, [...process.execArgv, script, name], { encoding: "utf8" }));
    return { lesson: name, seconds, holds: seconds < LIMIT_SECONDS };
  });
  if (rows.some(({ holds }) => !holds)) process.exitCode = 1;
  console.log(String(showTable(rows, { title: `Limit: ${LIMIT_SECONDS} s`, digits: 2 })));
}
