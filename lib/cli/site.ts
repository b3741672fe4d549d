import type { Command } from "commander";
import { addCommand } from "./command.js";

async function writeCourse(paths: string[], { out, solutions }: { out: string; solutions: boolean }): Promise<void> {
  const { writeSite } = await import("../site/write.js");
  const { courseSite } = await import("./course-site.js");
  const files = await courseSite(paths, solutions).files((lesson, i) => console.log(`[${i + 1}] ${lesson.name}`));
  writeSite(files, out);
  const holds = solutions
    ? "with the solutions and hidden checks (--no-solutions leaves them out)"
    : "without solutions";
  console.log(`Wrote ${files.size} files to ${out}, ${holds}. Any static web host can serve them, under any path.`);
}

export function addSiteCommand(program: Command): void {
  addCommand(program, "site", "write the course as a static web site", [
    "passband site --out public",
    "passband site my-lessons --no-solutions --out public",
  ])
    .argument("[lessons...]", "lesson files or folders (default: the course's own)")
    .requiredOption("--out <dir>", "where the site goes")
    .option("--no-solutions", "leave out the solutions and the hidden checks")
    .action(writeCourse);
}
