import type { Renderer } from "../../preview/renderer.js";
import { textIn, type ParseNode, type TiddlyWiki, type Widget } from "../core/types.js";
import { widgetRenderer } from "./wiki-rendering.js";

/** The options of `tiddlywikiRenderer`. */
export interface TiddlyWikiRendererOptions {
  /** Variables for the text, such as `currentTiddler`. */
  variables?: Record<string, string>;
  /** Called when a link to a tiddler is followed. Without it such links do nothing. */
  onNavigate?: (title: string) => void;
}

/** Draws the pane with a booted TiddlyWiki, with its global macros in force. */
export function tiddlywikiRenderer($tw: TiddlyWiki, options: TiddlyWikiRendererOptions = {}): Renderer {
  if (!$tw?.wiki) throw new TypeError("tiddlywikiRenderer() needs a booted $tw, such as `await loadTiddlyWiki()`.");
  const { wiki } = $tw;

  function makeRoot(children: ParseNode[], document: Document): Widget {
    const filter = { type: "string", value: textIn(wiki, "$:/core/config/GlobalImportFilter") };
    const tree = [{ type: "importvariables", attributes: { filter }, children }];
    const root = wiki.makeWidget({ tree }, { document, parentWidget: $tw.rootWidget, variables: options.variables });
    root.addEventListener("tm-navigate", ({ navigateTo }) => {
      if (navigateTo) options.onNavigate?.(navigateTo);
      return false;
    });
    return root;
  }

  return widgetRenderer($tw, makeRoot, {
    add: (follow) => wiki.addEventListener("change", follow),
    delete: (follow) => wiki.removeEventListener("change", follow),
  });
}
