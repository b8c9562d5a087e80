import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { root: ".", include: ["{src,demo,test}/**/*.test.ts"], testTimeout: 120_000 },
});
