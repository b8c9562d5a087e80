// The editor plugin's start-up module: what has to be in place before the first editor opens.

import type { NewTiddlerMessage } from "../core/plugin-types.js";
import { losesMarkupField, markupFieldLike } from "../core/switches.js";
import { isWikitextType } from "../core/tiddlers.js";
import { KEEPS_MARKUP, markupIndexOf, type Tiddler } from "../core/types.js";

/** Has a clone keep the rules of its source, whatever title it gets. */
function keepRulesOfClone(message: NewTiddlerMessage): NewTiddlerMessage {
  const { wiki } = $tw;
  const { param, paramObject: fields = {} } = message;
  const source = typeof param === "string" ? wiki.getTiddler(param) : undefined;
  if (!source || !isWikitextType(source.fields.type)) return message;
  const changesExisting = !!fields.title && (!!wiki.getTiddler(fields.title) || !!wiki.findDraft(fields.title));
  if (changesExisting || "markup" in fields || !markupIndexOf(wiki)) return message;
  const markup = markupFieldLike(wiki, source, "Clone");
  return markup === undefined ? message : { ...message, paramObject: { ...fields, markup, [KEEPS_MARKUP]: "yes" } };
}

/** A new tiddler that is saved as something other than ordinary wikitext loses the field that the setting gave it. */
function settleMarkupField(saved: Tiddler, draft?: Tiddler): Tiddler {
  if (draft && losesMarkupField($tw.wiki, draft)) return new $tw.Tiddler(saved, { markup: undefined });
  return KEEPS_MARKUP in saved.fields ? new $tw.Tiddler(saved, { [KEEPS_MARKUP]: undefined }) : saved;
}

/** The name that other start-up modules can wait for. */
export const name = "tiddlymirror-editor";
/** Under Node there is no editor. */
export const platforms = ["browser"];
/** Start-up actions can already clone a tiddler. */
export const before = ["startup"];
/** The wiki's methods come with the modules. */
export const after = ["load-modules"];
/** It takes no callback. */
export const synchronous = true;

/** Adds our hooks. */
export function startup(): void {
  $tw.hooks.addHook("th-new-tiddler", keepRulesOfClone);
  $tw.hooks.addHook("th-saving-tiddler", settleMarkupField);
}
