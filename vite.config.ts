import { readFileSync } from "node:fs";
import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

/** Vitest starts a new worker whenever the environment changes, so the files that need a DOM go together, first. */
class ByEnvironment extends BaseSequencer {
  async sort(files) {
    const needsDom = ({ moduleId }) => readFileSync(moduleId, "utf8").includes("@vitest-environment jsdom");
    return (await super.sort(files)).sort((a, b) => needsDom(b) - needsDom(a));
  }
}

export default defineConfig(({ mode }) => ({
  test: {
    root: ".",
    include: ["{src,demo,test}/**/*.test.ts"],
    // `npm run check` leaves out the tests with either tag.
    tags: [
      { name: "slow", description: "Reads a corpus, takes seconds or needs dist/lib." },
      { name: "random", description: "A property, which `npm run fuzz` tries on new seeds." },
    ],
    // Keeps the compiled modules between runs.
    experimental: { fsModuleCache: mode === "quick" },
    // The property tests run a tenth of their rounds. `npm run fuzz` runs them all.
    env: { FUZZ_EFFORT: process.env.FUZZ_EFFORT ?? "0.1" },
    expect: { requireAssertions: true },
    maxWorkers: 2,
    // A worker keeps its modules, and their optimised code, from one file to the next.
    isolate: false,
    sequence: { sequencer: ByEnvironment },
    execArgv: ["--max-semi-space-size=64"],
    testTimeout: 180_000,
    // TiddlyWiki logs its opinion of the filters in random texts.
    silent: "passed-only",
  },
}));
