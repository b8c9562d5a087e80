// Gives a new tiddler its `markup` field.

import { meaningOf } from "../../core/meaning.js";
import { NEW_MARKUP, isNewDraft, isOrdinaryWikitext, markupOf } from "../../core/switches.js";
import { markupIndexOf, textIn, type Tiddler, type Wiki } from "../../core/types.js";
import { wrapMethod } from "../../core/wrap.js";

/** A longer text is left as it is, because reading it twice would delay the editor. */
const MAX_COMPARED_LENGTH = 20_000;

/** Drafts that nobody has changed, but for our field. */
const untouched = new WeakSet<Tiddler>();

/** The drafts that have had their turn. A writer may delete the field. */
const seen = new Set<string>();

/** Sets the field, if `title` is the draft of a new tiddler that has not had its turn. */
export function stampNewDraft(wiki: Wiki, title: string): void {
  const draft = wiki.getTiddler(title);
  if (!draft || seen.has(title) || !isNewDraft(wiki, draft) || !isOrdinaryWikitext(draft)) return;
  seen.add(title);
  const markup = textIn(wiki, NEW_MARKUP).trim();
  if (!markup || !markupIndexOf(wiki) || draft.fields.markup !== undefined) return;

  const stamped = new $tw.Tiddler(draft, { markup });
  // A clone or a template brings text that was written for other rules.
  const text = draft.getFieldString("text");
  if (text && !meansTheSame(text, markupOf(wiki, draft), markupOf(wiki, stamped))) return;
  if (!wiki.isDraftModified(title)) untouched.add(stamped);
  wiki.addTiddler(stamped);
}

function meansTheSame(text: string, rules: string[], newRules: string[]): boolean {
  if (text.length > MAX_COMPARED_LENGTH || !rules.every((name) => newRules.includes(name))) return false;
  const meaning = meaningOf($tw, text, rules);
  return meaning !== null && meaning === meaningOf($tw, text, newRules);
}

/** Call it once, before the first editor listens to the wiki. */
export function watchNewDrafts(): void {
  // The next new tiddler may already have the same draft title.
  $tw.wiki.addEventListener("change", (changes) => {
    for (const title of seen) if (changes[title]?.deleted) seen.delete(title);
  });
  // Or cancelling an empty new tiddler would ask whether to discard the changes.
  wrapMethod(
    $tw.Wiki.prototype,
    "isDraftModified",
    (original) =>
      function (title) {
        const draft = this.getTiddler(title);
        return !(draft && untouched.has(draft)) && original.call(this, title);
      },
  );
}
