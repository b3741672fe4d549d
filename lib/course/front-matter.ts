import { parse, type YAMLParseError } from "yaml";
import { FORMAT_VERSION, type Lesson } from "./lesson.js";
import { LessonError } from "./lesson-error.js";

type FrontMatter = Pick<Lesson, "part" | "summary" | "needs"> & { lineCount: number };

const KEYS = ["format", "part", "summary", "needs"];

/** Reads the YAML between two `---` lines at the top of a lesson. A lesson without any is in format 1. */
export function readFrontMatter(lines: readonly string[], file: string): FrontMatter {
  if (lines[0].trimEnd() !== "---") return { part: "", summary: "", needs: [], lineCount: 0 };
  const end = lines.findIndex((line, i) => i > 0 && line.trimEnd() === "---");
  if (end < 0) throw new LessonError(file, 1, "the front matter is never closed. End it with a line of ---.");
  const refuse = (key: string, message: string): never => {
    const index = lines.slice(0, end).findIndex((line) => line.startsWith(key));
    throw new LessonError(file, Math.max(index, 0) + 1, message);
  };

  let fields: Record<string, unknown>;
  try {
    fields = parse(lines.slice(1, end).join("\n"), { logLevel: "error" }) ?? {};
  } catch (error) {
    const { message, linePos } = error as YAMLParseError;
    const cause = message.split(/ at line|\n/)[0];
    throw new LessonError(file, (linePos?.[0].line ?? 0) + 1, `${cause}. Put a value that holds a colon in quotes.`);
  }
  if (typeof fields !== "object" || Array.isArray(fields)) refuse("---", "front matter is lines of `key: value`.");

  const { format = FORMAT_VERSION, part = "", summary = "", needs = [] } = fields;
  if (format !== FORMAT_VERSION) {
    refuse("format", `this Passband reads lesson format ${FORMAT_VERSION}, not ${format}. A newer one may.`);
  }
  for (const key of Object.keys(fields)) {
    if (!KEYS.includes(key)) refuse(key, `unknown key "${key}". The keys are ${KEYS.join(", ")}.`);
  }
  for (const [key, value] of Object.entries({ part, summary })) {
    if (typeof value !== "string") refuse(key, `${key} must be text.`);
  }
  if (!Array.isArray(needs) || needs.some((name) => typeof name !== "string")) {
    refuse("needs", "needs must be a list of lessons' names, such as [02-linear-phase].");
  }
  return { part: part as string, summary: summary as string, needs: needs as string[], lineCount: end + 1 };
}
