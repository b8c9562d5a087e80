// Finds the browsers that the tests drive.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";
import { getInstalledBrowsers } from "@puppeteer/browsers";
import { projectPath } from "./files.mjs";

/**
 * @param {string} setting The environment variable that overrides the search.
 * @param {string[]} names Programs to look for on PATH.
 * @param {string[]} otherPlaces Full paths to try after those.
 */
function find(setting, names, otherPlaces = []) {
  const chosen = process.env[setting];
  if (chosen && !existsSync(chosen)) throw new Error(`${setting} is set to ${chosen}, which does not exist.`);
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  return chosen || [...onPath, ...otherPlaces].find((path) => existsSync(path));
}

/** The path of Chromium or Chrome: from `CHROMIUM_PATH`, PATH or Playwright's download. Undefined if there is none. */
export function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome.exe"];
  return find("CHROMIUM_PATH", names, [chromium.executablePath()]);
}

/** Like `findChromium`, but prefers the build with no browser window around the page, which opens pages sooner. */
export const findLightChromium = () => find("CHROMIUM_PATH", ["chromium-headless-shell"]) ?? findChromium();

/** The folder that Firefox is downloaded to on a machine that has none. */
export const firefoxCache = projectPath("node_modules/.cache/browsers");

/** The path of Firefox: from `FIREFOX_PATH`, PATH, a Mac's applications or our download. Undefined if there is none. */
export async function findFirefox() {
  const downloaded = await getInstalledBrowsers({ cacheDir: firefoxCache });
  const places = ["/Applications/Firefox.app/Contents/MacOS/firefox", ...downloaded.map((each) => each.executablePath)];
  return find("FIREFOX_PATH", ["firefox-esr", "firefox", "firefox.exe"], places);
}

/** Keeps Chromium from calling home, and from slow work: emulating a graphics card, and a web app behind each address bar. */
export const chromiumArguments = [
  "--disable-gpu",
  "--disable-software-rasterizer",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-quic",
  // This replaces Playwright's list, so the second line repeats what matters of that.
  "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup," +
    "PaintHolding,HttpsUpgrades,MediaRouter,OptimizationHints,NetworkTimeServiceQuerying,AimEnabled,LensOverlay",
];
