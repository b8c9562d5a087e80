// Installs Chromium and Firefox where they are missing. `--whole` asks for all of Chromium, as people use it.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { Browser, detectBrowserPlatform, install, resolveBuildId } from "@puppeteer/browsers";
import { findChromium, findFirefox, findLightChromium, firefoxCache } from "./browsers.mjs";

/** @param {string} command */
const run = (command) =>
  execSync(command, { stdio: "inherit", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });
// Ubuntu has the same file, but its packages are only stubs.
const isRootOnDebian = process.getuid?.() === 0 && existsSync("/etc/debian_version") && !existsSync("/etc/lsb-release");

const [chromium, chromiumPath] = process.argv.includes("--whole")
  ? ["chromium", findChromium()]
  : ["chromium-headless-shell", findLightChromium()];
const missing = [!chromiumPath && chromium, !(await findFirefox()) && "firefox-esr"].filter(Boolean);

try {
  if (missing.length > 0 && isRootOnDebian) {
    run(`apt-get update -qq && apt-get install -y -qq --no-install-recommends fonts-liberation ${missing.join(" ")}`);
  } else {
    if (!chromiumPath) run("npx playwright install chromium");
    if (missing.includes("firefox-esr")) {
      const platform = detectBrowserPlatform();
      if (!platform) throw new Error("Firefox has no download for this system.");
      const buildId = await resolveBuildId(Browser.FIREFOX, platform, "stable");
      await install({ browser: Browser.FIREFOX, buildId, cacheDir: firefoxCache });
    }
  }
} catch (error) {
  console.error(`Could not install ${missing.join(" and ")}: ${error instanceof Error ? error.message : error}`);
  console.error("Put the browser on PATH, or set CHROMIUM_PATH or FIREFOX_PATH to its program file.");
  process.exit(1);
}
