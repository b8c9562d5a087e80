// The modules of type `tiddlymirror-extension`: finds them, evaluates them, and asks each for its extension.

import * as autocomplete from "@codemirror/autocomplete";
import * as commands from "@codemirror/commands";
import * as language from "@codemirror/language";
import * as lint from "@codemirror/lint";
import * as search from "@codemirror/search";
import * as state from "@codemirror/state";
import * as view from "@codemirror/view";
import type { EditWidget } from "../../core/plugin-types.js";
import { wrapMethod } from "../../core/wrap.js";
import { guardDefinitions } from "./extension-guards.js";

const codemirror = Object.freeze({ state, view, language, commands, autocomplete, search, lint });

/** What a module's `extension` is called with. */
export interface ExtensionContext {
  /** The editor's own copy of CodeMirror. */
  readonly codemirror: typeof codemirror;
  readonly widget: EditWidget;
  /** The tiddler's content type. */
  readonly type: string;
}

interface ExtensionModule {
  extension?(context: ExtensionContext): state.Extension | false | null | undefined;
}

/** Core evaluates a module once, and afterwards hands out whatever it had exported before it threw. */
const evaluationErrors = new Map<string, string>();

/** The titles of the modules, in the order of their precedence. */
export const extensionTitles = (): string[] => Object.keys($tw.modules.types["tiddlymirror-extension"] ?? {}).sort();

function evaluate(title: string): ExtensionModule | undefined {
  // Core catches a module's error itself, and would cover the page with its red box.
  const restore = wrapMethod($tw.utils, "error", () => (message) => {
    if (!evaluationErrors.has(title)) evaluationErrors.set(title, String(message));
  });
  // A browser puts a module's title in the stack of an error, unless the title has a space.
  const restoreNaming = wrapMethod(
    $tw.utils,
    "evalSandboxed",
    (original) =>
      function (code, context, name, ...rest) {
        return original.call(this, code, context, encodeURI(name), ...rest);
      },
  );
  try {
    const exports = $tw.modules.execute<ExtensionModule | undefined>(title);
    if (evaluationErrors.has(title)) throw evaluationErrors.get(title);
    return exports;
  } finally {
    restoreNaming();
    restore();
  }
}

/** The extension that a module gives for an editor. It throws if the module does, or exports no `extension`. */
export function extensionOf(title: string, widget: EditWidget, type: string): state.Extension {
  return guardDefinitions(title, () => {
    const module = evaluate(title);
    if (typeof module?.extension !== "function") throw new TypeError("exports.extension is not a function");
    return module.extension({ codemirror, widget, type }) || [];
  });
}
