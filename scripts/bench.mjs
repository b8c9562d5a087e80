// Bundles the benchmark and runs it. A test runner's module wrappers would slow our side alone.
import { build } from "vite";
import { basename } from "node:path";
import { pathToFileURL } from "node:url";
import { projectPath } from "./files.mjs";

const outDir = projectPath("node_modules/.cache/bench");
/** @type {import("vite").Plugin} */
const keepScripts = {
  name: "keep-scripts",
  enforce: "pre",
  resolveId: (id) =>
    id.includes("/scripts/") ? { id: pathToFileURL(projectPath("scripts", basename(id))).href, external: true } : null,
};

await build({
  configFile: false,
  logLevel: "warn",
  plugins: [keepScripts],
  build: { ssr: projectPath("bench/index.ts"), outDir, emptyOutDir: true },
});
await import(pathToFileURL(`${outDir}/index.js`).href);
