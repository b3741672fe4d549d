import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadLessons } from "../../lib/cli/lessons.js";
import { launchChromium } from "../site/browser.js";
import { addressOf, CLI, scratchFolder } from "./support.js";

const cwd = scratchFolder();
const LESSON = "20-elliptic";

test("lab opens real JupyterLab, where a lesson runs, with live figures and sound, and an exercise passes", async () => {
  const env = { ...process.env, JUPYTER_CONFIG_DIR: join(cwd, "config"), JUPYTER_DATA_DIR: join(cwd, "data") };
  const options = ["--expose-app-in-browser", "--ServerApp.ip=127.0.0.1"];
  const lab = spawn(process.execPath, [CLI, "lab", "--no-open", "--", ...options], { cwd, env });
  const browser = await launchChromium();
  try {
    const { origin, search } = new URL(await addressOf(lab));
    // Jupyter prints its address a moment before it listens there.
    await expect.poll(async () => (await fetch(`${origin}/api/contents`)).status, { timeout: 60_000 }).toBe(403);
    const page = await browser.newPage({ viewport: { width: 1280, height: 1000 } });
    page.setDefaultTimeout(150_000);
    await page.goto(`${origin}/lab/tree/${LESSON}.ipynb${search}`);
    await page.waitForFunction(
      'window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === "idle"',
    );

    const command = (name) => page.evaluate(`jupyterapp.commands.execute("${name}").then(() => {})`);
    const showCell = async (index) => {
      await page.evaluate(`jupyterapp.shell.currentWidget.content.activeCellIndex = ${index}`);
      await page.evaluate(`jupyterapp.shell.currentWidget.content.scrollToItem(${index}, "start")`);
      return page.locator(".jp-Cell.jp-mod-active");
    };
    const { cells } = JSON.parse(readFileSync(join(cwd, "my-notebooks", `${LESSON}.ipynb`), "utf8"));
    const firstShowing = (text) => cells.findIndex(({ outputs }) => JSON.stringify(outputs ?? []).includes(text));

    await command("notebook:clear-all-cell-outputs");
    await command("notebook:run-all-cells");
    await (await showCell(firstShowing("plotly")))
      .locator(".js-plotly-plot .modebar")
      .first()
      .waitFor({ state: "attached" });
    await (await showCell(firstShowing("<audio"))).locator("audio[controls]").first().waitFor();

    const exercise = loadLessons([`lessons/${LESSON}.md`])[0].blocks.find(({ kind }) => kind === "exercise");
    const answer = cells.findIndex(({ id }) => id === `${exercise.id}-answer`);
    await (await showCell(answer + 1)).locator(".jp-OutputArea").getByText("Not solved yet").waitFor();
    await (await showCell(answer)).locator(".cm-content").click();
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.insertText(exercise.solution.source);
    await page.keyboard.press("Shift+Enter");
    const check = await showCell(answer + 1);
    await command("notebook:run-cell");
    await check.locator(".jp-OutputArea").getByText("Passed").waitFor();
  } finally {
    await browser.close();
    if (lab.kill()) await once(lab, "exit");
  }
}, 400_000);
