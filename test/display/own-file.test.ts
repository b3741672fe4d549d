import { truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ownFile } from "../../lib/display/own-file.js";
import { scratchFolder, writeFiles } from "../kernel/support.js";

const folder = scratchFolder();

test("ownFile gives a file's bytes, and refuses a folder or a huge file unread", () => {
  writeFiles(folder, { "small.txt": "AB", "huge.wav": "" });
  truncateSync(join(folder, "huge.wav"), 3e9);
  expect(ownFile(join(folder, "small.txt"))).toEqual(Uint8Array.of(65, 66));
  expect(ownFile(join(folder, "absent.txt"))).toBeUndefined();
  expect(() => ownFile(folder)).toThrow(/is not a file/);
  expect(() => ownFile(join(folder, "huge.wav"))).toThrow(/larger than 512 MB/);
});
