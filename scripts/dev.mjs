// `npm run dev`: serves the demo from its source. Vite reloads the playground for the modules that it imports. The
// parser, the plugins and the ready wiki are built, so this builds them again when their sources change.
import { readFile } from "node:fs/promises";
import { relative, sep } from "node:path";
import { createServer } from "vite";
import { projectPath } from "./files.mjs";
import { expectAll, run } from "./run.mjs";

const BUILD = "npm run --silent build:plugins && node scripts/generate-downloads.mjs";
const WIKI_PAGE = "/wiki.html";

/** @param {string} file */
function goesIntoBuild(file) {
  const path = relative(projectPath(), file).replaceAll(sep, "/");
  return /^(src\/|grammar\/|demo\/wiki-welcome\.txt$)/.test(path) && !/\/generated\/|\.test\.ts$/.test(path);
}

/**
 * Serves the ready wiki with Vite's client, which reloads it. Vite itself would serve it untouched.
 * @type {import("vite").Plugin}
 */
const liveWiki = {
  name: "live-wiki",
  configureServer({ middlewares, config }) {
    middlewares.use(WIKI_PAGE, (_, response, next) => {
      readFile(config.publicDir + WIKI_PAGE, "utf8").then((html) => {
        response.setHeader("Content-Type", "text/html; charset=utf-8");
        response.end(html.replace("</head>", '<script type="module" src="/@vite/client"></script></head>'));
      }, next);
    });
  },
};

console.log("Building the plugins and the documentation…");
await expectAll(run(BUILD), run("node scripts/generate-documentation.mjs"));

const server = await createServer({ configFile: projectPath("demo/vite.config.ts"), plugins: [liveWiki] });

let isStale = false;
let isBuilding = false;

/** Builds one at a time. All the changes that come during a build share the next one. */
async function rebuild() {
  isStale = true;
  if (isBuilding) return;
  isBuilding = true;
  while (isStale) {
    isStale = false;
    if (await run(BUILD)) {
      console.log("Rebuilt the plugins.");
      server.ws.send({ type: "full-reload", path: WIKI_PAGE });
    } else {
      console.error("The build failed. It runs again at the next change.");
    }
  }
  isBuilding = false;
}

server.watcher.add([projectPath("src"), projectPath("grammar")]);
server.watcher.on("all", (_, file) => goesIntoBuild(file) && rebuild());
await server.listen();
server.printUrls();
