// Compiles the library's three entry points, and all that they import, into dist/lib/.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { projectPath } from "./files.mjs";

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");

rmSync(projectPath("dist/lib"), { recursive: true, force: true });
execFileSync(process.execPath, [tsc, "-p", projectPath("tsconfig.library.json")], { stdio: "inherit" });
