import { UserError } from "../../course/user-error.js";

/** A file or a folder among the submissions, on disk or in an archive. */
export interface HandedFile {
  /** Its path, from the top of the submissions. */
  readonly parts: readonly string[];
  /** Absent for a folder. Throws a `UserError` that says why the file cannot be read. */
  read?(): Promise<Uint8Array>;
}

export const MOST_FILES = 100_000;
const LARGEST_MEGABYTES = 50;

export function refuseLarge(name: string, bytes: number): void {
  if (bytes <= LARGEST_MEGABYTES * 2 ** 20) return;
  const size = Math.ceil(bytes / 2 ** 20);
  throw new UserError(
    `${name} is ${size} MB, and the limit is ${LARGEST_MEGABYTES} MB. Clear its outputs and save it again.`,
  );
}

/** What editors and systems leave behind: checkpoints, resource forks and the like. */
export function isClutter(name: string): boolean {
  return /^(\.|~\$|(__MACOSX|node_modules|Thumbs\.db|desktop\.ini)$)/i.test(name);
}

/** Browsers and mail programs add an ending of their own to a type that they do not know. */
export const NOTEBOOK_ENDING: RegExp = /\.ipynb(\.(txt|json))?$/i;
export const ARCHIVE_ENDING: RegExp = /\.zip$/i;

export function pathOf({ parts }: HandedFile): string {
  return parts.join("/");
}

export function mayHoldWork(file: HandedFile): boolean {
  return file.read !== undefined && (NOTEBOOK_ENDING.test(pathOf(file)) || ARCHIVE_ENDING.test(pathOf(file)));
}

/** The same order on every machine and in every locale, with "2" before "10". */
export function naturalOrder(a: string, b: string): number {
  const [first, second] = [a, b].map(
    (text) => `${text.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, "0"))}\0${text}`,
  );
  return first < second ? -1 : Number(first > second);
}
