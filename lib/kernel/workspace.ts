import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** The hidden folder, among a learner's notebooks, for what Passband must remember. */
export const STATE_FOLDER = ".passband";

/** File names, by what became of them. */
type CopyReport = Record<"added" | "updated" | "current" | "kept", string[]>;

const FORMAT = 1;

const digest = (bytes: Buffer): string => createHash("sha256").update(bytes).digest("hex");

/** The digest of each file as it was copied. Without a record that can be read, every file counts as changed. */
function readRecord(file: string): Record<string, string> {
  try {
    const { format, copied } = JSON.parse(readFileSync(file, "utf8"));
    return format === FORMAT ? { ...copied } : {};
  } catch {
    return {};
  }
}

/** Copies the course's notebooks. A copy is replaced only if it is still, byte for byte, what was put there. */
export function copyNotebooks(source: string, folder: string): CopyReport {
  const names = readdirSync(source).filter((name) => /\.(ipynb|md)$/.test(name));
  const state = join(folder, STATE_FOLDER);
  mkdirSync(folder, { recursive: true });
  mkdirSync(state, { recursive: true });
  const record = join(state, "copied.json");
  const copied = readRecord(record);
  const report: CopyReport = { added: [], updated: [], current: [], kept: [] };
  for (const name of names.sort()) {
    const [fresh, target] = [readFileSync(join(source, name)), join(folder, name)];
    const present = existsSync(target) ? digest(readFileSync(target)) : undefined;
    if (present === digest(fresh)) report.current.push(name);
    else if (present !== undefined && present !== copied[name]) {
      report.kept.push(name);
      continue;
    } else {
      // Half a notebook would pass for the learner's own work, and never be mended.
      writeFileSync(join(state, "copying"), fresh);
      renameSync(join(state, "copying"), target);
      report[present ? "updated" : "added"].push(name);
    }
    copied[name] = digest(fresh);
  }
  writeFileSync(record, `${JSON.stringify({ format: FORMAT, copied }, null, 2)}\n`);
  return report;
}
