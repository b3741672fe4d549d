import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

const SOURCES = "lib/numeric/simd/assembly";
const COMPILED = "lib/numeric/simd/compiled";
const FLAGS = ["-O3", "--enable", "simd", "--runtime", "stub", "--noAssert", "--importMemory", "--noExportMemory"];

/** The files of loops, each of which becomes a WebAssembly module of its own. */
export function simdSources(): string[] {
  return readdirSync(SOURCES).filter((name) => name.endsWith(".ts"));
}

function headerOf(name: string): string {
  const digest = createHash("sha256")
    .update(`${FLAGS}\n${readFileSync(`${SOURCES}/${name}`, "utf8")}`)
    .digest("hex");
  return `// Made from ../assembly/${name} by \`npm run build -- simd\`. Do not edit.\n// Source digest: ${digest}\n`;
}

function isCompiled(name: string): boolean {
  const path = `${COMPILED}/${name}`;
  return existsSync(path) && readFileSync(path, "utf8").startsWith(headerOf(name));
}

/** Compiles one file with AssemblyScript, and gives the module in base 64. */
export async function compileSimd(name: string): Promise<string> {
  const { default: asc } = await import("assemblyscript/asc");
  let binary = "";
  const { error, stderr } = await asc.main([`${SOURCES}/${name}`, "--outFile", "module.wasm", ...FLAGS], {
    writeFile(_: string, contents: string | Uint8Array): void {
      binary = Buffer.from(contents).toString("base64");
    },
  });
  if (error) throw new Error(`${SOURCES}/${name} does not compile.\n${stderr.toString()}`);
  return binary;
}

/**
 * The compiled modules are kept in the repository as TypeScript, so that the editor, the tests and every bundle
 * find them with no step before. Only a source that has changed is compiled again.
 */
export async function buildSimd(): Promise<void> {
  for (const name of simdSources().filter((source) => !isCompiled(source))) {
    const binary = await compileSimd(name);
    writeFileSync(`${COMPILED}/${name}`, `${headerOf(name)}export const binary: string =\n  "${binary}";\n`);
  }
}
