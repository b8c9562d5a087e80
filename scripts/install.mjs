// Installs the packages unless those of the lock file are in place. It must run without any of them.
import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { projectPath, writeFile } from "./files.mjs";

const STAMP = "node_modules/.installed-lock";

const wanted = createHash("sha256")
  .update(readFileSync(projectPath("package-lock.json")))
  .digest("hex");
if (!existsSync(projectPath(STAMP)) || readFileSync(projectPath(STAMP), "utf8") !== wanted) {
  execSync("npm install --include=dev --ignore-scripts --no-save --no-audit --no-fund", {
    cwd: projectPath(),
    stdio: "inherit",
  });
  writeFile(STAMP, wanted);
}
