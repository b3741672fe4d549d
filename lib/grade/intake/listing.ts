import { readdirSync, statSync } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { UserError } from "../../course/user-error.js";
import { type Archive, openArchive } from "./archive.js";
import { ARCHIVE_ENDING, type HandedFile, isClutter, MOST_FILES, refuseLarge } from "./handed-file.js";

async function readFromDisk(path: string): Promise<Uint8Array> {
  const name = basename(path);
  try {
    const facts = await stat(path);
    if (!facts.isFile()) throw new UserError(`${name} is not an ordinary file.`);
    refuseLarge(name, facts.size);
    return await readFile(path);
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(`${name} could not be opened (${(error as NodeJS.ErrnoException).code}).`);
  }
}

function leadsToFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function walk(folder: string, above: readonly string[], skipped: string, files: HandedFile[]): void {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const [path, parts] = [join(folder, entry.name), [...above, entry.name.normalize("NFC")]];
    if (isClutter(entry.name) || resolve(path) === skipped) continue;
    if (files.length >= MOST_FILES)
      throw new UserError(`The submissions are more than ${MOST_FILES} files. Is this the right folder?`);
    if (entry.isSymbolicLink() && above.length > 0) {
      // A link at the top is the instructor's. One further down is a student's, and may lead to another's work.
      files.push({ parts, read: () => Promise.reject(new UserError(`${entry.name} is a link, not a file.`)) });
    } else if (entry.isDirectory() || (entry.isSymbolicLink() && leadsToFolder(path))) {
      files.push({ parts });
      try {
        walk(path, parts, skipped, files);
      } catch (error) {
        // A folder that cannot be opened is then a student with no notebook.
        if (error instanceof UserError) throw error;
      }
    } else files.push({ parts, read: () => readFromDisk(path) });
  }
}

/** Lists a folder, a zip archive or a single notebook, leaving out the folder `skipped`. */
export async function listSubmissions(path: string, skipped: string): Promise<Archive> {
  const files: HandedFile[] = [];
  if (statSync(path).isDirectory()) walk(path, [], resolve(skipped), files);
  else if (ARCHIVE_ENDING.test(path)) return openArchive(path, path);
  else files.push({ parts: [basename(path).normalize("NFC")], read: () => readFromDisk(path) });
  return { files, close: () => undefined };
}
