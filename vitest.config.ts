import { defineConfig } from "vitest/config";

// A suffix says what a test needs beyond Node: Chromium, Jupyter, or tools such as gcc and sox.
const suites = ["browser", "jupyter", "tools"];
const patience = { testTimeout: 180_000, hookTimeout: 180_000 };

export default defineConfig({
  test: {
    // Most files are short, and loading mathjs afresh for each would take longer than their tests.
    isolate: false,
    maxWorkers: "100%",
    projects: [
      {
        extends: true,
        test: {
          ...patience,
          name: "node",
          include: ["test/**/*.test.ts"],
          exclude: suites.map((suite) => `test/**/*.${suite}.test.ts`),
        },
      },
      ...suites.map((suite) => ({
        extends: true as const,
        test: { ...patience, name: suite, include: [`test/**/*.${suite}.test.ts`] },
      })),
    ],
  },
});
