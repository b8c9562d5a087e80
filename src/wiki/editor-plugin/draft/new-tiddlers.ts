// Gives a new tiddler its `markup` field.

import { meanTheSame } from "../../core/meaning.js";
import { NEW_MARKUP, isNewDraft, isOrdinaryWikitext, markupOf } from "../../core/switches.js";
import { markupIndexOf, textIn, type Tiddler, type Wiki } from "../../core/types.js";

/** A longer text is left as it is, because reading it twice would delay the editor. */
const MAX_COMPARED_LENGTH = 20_000;

/** For each draft that nobody has changed but for our field: the draft as it was without the field. */
const unstamped = new WeakMap<Tiddler, Tiddler>();

/** The titles of the drafts that we have looked at. Each gets the field only once, because a writer may delete it. */
const seen = new Set<string>();

/** Sets the field, if `title` is the draft of a new tiddler that we have not yet looked at. */
export function stampNewDraft(wiki: Wiki, title: string): void {
  const draft = wiki.getTiddler(title);
  if (!draft || seen.has(title) || !isNewDraft(wiki, draft) || !isOrdinaryWikitext(draft)) return;
  seen.add(title);
  const markup = textIn(wiki, NEW_MARKUP).trim();
  if (!markup || !markupIndexOf(wiki) || draft.fields.markup !== undefined) return;

  const stamped = new $tw.Tiddler(draft, { markup });
  // A clone or a template brings text that was written for other rules.
  const text = draft.getFieldString("text");
  if (text && !canSwitch(text, markupOf(wiki, draft), markupOf(wiki, stamped))) return;
  if (!wiki.isDraftModified(title)) unstamped.set(stamped, draft);
  wiki.addTiddler(stamped);
}

function canSwitch(text: string, rules: string[], newRules: string[]): boolean {
  if (text.length > MAX_COMPARED_LENGTH || !rules.every((name) => newRules.includes(name))) return false;
  return meanTheSame($tw, { text, rules }, { text, rules: newRules });
}

/** Whether a draft differs from its tiddler by more than the field that we gave it. */
export function hasChanges(wiki: Wiki, title: string): boolean {
  const draft = wiki.getTiddler(title);
  return !!draft && !unstamped.has(draft) && wiki.isDraftModified(title);
}

/** Follows the end of each new draft. Call it once, before the first editor listens to the wiki. */
export function watchNewDrafts(): void {
  // The next new tiddler may already have the same draft title.
  $tw.wiki.addEventListener("change", (changes) => {
    for (const title of seen) if (changes[title]?.deleted) seen.delete(title);
  });
  // The field goes first, or cancelling an empty new tiddler would ask whether to discard the changes.
  $tw.hooks.addHook("th-cancelling-tiddler", (message) => {
    const draft = $tw.wiki.getTiddler(message.param || message.tiddlerTitle || "");
    const original = draft && unstamped.get(draft);
    if (original) $tw.wiki.addTiddler(original);
    return message;
  });
}
