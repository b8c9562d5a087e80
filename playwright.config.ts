import { defineConfig } from "@playwright/test";
import { chromiumArguments, findLightChromium } from "./scripts/browsers.mjs";

const port = process.env.TEST_PORT ?? "5183";

/** A worker takes a file at a time. The longest go first, so that both workers finish together. */
const LONGEST = ["package.spec.ts", "vim.spec.ts"];

export default defineConfig({
  testDir: "e2e",
  projects: [{ testMatch: LONGEST }, { testIgnore: LONGEST }],
  forbidOnly: true,
  workers: 2,
  timeout: 40_000,
  expect: { timeout: 8_000 },
  reporter: "dot",
  use: {
    // Storage is still cleared between tests.
    reuseContext: true,
    baseURL: `http://localhost:${port}`,
    launchOptions: {
      executablePath: findLightChromium(),
      // Spares the many small garbage collections of a page's first second.
      args: [...chromiumArguments, "--js-flags=--min-semi-space-size=32"],
    },
  },
  webServer: { command: "node scripts/serve.mjs", env: { PORT: port }, url: `http://localhost:${port}` },
});
