import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

export default defineConfig({
  root: fileURLToPath(new URL(".", import.meta.url)),
  base: "./",
  build: { outDir: "../site", emptyOutDir: true, chunkSizeWarningLimit: 4000, license: { fileName: "licenses.md" } },
  preview: { host: "localhost", port: Number(process.env.PORT ?? 5173) },
});
