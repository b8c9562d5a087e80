import { fileURLToPath } from "node:url";
import { defineConfig, type Plugin } from "vite";

/** On localhost, compressing the documentation takes longer than sending it. */
const uncompressed: Plugin = {
  name: "uncompressed",
  configurePreviewServer({ middlewares }) {
    middlewares.use((request, _, next) => (delete request.headers["accept-encoding"], next()));
  },
};

const address = { host: "localhost", port: Number(process.env.PORT ?? 5173) };

/** Builds the playground into `site/`, and serves it on localhost at `PORT`, or else 5173. */
export default defineConfig({
  root: fileURLToPath(new URL(".", import.meta.url)),
  base: "./",
  publicDir: "generated/public",
  build: { outDir: "../site", emptyOutDir: true, chunkSizeWarningLimit: 4000, license: { fileName: "licenses.md" } },
  plugins: [uncompressed],
  server: address,
  preview: address,
});
