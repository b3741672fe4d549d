// `npm run bench:site` times the pages in Chromium on loopback, and fails if one misses a limit.
// Words after `--` choose the lessons whose names contain them.
import { showTable } from "passband";
import { loadLessons } from "../../lib/cli/lessons.js";
import { launchChromium, startCourse } from "../site/browser.js";

const LIMITS = { firstFigure: 1500, redraw: 50 };
const MOVES = 15;

/** Notes when the first figure turns live, counted from the start of the navigation. */
const WATCH = `window.firstFigure = new Promise((resolve) => {
  new MutationObserver((changes) => changes.some(({ target }) => target.matches(".figure.live")) && resolve(performance.now()))
    .observe(document, { subtree: true, attributeFilter: ["class"] });
})`;

/** Moves an explorer's first control, and gives the time until Plotly has drawn the new figure. */
function move(explorer: HTMLElement, count: number): Promise<number> {
  const control = explorer.querySelector(".handle[role], input, select") as HTMLInputElement & HTMLSelectElement;
  const start = performance.now();
  if (control.matches(".handle")) {
    control.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowLeft" }));
  } else {
    if (control.type === "range")
      control.value = String(+control.min + ((control.max - control.min) * (count % 5)) / 4);
    else if (control.type === "checkbox") control.checked = !control.checked;
    else control.selectedIndex = (control.selectedIndex + 1) % control.length;
    control.dispatchEvent(new Event("input"));
  }
  return new Promise((resolve) => {
    new MutationObserver(() => resolve(performance.now() - start)).observe(explorer, {
      attributeFilter: ["aria-busy"],
    });
  });
}

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];
const words = process.argv.slice(2);
const lessons = loadLessons().filter(({ name }) => words.length === 0 || words.some((word) => name.includes(word)));
const [browser, course] = await Promise.all([launchChromium(), startCourse()]);
const rows: object[] = [];

for (const { name } of lessons) {
  const url = `${course.url}lessons/${name}.html`;
  await fetch(url); // the server makes a page once; the browser's cache starts empty each time
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 } });
  await context.addInitScript(WATCH);
  const page = await context.newPage();
  // On a busy machine the clock misleads, so the CPU time of the page's own thread is shown beside it.
  const tools = await context.newCDPSession(page);
  await tools.send("Performance.enable", { timeDomain: "threadTicks" });
  const cpu = async (): Promise<number> =>
    1e3 *
    Number((await tools.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration")?.value);
  await page.goto(url);
  const firstFigure = Number(await page.evaluate("window.firstFigure"));
  const firstCpu = await cpu();
  const drawn = `${await page.locator(".js-plotly-plot").count()} of ${await page.locator(".figure").count()}`;
  const [redraws, redrawCpu]: number[][] = [[], []];
  for (const explorer of await page.locator(".explorer").all()) {
    await explorer.scrollIntoViewIfNeeded();
    await explorer.and(page.locator('[aria-busy="false"]')).waitFor();
    const times: number[] = [];
    const cpuTimes: number[] = [];
    for (let i = 1; i <= MOVES; i++) {
      const before = await cpu();
      times.push(await explorer.evaluate(move, i));
      cpuTimes.push((await cpu()) - before);
    }
    redrawCpu.push(median(cpuTimes));
    redraws.push(median(times));
  }
  const holds = firstFigure <= LIMITS.firstFigure && redraws.every((time) => time <= LIMITS.redraw);
  if (!holds) process.exitCode = 1;
  rows.push({
    lesson: name,
    "first figure (ms)": firstFigure,
    "its CPU": firstCpu,
    "drawn at load": drawn,
    "redraws (ms)": redraws,
    "their CPU": redrawCpu,
    holds,
  });
  await context.close();
}

course.stop();
await browser.close();
const title = `Limits: ${LIMITS.firstFigure} ms to a live figure, and ${LIMITS.redraw} ms for the median of ${MOVES} redraws`;
console.log(String(showTable(rows, { title, digits: 3 })));
