// The modules of type `tiddlymirror-extension`: finds them, evaluates them, and asks each for its extension.

import * as autocomplete from "@codemirror/autocomplete";
import * as commands from "@codemirror/commands";
import * as language from "@codemirror/language";
import * as lint from "@codemirror/lint";
import * as search from "@codemirror/search";
import * as state from "@codemirror/state";
import * as view from "@codemirror/view";
import * as tiddlymirror from "../../../index.js";
import type { EditWidget } from "../../core/plugin-types.js";
import { guardedFor } from "./extension-guards.js";

const codemirror = { state, view, language, commands, autocomplete, search, lint };

/** What a module's `extension` is called with. */
export interface ExtensionContext {
  /** The editor's own copy of CodeMirror. */
  readonly codemirror: typeof codemirror;
  /** The editor's own copy of the library. */
  readonly tiddlymirror: typeof tiddlymirror;
  readonly widget: EditWidget;
  /** The tiddler's content type. */
  readonly type: string;
}

interface ExtensionModule {
  extension?(context: ExtensionContext): state.Extension | false | null | undefined;
}

/** The titles of the modules, in the order of their precedence. */
export const extensionTitles = (): string[] => Object.keys($tw.modules.types["tiddlymirror-extension"] ?? {}).sort();

/**
 * Evaluates a module, and those that it requires, and throws what they throw. Core's own `execute` would catch that,
 * cover the page with its red box, and from then on hand out the half-made exports.
 */
function evaluate(name: string, requiredBy = ""): object {
  const { modules, utils } = $tw;
  const path = name.startsWith(".") ? utils.resolvePath(name, requiredBy) : name;
  const id = [path, `${path}.js`, `${path}/index.js`].find((title) => modules.titles[title]) ?? "";
  const info = modules.titles[id];
  if (typeof info?.definition !== "string" || info.exports) return modules.execute<object>(name, requiredBy);
  // Set beforehand, for modules that require each other.
  const module = { id, exports: (info.exports = {}) };
  const scope = { $tw, module, exports: module.exports, require: (other: string) => evaluate(other, id) };
  try {
    // A browser puts this name in the stack of an error, unless it has a space.
    utils.evalSandboxed(info.definition, scope, encodeURI(id));
  } catch (error) {
    delete info.exports;
    throw error;
  }
  return (info.exports = module.exports || scope.exports);
}

/** The extension that a module gives for an editor. It throws if the module does, or exports no `extension`. */
export function extensionOf(title: string, widget: EditWidget, type: string): state.Extension {
  const module: ExtensionModule = evaluate(title);
  if (typeof module.extension !== "function") throw new TypeError("exports.extension is not a function");
  const packages = Object.entries(codemirror).map(([name, library]) => [name, guardedFor(title, library)]);
  const libraries = { codemirror: Object.fromEntries(packages), tiddlymirror: guardedFor(title, tiddlymirror) };
  return module.extension({ ...libraries, widget, type }) || [];
}
