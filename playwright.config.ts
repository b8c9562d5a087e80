import { defineConfig } from "@playwright/test";
import { chromiumArguments, findLightChromium } from "./scripts/browsers.mjs";

const port = process.env.TEST_PORT ?? "5183";

/** A worker takes a file at a time. The longest go first, so that the workers finish together. */
const LONGEST = ["package.spec.ts", "vim.spec.ts"];

export default defineConfig({
  testDir: "e2e",
  projects: [{ testMatch: LONGEST }, { testIgnore: LONGEST }],
  forbidOnly: true,
  // One more than two cores, because a test spends a third of its time waiting for timers and frames.
  workers: 3,
  timeout: 40_000,
  expect: { timeout: 8_000 },
  reporter: "dot",
  use: {
    permissions: ["clipboard-read", "clipboard-write"],
    baseURL: `http://localhost:${port}`,
    launchOptions: {
      executablePath: findLightChromium(),
      // Spares the many small garbage collections of a page's first second, and the compiler whose work pays off last.
      args: [...chromiumArguments, "--js-flags=--min-semi-space-size=32 --no-turbofan"],
    },
  },
  webServer: { command: "node scripts/serve.mjs", env: { PORT: port }, url: `http://localhost:${port}` },
});
