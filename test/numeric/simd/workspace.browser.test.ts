import { expect, test } from "vitest";
import { launchChromium } from "../../site/browser.js";
import { script } from "./sample-run.js";

test("the vector loops load at once in a page and in a worker, and give what the plain ones do", async () => {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    const inWorker = (source: string): Promise<any> =>
      page.evaluate((text) => {
        const worker = new Worker(URL.createObjectURL(new Blob([text])));
        return new Promise((resolve, reject) => {
          worker.onmessage = ({ data }) => resolve(data);
          worker.onerror = ({ message }) => reject(new Error(message));
        });
      }, `${source}; postMessage({ results, native })`);
    const plain = await inWorker(`delete self.WebAssembly; ${script}`);
    expect(plain.native).toEqual([false, false]);
    for (const vector of [await inWorker(script), await page.evaluate<any>(`${script}; ({ results, native })`)]) {
      expect(vector.native).toEqual([true, true]);
      expect(vector.results.join() === plain.results.join()).toBe(true);
    }
  } finally {
    await browser.close();
  }
});
