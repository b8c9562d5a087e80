import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    root: ".",
    include: ["{src,demo,test}/**/*.test.ts"],
    maxWorkers: 2,
    testTimeout: 180_000,
    // TiddlyWiki logs its opinion of the filters in random texts.
    silent: "passed-only",
  },
});
