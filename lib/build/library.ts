import { execFileSync } from "node:child_process";
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { type BuildOptions, build } from "esbuild";

const options: BuildOptions = {
  entryPoints: ["lib/index.ts"],
  bundle: true,
  platform: "neutral",
  mainFields: ["module", "main"],
  target: "es2022",
  external: ["highs"],
  logLevel: "warning",
};

/** The package's entry for `import` and for `require`, each with its own copy of the declarations. */
export async function buildLibrary(): Promise<void> {
  for (const folder of ["dist/esm", "dist/cjs"]) rmSync(folder, { recursive: true, force: true });
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.types.json"], {
    stdio: "inherit",
  });
  cpSync("dist/esm", "dist/cjs", { recursive: true });
  writeFileSync("dist/cjs/package.json", '{ "type": "commonjs" }\n');
  await Promise.all([
    build({ ...options, format: "esm", outfile: "dist/esm/index.js" }),
    build({ ...options, format: "cjs", outfile: "dist/cjs/index.js" }),
  ]);
}
