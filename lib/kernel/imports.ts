// How a cell's imports are found, and what is said when they are not.
import Module from "node:module";
import { join } from "node:path";
import { LIBRARY, requireHere } from "./places.js";

/** Loads the library, and makes "passband" and "mathjs" mean this package's copies, in cells and in their modules. */
export function provideLibrary(): object {
  const provided = new Map([
    ["passband", join(LIBRARY, "index.js")],
    ["mathjs", requireHere.resolve("mathjs")],
  ]);
  const load = Module.prototype.require;
  Module.prototype.require = function (this: Module, name: string): unknown {
    return load.call(this, provided.get(name) ?? name);
  };
  return requireHere("passband");
}

export function missingModuleMessage(name: string): string {
  const folder = process.cwd();
  if (/^(\.|\/|\w:)/.test(name)) return `Cannot find "${name}", starting from the notebook's folder, ${folder}.`;
  const packageName = name.split("/", name.startsWith("@") ? 2 : 1).join("/");
  return `Cannot find the package "${name}" in ${folder} or a folder above it. Run "npm install ${packageName}" there.`;
}

/** Rewords Node's complaints about `require`, which the learner never wrote. */
export function explainImportError(thrown: unknown): void {
  if (!(thrown instanceof Error)) return;
  const { code } = thrown as NodeJS.ErrnoException;
  const missing = code === "MODULE_NOT_FOUND" && /^Cannot find module '(.*)'/.exec(thrown.message);
  if (missing) thrown.message = missingModuleMessage(missing[1]);
  if (code === "ERR_REQUIRE_ESM" || code === "ERR_REQUIRE_ASYNC_MODULE" || code === "ERR_PACKAGE_PATH_NOT_EXPORTED") {
    const way = `write load.cjs beside the notebook, holding "exports.load = (name) => import(name);"`;
    const use = `then run: import { load } from "./load.cjs"; const found = await load("its name");`;
    thrown.message = `This module loads only as an ES module, and cells run as CommonJS. To use it, ${way}, ${use}`;
  }
}
