import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { join, posix } from "node:path";
import { afterAll, describe, expect, test, vi } from "vitest";
import { loadGlossary } from "../../lib/cli/glossary.js";
import { loadLessons } from "../../lib/cli/lessons.js";
import { DIST } from "../../lib/cli/paths.js";
import { buildNotebook } from "../../lib/course/build.js";
import { writeNotebook } from "../../lib/course/notebook.js";
import { parseLesson } from "../../lib/course/parse.js";
import { sanitise } from "../../lib/display/html.js";
import { serve } from "../../lib/site/server.js";
import { createSite } from "../../lib/site/site.js";
import { writeSite } from "../../lib/site/write.js";
import { lessons } from "../lessons/course.js";
import { TOUR, tourFolder } from "./fixture.js";

const folder = tourFolder();
const lessonOf = (text, name = "01-tour") => parseLesson(text, join(folder, `${name}.md`));
const siteOf = (lessons, solutions = true) =>
  createSite({ lessons, glossary: loadGlossary(), solutions, assets: join(DIST, "site"), notebooks: folder });
const textOf = (files) => [...files.values()].filter((content) => typeof content === "string").join("\n");
afterAll(() => rmSync(folder, { recursive: true }));

describe("the site's files", () => {
  test("without solutions, no file holds a solution, a hidden check or a model answer", async () => {
    const whole = textOf(await siteOf([lessonOf(TOUR)]).files(() => {}));
    const bare = textOf(await siteOf([lessonOf(TOUR)], false).files(() => {}));
    for (const secret of ["the secret solution", "double(-40713)", "The secret reason"]) {
      expect(whole).toContain(secret);
      expect(bare).not.toContain(secret);
    }
    for (const never of ["a known mistake", folder]) expect(whole).not.toContain(never);
  });

  test("of a setup, what the learner needs is shown, and what only judges is folded away with the check", async () => {
    const judging = TOUR.replace("const factor = 2;", 'const factor = 24680;\nconst judge = () => fail("a giveaway");');
    const page = String(await siteOf([lessonOf(judging)]).read("lessons/01-tour.html")).replace(
      /<script\b.*?<\/script>/gs,
      "",
    );
    const inPlainSight = page.replace(/<details\b.*?<\/details>/gs, "");
    expect(inPlainSight).toContain("24680");
    expect(inPlainSight).not.toContain("a giveaway");
    expect(page).toContain("a giveaway");
  });

  test("every address in a page is relative, and leads to a file and an id of the site", async () => {
    const second = lessonOf(
      "---\nneeds: [01-tour]\n---\n# Main\n\n[Back](01-tour.md#explorers)\n\n```ts\nplotStems([1])\n```",
      "design #2",
    );
    const files = await siteOf([lessonOf(TOUR), second]).files(() => {});
    for (const [path, page] of [...files].filter(([path]) => path.endsWith(".html"))) {
      for (const [, address] of page.matchAll(/ (?:href|src|data-plotly)="(?!data:)([^"]*)"/g)) {
        const [file, id] = address.split("#");
        const target = files.get(file ? posix.join(posix.dirname(path), decodeURIComponent(file)) : path);
        expect(target, `${address} in ${path}`).toBeDefined();
        if (id) expect(target.includes(` id="${id}"`), `${address} in ${path}`).toBe(true);
      }
    }
  });

  test("the course's index links every reproduced example", async () => {
    const index = await siteOf(lessons).read("examples.html");
    const calls = lessons.flatMap(({ file }) => readFileSync(file, "utf8").match(/\breproduce\(\s*"/g) ?? []);
    expect(index.match(/<th scope="row"><a /g)?.length ?? 0).toBe(calls.length);
  });

  test("outputs come from a notebook with the same code, and else from running the lesson", async () => {
    const [old, edited] = ["1 + 1", "20 + 22"].map((code) => lessonOf(`# Sums\n\n\`\`\`ts\n${code}\n\`\`\`\n`, "sums"));
    const outputs = new Map([["sums-code1", [{ output_type: "stream", name: "stdout", text: "as stored" }]]]);
    writeFileSync(join(folder, "sums.ipynb"), writeNotebook(buildNotebook(old, { outputs })));
    expect(await siteOf([old]).read("lessons/sums.html")).toContain("as stored");
    expect(await siteOf([edited]).read("lessons/sums.html")).toContain("\n42</pre>");
  });

  test("a lesson's own pictures are published, and nothing outside its folder", async () => {
    mkdirSync(join(folder, "inner"));
    for (const name of ["inner/near.png", "far.png"]) writeFileSync(join(folder, name), name);
    symlinkSync(join(folder, "far.png"), join(folder, "inner/link.png"));
    const file = join(folder, "inner/pictures.md");
    writeFileSync(file, "# Pictures\n\n![a](near.png) ![b](../far.png) ![c](link.png) ![d](100%.png)");
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    const [lesson] = loadLessons(file);
    expect(warn.mock.calls.join("\n")).toMatch(
      /far.png, which lies outside.*\n.*link.png.*\n.*100%.png, which was not found/,
    );
    warn.mockRestore();
    const paths = [...(await siteOf([lesson]).files(() => {})).keys()];
    expect(paths.filter((path) => path.endsWith(".png"))).toEqual(["lessons/near.png"]);
  });
});

test("a new site replaces the last one whole, and no file of anyone else's", () => {
  const out = join(folder, "public");
  writeSite(
    new Map([
      ["index.html", "one"],
      ["lessons/old.html", "answers"],
    ]),
    out,
  );
  writeFileSync(join(out, "CNAME"), "mine");
  writeSite(new Map([["index.html", "two"]]), out);
  expect(existsSync(join(out, "lessons/old.html"))).toBe(false);
  expect(() => writeSite(new Map([["CNAME", "theirs"]]), out)).toThrow("would be overwritten");
  expect(["index.html", "CNAME"].map((name) => readFileSync(join(out, name), "utf8"))).toEqual(["two", "mine"]);
});

test("the server gives only the site's own files, only to this machine, and moves on from a busy port", async () => {
  const broken = lessonOf("# Broken\n\n```ts\nbutter(2, 7)\n```", "broken");
  const { read } = siteOf([lessonOf(TOUR), broken]);
  const { server, port, url } = await serve(read, [0]);
  const status = (path, headers = {}) =>
    new Promise((resolve) =>
      get({ host: "127.0.0.1", port, path, headers, agent: false }, (reply) => resolve(reply.resume().statusCode)),
    );
  try {
    expect(server.address().address).toBe("127.0.0.1");
    for (const path of ["/", "/assets/main.js?x", "/lessons/01-tour/1.svg"]) expect(await status(path), path).toBe(200);
    for (const path of [
      "/package.json",
      "/assets/../../cli.js",
      "/assets/%2e%2e%2fcli.js",
      "/lessons/01-tour.md",
      "/%zz",
      "/assets/",
    ]) {
      expect(await status(path), path).toBe(404);
    }
    expect(await status("/", { host: "elsewhere.example" })).toBe(403);
    expect(await (await fetch(`${url}lessons/broken.html`)).text()).toMatch(/broken\.md:4.*butter/);

    await expect(serve(read, [port])).rejects.toThrow(`port ${port} is in use`);
    const next = await serve(read, [port, 0]);
    next.server.close();
    expect(next.port).not.toBe(port);
  } finally {
    server.close();
  }
});

test.each([
  ['<td style="text-align:right" onclick="x()">1</td>', '<td style="text-align:right">1</td>'],
  ["<script>x()</script>", "&lt;script&gt;x()&lt;/script&gt;"],
  ['<img src="//elsewhere.example/x.png" onerror="x()">', "<img>"],
  ['<a href="javascript:x()" download="a">a</a>', '<a download="a">a</a>'],
  ["</div></div><b><i>open", "<b><i>open</i></b>"],
])("of the output %s the page shows only %s", (source, shown) => expect(sanitise(source).text).toBe(shown));
