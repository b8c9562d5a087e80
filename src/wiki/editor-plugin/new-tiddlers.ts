// Gives a new tiddler its `markup` field, and takes it away again if it stops being ordinary wikitext.

import { NEW_MARKUP, isNewDraft, isOrdinaryWikitext, losesMarkupField } from "../core/switches.js";
import { WIKITEXT, markupIndexOf, type Tiddler, type Wiki } from "../core/types.js";

/** A longer text is left as it is, because rendering it twice would delay the editor. */
const MAX_COMPARED_LENGTH = 20_000;

/** Drafts that nobody has changed, but for our field. */
const untouched = new WeakSet<Tiddler>();

/** The drafts that have had their turn. A writer may delete the field. */
const seen = new Set<string>();

export function stampNewDraft(wiki: Wiki, title: string): void {
  const draft = wiki.getTiddler(title);
  const markup = wiki.getTiddlerText(NEW_MARKUP, "").trim();
  if (!draft || !markup || !markupIndexOf(wiki) || seen.has(title) || draft.fields.markup !== undefined) return;
  if (!isNewDraft(wiki, draft) || !isOrdinaryWikitext(draft)) return;
  seen.add(title);

  // A clone or a template brings text that was written for other rules.
  const text = draft.getFieldString("text");
  if (text && !looksTheSame(wiki, text, markup)) return;
  const stamped = new $tw.Tiddler(draft, { markup });
  if (!wiki.isDraftModified(title)) untouched.add(stamped);
  wiki.addTiddler(stamped);
}

function looksTheSame(wiki: Wiki, text: string, markup: string): boolean {
  const render = (source: string): string => wiki.renderText("text/html", WIKITEXT, source);
  try {
    return text.length <= MAX_COMPARED_LENGTH && render(text) === render(`\\rules use ${markup}\n${text}`);
  } catch {
    return false;
  }
}

$tw.hooks.addHook("th-saving-tiddler", (saved, draft) =>
  draft && losesMarkupField($tw.wiki, draft) ? new $tw.Tiddler(saved, { markup: undefined }) : saved,
);

$tw.wiki.addEventListener("change", () => {
  for (const title of seen) if (!$tw.wiki.tiddlerExists(title)) seen.delete(title);
});

// Or cancelling an empty new tiddler would ask whether to discard the changes.
const { isDraftModified } = $tw.Wiki.prototype;
$tw.Wiki.prototype.isDraftModified = function (title) {
  const draft = this.getTiddler(title);
  return !(draft && untouched.has(draft)) && isDraftModified.call(this, title);
};
