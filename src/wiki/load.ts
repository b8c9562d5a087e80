// Boots TiddlyWiki's core in a page that is not a wiki, and leaves the page as it was.

import * as source from "./generated/core.js";
import type { TiddlerFields, TiddlyWiki } from "./core/types.js";

/** The start-up steps that would take over the page. */
const PAGE_MODULES = ["render", "story", "favicon", "browser-messaging", "windows", "password"];

interface Booting extends TiddlyWiki {
  boot: {
    tasks: { trapErrors: boolean; readBrowserTiddlers: boolean };
    suppressBoot: boolean;
    disabledStartupModules: string[];
    startup(options: { callback(): void }): void;
  };
  utils: TiddlyWiki["utils"] & { Crypto: new () => unknown };
  crypto: unknown;
  keyboardManager: { handleKeydownEvent(): boolean };
  loadTiddlersBrowser(): void;
}

/**
 * A booted TiddlyWiki with our markup plugin. It holds `tiddlers`, which may include plugins.
 * Each call gives a separate one.
 */
export async function loadTiddlyWiki(tiddlers: readonly TiddlerFields[] = []): Promise<TiddlyWiki> {
  if (typeof document === "undefined") {
    throw new Error("loadTiddlyWiki() needs a page. Under Node, boot the `tiddlywiki` package instead.");
  }
  if (!Array.isArray(tiddlers) || tiddlers.some((fields) => typeof fields?.title !== "string")) {
    throw new TypeError('loadTiddlyWiki() takes a list of tiddlers with titles, such as [{ title: "A", text: "…" }].');
  }

  const $tw = createKernel();
  $tw.loadTiddlersBrowser = () => $tw.wiki.addTiddlers([...JSON.parse(source.plugins), ...tiddlers]);
  // The original covers the page with a red box.
  $tw.utils.error = (error) => {
    throw error instanceof Error ? error : new Error(String(error));
  };
  $tw.crypto = new $tw.utils.Crypto();

  const root = document.documentElement;
  const [lang, dir] = [root.getAttribute("lang"), root.getAttribute("dir")];
  try {
    await new Promise<void>((callback) => $tw.boot.startup({ callback }));
  } finally {
    restoreAttribute(root, "lang", lang);
    restoreAttribute(root, "dir", dir);
  }
  // A wiki's shortcuts, such as Ctrl-S to download itself, do not belong to this page.
  $tw.keyboardManager.handleKeydownEvent = () => false;
  return $tw;
}

function createKernel(): Booting {
  // The boot code sets handlers on `window`, so it gets one of its own.
  const privateWindow = { location, sjcl: new Function("module", "define", `${source.sjcl};return sjcl`)() };
  const exports = {} as Record<"bootprefix" | "TiddlyWiki", ($tw: object) => Booting>;
  new Function("exports", "window", "require", `${source.bootprefix}\n${source.boot}`)(exports, privateWindow);

  const $tw = exports.bootprefix({ browser: {}, node: null, packageInfo: { version: source.version } });
  $tw.boot.suppressBoot = true;
  $tw.boot.tasks.trapErrors = false;
  $tw.boot.disabledStartupModules = PAGE_MODULES;
  return exports.TiddlyWiki($tw);
}

function restoreAttribute(element: Element, name: string, value: string | null): void {
  if (value === null) element.removeAttribute(name);
  else element.setAttribute(name, value);
}
