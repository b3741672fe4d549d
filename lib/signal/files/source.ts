import { ownFile } from "../../display/own-file.js";
import { describe, refuse } from "../../numeric/validate.js";
import { type Bytes, decodeText, requireBytes } from "./text.js";

/** A file's name or path, or its bytes. Where text is read, the text itself serves too. */
export type FileSource = string | Bytes;

const MEGABYTE = 2 ** 20;
const MAX_TEXT_MEGABYTES = 64;

function requireSize(caller: string, size: number, megabytes: number): void {
  if (size > megabytes * MEGABYTE) {
    refuse(
      caller,
      `the file has ${Math.ceil(size / MEGABYTE)} MB, and the limit is ${megabytes} MB. Cut it into parts.`,
    );
  }
}

export function bytesOf(caller: string, source: FileSource, megabytes: number): Uint8Array {
  const data = typeof source === "string" ? ownFile(source) : source;
  if (data === undefined && typeof source === "string") {
    refuse(
      caller,
      `there is no file ${describe(source)}. In Jupyter, put it beside the notebook; on a page, choose it under the cell.`,
    );
  }
  const bytes = requireBytes(caller, data);
  requireSize(caller, bytes.length, megabytes);
  return bytes;
}

/** The text of a file. A string is a path if it is one line that ends in an extension, which no number does. */
export function textOf(caller: string, source: FileSource): string {
  const isPath =
    typeof source === "string" && source.length < 4096 && /^[^\n\r]*\.(?![ed][-+]?\d+$)[a-z]\w{0,4}$/i.test(source);
  if (typeof source !== "string" || isPath) return decodeText(bytesOf(caller, source, MAX_TEXT_MEGABYTES), caller);
  requireSize(caller, source.length, MAX_TEXT_MEGABYTES);
  return decodeText(source, caller);
}
