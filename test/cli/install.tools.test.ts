import { spawn } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { publint } from "publint";
import { beforeAll, describe, expect, test } from "vitest";
import { addressOf, notebookOf, scratchFolder, succeed, writeFiles } from "../kernel/support.js";

const root = scratchFolder();
const node = process.execPath;
const USE =
  "const f: passband.Filter = passband.butter(2, 0.5);\n// @ts-expect-error\nf.nothing;\nconsole.log(f.order);";

const sources = {
  async tarball() {
    // dist/ is already built, and other tests are using it, so pack a copy that has no script to build it again.
    const { scripts, ...manifest } = JSON.parse(readFileSync("package.json", "utf8"));
    const copy = join(root, "copy");
    writeFiles(copy, { "package.json": JSON.stringify(manifest) });
    for (const name of [...manifest.files, "LICENSE"]) cpSync(name, join(copy, name), { recursive: true });
    return join(copy, (await succeed("npm", ["pack", "--silent"], { cwd: copy })).trim());
  },
  "git URL": async () => `git+${pathToFileURL(resolve("."))}#${(await succeed("git", ["rev-parse", "HEAD"])).trim()}`,
};

test("publint finds nothing", async () => {
  const { messages } = await publint({
    pack: { tarball: new Uint8Array(readFileSync(await sources.tarball())).buffer },
  });
  expect(messages).toEqual([]);
});

describe.each(Object.keys(sources))("installed from a %s", (kind) => {
  const cwd = join(root, kind);
  const cli = join(cwd, "node_modules/passband/dist/cli.js");
  const passband = (...args) => succeed(node, [cli, ...args], { cwd });

  beforeAll(async () => {
    writeFiles(cwd, { "package.json": "{}" });
    await succeed("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", await sources[kind]()], { cwd });
  }, 600_000);

  test("import and require work, with types", async () => {
    writeFiles(cwd, {
      "a.mts": `import * as passband from "passband";\n${USE}`,
      "b.cts": `import passband = require("passband");\n${USE}`,
    });
    await succeed(
      node,
      [resolve("node_modules/typescript/bin/tsc"), "--strict", "--module", "nodenext", "a.mts", "b.cts"],
      { cwd },
    );
    for (const file of ["a.mjs", "b.cjs"]) expect(await succeed(node, [file], { cwd })).toBe("2\n");
  });

  test("init, run and kernel install work", async () => {
    await succeed("npx", ["--no", "passband", "init", "mes leçons"], { cwd });
    expect(existsSync(join(cwd, "mes leçons/14-remez.ipynb"))).toBe(true);
    const cells = [
      'import { det } from "mathjs"; import { EOL } from "node:os"; const f = butter(2, 0.5)',
      "det([[f.order]]) + EOL",
    ];
    writeFiles(root, { "elsewhere.ipynb": JSON.stringify(notebookOf(...cells)) });
    expect(await passband("run", join(root, "elsewhere.ipynb"))).toContain("2 cells, with no error");
    await passband("kernel", "install", "--prefix", ".");
    const { argv } = JSON.parse(readFileSync(join(cwd, "share/jupyter/kernels/passband/kernel.json"), "utf8"));
    expect([argv[1].startsWith(cwd), existsSync(argv[1])]).toEqual([true, true]);
  });

  test("grade gives a solved notebook full marks", async () => {
    await passband("build", "node_modules/passband/lessons/14-remez.md", "--solutions", "--out", "class");
    await passband("grade", "class", "--out", "marks");
    const { score, tests } = JSON.parse(readFileSync(join(cwd, "marks/results/14-remez.json"), "utf8"));
    expect(score).toBeGreaterThan(0);
    expect(score).toBe(tests.reduce((total, { max_score }) => total + max_score, 0));
  });

  test("serve gives the course", async () => {
    const server = spawn(node, [cli, "serve", "--no-open", "--port", "0"], { cwd });
    try {
      expect(await (await fetch(await addressOf(server))).text()).toContain("14-remez");
    } finally {
      server.kill();
    }
  });

  test("a browser bundle of one design function holds neither Plotly, tslab nor Node's modules", async () => {
    const stdin = { contents: 'export { butter } from "passband";', resolveDir: cwd };
    const { outputFiles, metafile } = await build({
      stdin,
      bundle: true,
      minify: true,
      format: "esm",
      platform: "browser",
      write: false,
      metafile: true,
    });
    expect(Object.keys(metafile.inputs)).toEqual([expect.stringMatching(/passband.dist.esm.index\.js$/), "<stdin>"]);
    expect(outputFiles[0].text).not.toMatch(/tslab|node:|highs/i);
    // A filter can describe its own figure for Plotly, but Plotly's smallest bundle is over ten times this size.
    expect(outputFiles[0].text.length).toBeLessThan(100_000);
  });
});
