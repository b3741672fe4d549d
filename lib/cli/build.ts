import type { Command } from "commander";
import { addCommand } from "./command.js";

interface Flags {
  solutions?: boolean;
  out?: string;
}

async function build(
  paths: string[],
  { solutions = false, out = solutions ? "solutions" : "notebooks" }: Flags,
): Promise<void> {
  const { mkdirSync, writeFileSync } = await import("node:fs");
  const { join } = await import("node:path");
  const { buildNotebook } = await import("../course/build.js");
  const { contentsPage } = await import("../course/contents.js");
  const { executeLesson } = await import("../course/execute.js");
  const { writeNotebook } = await import("../course/notebook.js");
  const { loadLessons } = await import("./lessons.js");

  const lessons = loadLessons(paths);
  mkdirSync(out, { recursive: true });
  for (const [i, lesson] of lessons.entries()) {
    const outputs = await executeLesson(lesson, { solutions });
    const file = join(out, `${lesson.name}.ipynb`);
    writeFileSync(file, writeNotebook(buildNotebook(lesson, { solutions, outputs })));
    console.log(`[${i + 1}/${lessons.length}] ${file}`);
  }
  const wholeFolders = paths.every((path) => !/\.md$/i.test(path));
  if (wholeFolders && lessons.length > 1) writeFileSync(join(out, "CONTENTS.md"), contentsPage(lessons));
}

export function addBuildCommand(program: Command): void {
  addCommand(program, "build", "turn lessons into notebooks", [
    "passband build",
    "passband build my-lessons --solutions --out solved",
  ])
    .argument("[lessons...]", "lesson files or folders (default: the course's own)")
    .option("--solutions", "keep the solutions and the hidden checks")
    .option("--out <dir>", "where the notebooks go (default: notebooks, or solutions with --solutions)")
    .action(build);
}
