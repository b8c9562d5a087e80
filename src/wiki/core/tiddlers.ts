// Questions about a tiddler that several plugins ask. For "is this a draft?", core has `tiddler.isDraft()`.

import { WIKITEXT, textIn, type Tiddler, type Wiki } from "./types.js";

/** Whether a `type` field says wikitext, as a missing or empty one does. */
export const isWikitextType = (type: unknown): boolean => !type || type === WIKITEXT;

/** Whether the wiki uses a tiddler's text as CSS. */
export const isStylesheet = (tiddler?: Tiddler): boolean => !!tiddler?.hasTag("$:/tags/Stylesheet");

/** The title that a draft will be saved under, or its old one while the title box is empty. Any other tiddler keeps its own. */
export const savedTitleOf = (tiddler: Tiddler): string =>
  tiddler.getFieldString("draft.title").trim() || tiddler.getFieldString("draft.of") || tiddler.fields.title;

/** The names of the tiddler that is being edited. */
export interface Titles {
  readonly draft: string;
  /** What it will be saved as. */
  readonly saved: string;
  /** What it is called until then. */
  readonly original: string;
}

/** The names of `draft`. For a tiddler that is no draft they are all the same. */
export function titlesOf(wiki: Wiki, draft: string): Titles {
  const tiddler = wiki.getTiddler(draft);
  const saved = tiddler ? savedTitleOf(tiddler) : draft;
  return { draft, saved, original: tiddler?.getFieldString("draft.of") || saved };
}

/** Whether the setting or state tiddler `title` says "yes". */
export const isYes = (wiki: Wiki, title: string): boolean => textIn(wiki, title).trim() === "yes";
