import { defineConfig } from "@playwright/test";
import { chromiumArguments, findChromium } from "./scripts/browsers.mjs";

const port = process.env.TEST_PORT ?? "5183";

export default defineConfig({
  testDir: "e2e",
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  timeout: 40_000,
  expect: { timeout: 8_000 },
  reporter: "dot",
  use: {
    // Storage is still cleared between tests.
    reuseContext: true,
    baseURL: `http://localhost:${port}`,
    launchOptions: { executablePath: findChromium(), args: chromiumArguments },
  },
  webServer: { command: "npm run serve", env: { PORT: port }, url: `http://localhost:${port}` },
});
