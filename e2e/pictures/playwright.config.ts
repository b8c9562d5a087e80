// Retakes the pictures in docs/. After `npm run build`, run `npx playwright test -c e2e/pictures`.
import { defineConfig } from "@playwright/test";
import suite from "../../playwright.config.js";

export default defineConfig({
  testMatch: "take.ts",
  workers: 1,
  expect: suite.expect,
  use: {
    launchOptions: suite.use.launchOptions,
    viewport: { width: 900, height: 900 },
    permissions: ["clipboard-read", "clipboard-write"],
  },
});
