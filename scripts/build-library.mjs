// Compiles the library's three entry points, and all that they import, into dist/lib/.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { globSync } from "tinyglobby";
import { projectPath, writeFile } from "./files.mjs";

/** Holds a hash of the sources that dist/lib/ was compiled from. */
const STAMP = "node_modules/.cache/library-sources";

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");

// npm runs `prepare` twice when it installs from a git URL, so the same sources are not compiled again.
const sources = createHash("sha256");
for (const path of globSync(["src/**", "tsconfig*.json", "package*.json"], { cwd: projectPath() }).sort())
  sources.update(path).update(readFileSync(projectPath(path)));
const wanted = sources.digest("hex");
const isBuilt = ["dist/lib", STAMP].every((path) => existsSync(projectPath(path)));

if (!isBuilt || readFileSync(projectPath(STAMP), "utf8") !== wanted) {
  for (const path of ["dist/lib", STAMP]) rmSync(projectPath(path), { recursive: true, force: true });
  execFileSync(process.execPath, [tsc, "-p", projectPath("tsconfig.library.json")], { stdio: "inherit" });
  writeFile(STAMP, wanted);
}
