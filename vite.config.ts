import { defineConfig } from "vitest/config";

/**
 * The tests that `npm run check` runs: those with neither "random" nor "(slow)" in their title or their suite's. Add
 * "(slow)" to a test that reads a corpus, takes seconds or needs `dist/lib`.
 */
const QUICK = /^(?!.*(\brandom\b|\(slow\)))/s;

export default defineConfig(({ mode }) => ({
  test: {
    root: ".",
    include: ["{src,demo,test}/**/*.test.ts"],
    testNamePattern: mode === "quick" ? QUICK : undefined,
    // Keeps the compiled modules between runs.
    experimental: { fsModuleCache: mode === "quick" },
    // The property tests run a quarter of their rounds. `npm run fuzz` runs them all.
    env: { FUZZ_EFFORT: process.env.FUZZ_EFFORT ?? "0.25" },
    maxWorkers: 2,
    // A worker keeps its modules, and their optimised code, from one file to the next.
    isolate: false,
    execArgv: ["--max-semi-space-size=64"],
    testTimeout: 180_000,
    // TiddlyWiki logs its opinion of the filters in random texts.
    silent: "passed-only",
  },
}));
