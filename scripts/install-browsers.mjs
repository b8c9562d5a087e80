// Installs Chromium if there is none.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { findChromium } from "./browsers.mjs";

const run = (command) =>
  execSync(command, { stdio: "inherit", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });
// Ubuntu has the same file, but its package is only a stub.
const isRootOnDebian = process.getuid?.() === 0 && existsSync("/etc/debian_version") && !existsSync("/etc/lsb-release");

if (!findChromium()) {
  try {
    if (isRootOnDebian)
      run("apt-get update -qq && apt-get install -y -qq --no-install-recommends chromium fonts-liberation");
    else run("npx playwright install chromium");
  } catch {
    console.error("Chromium could not be installed. Put it on PATH, or set CHROMIUM_PATH to its program file.");
    process.exit(1);
  }
}
