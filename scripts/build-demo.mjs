// Builds the demo, with TiddlyWiki's documentation and a ready wiki, into site/.
import { build } from "vite";
import { projectPath } from "./files.mjs";

await import("./generate-documentation.mjs");
await import("./generate-downloads.mjs");
await build({ configFile: projectPath("demo/vite.config.ts"), logLevel: "warn" });
