import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { UserError } from "../course/user-error.js";
import type { Content } from "./site.js";

/** Lists what was written, so that the next run can tell its own files from anyone else's. */
const MANIFEST = ".passband-site.json";

function writtenBefore(folder: string): string[] {
  try {
    const { files } = JSON.parse(readFileSync(join(folder, MANIFEST), "utf8")) as { files: string[] };
    return files.filter((path) => !path.split(/[\\/]/).includes(".."));
  } catch {
    return [];
  }
}

/** Writes the site. An earlier one in the folder is replaced whole, and no other file is touched. */
export function writeSite(files: ReadonlyMap<string, Content>, folder: string): void {
  const earlier = new Set(writtenBefore(folder));
  const foreign = [...files.keys()].find((path) => !earlier.has(path) && existsSync(join(folder, path)));
  if (foreign) {
    throw new UserError(
      `${join(folder, foreign)} is not from Passband, and would be overwritten. Choose another --out.`,
    );
  }
  mkdirSync(folder, { recursive: true });
  for (const path of earlier) rmSync(join(folder, path), { force: true });
  writeFileSync(join(folder, MANIFEST), `${JSON.stringify({ version: 1, files: [...files.keys()] }, null, 1)}\n`);
  for (const [path, content] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}
