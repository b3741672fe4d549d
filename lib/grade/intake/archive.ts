import { buffer } from "node:stream/consumers";
import { crc32 } from "node:zlib";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { UserError } from "../../course/user-error.js";
import { type HandedFile, isClutter, MOST_FILES, refuseLarge } from "./handed-file.js";

export interface Archive {
  files: HandedFile[];
  close(): void;
}

const SYMBOLIC_LINK = 0o12;

/** Many programs write UTF-8 names without setting the flag that says so. */
function nameOf({ fileNameRaw, generalPurposeBitFlag, extraFields }: Entry): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(fileNameRaw);
  } catch {
    return yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false);
  }
}

async function readEntry(zip: ZipFile, entry: Entry, name: string): Promise<Uint8Array> {
  refuseLarge(name, entry.uncompressedSize);
  if (entry.isEncrypted()) throw new UserError(`${name} is locked with a password.`);
  if (entry.externalFileAttributes >>> 28 === SYMBOLIC_LINK) throw new UserError(`${name} is a link, not a file.`);
  try {
    // The stream fails as soon as it outgrows the size that the archive claims.
    const bytes = await buffer(await zip.openReadStreamPromise(entry));
    if (crc32(bytes) !== entry.crc32) throw new Error("its checksum is wrong");
    return bytes;
  } catch (error) {
    throw new UserError(`${name} is damaged in its archive: ${(error as Error).message}.`);
  }
}

/** Lists a zip archive. Nothing is ever unpacked to disk, so no name in it can lead anywhere. */
export async function openArchive(source: string | Uint8Array, label: string): Promise<Archive> {
  const options = { lazyEntries: true, autoClose: false, decodeStrings: false };
  let zip: ZipFile | undefined;
  try {
    const opened = await (typeof source === "string"
      ? yauzl.openPromise(source, options)
      : yauzl.fromBufferPromise(Buffer.from(source), options));
    zip = opened;
    if (opened.entryCount > MOST_FILES) {
      throw new UserError(`${label} holds ${opened.entryCount} files, and the limit is ${MOST_FILES}.`);
    }
    const files: HandedFile[] = [];
    for await (const entry of opened.eachEntry()) {
      const name = nameOf(entry).normalize("NFC");
      const parts = name.split(/[\\/]/).filter((part) => !/^(\.{0,2}|[A-Za-z]:)$/.test(part));
      if (parts.length === 0 || parts.some(isClutter)) continue;
      if (/[\\/]$/.test(name)) files.push({ parts });
      else files.push({ parts, read: () => readEntry(opened, entry, parts.at(-1) as string) });
    }
    return { files, close: () => opened.close() };
  } catch (error) {
    zip?.close();
    if (error instanceof UserError || (error as NodeJS.ErrnoException).syscall) throw error;
    throw new UserError(`${label} is not a whole zip archive. Was its download or upload cut short?`);
  }
}
