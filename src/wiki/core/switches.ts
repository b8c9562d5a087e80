// Which opt-in rules a tiddler's fields and the wiki's settings switch on. Both plugins ask.

import { expandRuleNames, extendedRules, optInRules } from "../../markup/rule-names.js";
import { isStylesheet, isWikitextType, savedTitleOf } from "./tiddlers.js";
import { KEEPS_MARKUP, textIn, type Tiddler, type Wiki } from "./types.js";

/** The title of the setting that names the opt-in rules for tiddlers that have no `markup` field. */
export const DEFAULT_MARKUP = "$:/config/tiddlymirror/markup/default";
/** The title of the setting that gives a new tiddler its `markup` field. */
export const NEW_MARKUP = "$:/config/tiddlymirror/markup/new";

/** The opt-in rules for a tiddler's text. A missing tiddler has none. */
export function markupOf(wiki: Wiki, tiddler?: Tiddler | null): string[] {
  if (!tiddler) return [];
  const isOwn = tiddler.fields.markup !== undefined && !losesMarkupField(wiki, tiddler);
  const names = isOwn ? tiddler.getFieldString("markup") : textIn(wiki, DEFAULT_MARKUP);
  if (!names || isStylesheet(tiddler)) return [];
  const title = savedTitleOf(tiddler);
  if (!isOwn && (title.startsWith("$:/") || wiki.isShadowTiddler(title))) return [];
  const listed = expandRuleNames(names.split(/[\s[\]]+/));
  return optInRules.filter((name) => listed.includes(name));
}

/** The `markup` field with which a new tiddler called `title` is read as `source` is. Undefined if it needs none. */
export function markupFieldLike(wiki: Wiki, source: Tiddler, title: string): string | undefined {
  const rules = markupOf(wiki, source).join(" ");
  const rulesWith = (markup: unknown): string => markupOf(wiki, new $tw.Tiddler({ title, markup })).join(" ");
  return rulesWith(source.fields.markup) === rules ? (source.fields.markup as string | undefined) : rules || "standard";
}

/** Whether a draft is of a tiddler that does not exist yet, and did not start as a system tiddler. */
export function isNewDraft(wiki: Wiki, draft: Tiddler): boolean {
  const original = draft.getFieldString("draft.of");
  return !!original && !original.startsWith("$:/") && !wiki.getTiddler(original);
}

/** Whether a tiddler or draft is wikitext, and neither a system tiddler nor a stylesheet. */
export function isOrdinaryWikitext(tiddler: Tiddler): boolean {
  return isWikitextType(tiddler.fields.type) && !savedTitleOf(tiddler).startsWith("$:/") && !isStylesheet(tiddler);
}

/** Whether a new draft's field came from the setting, and no longer fits what the draft has become. */
export function losesMarkupField(wiki: Wiki, draft: Tiddler): boolean {
  return (
    isNewDraft(wiki, draft) &&
    !isOrdinaryWikitext(draft) &&
    !draft.fields[KEEPS_MARKUP] &&
    draft.fields.markup === textIn(wiki, NEW_MARKUP).trim()
  );
}

/** The filter operator: the names in force for each input tiddler, with `extended` for its seven. */
export function markuprules(
  eachInput: (visit: (tiddler?: Tiddler) => void) => void,
  _: unknown,
  { wiki }: { wiki: Wiki },
): string[] {
  const results: string[] = [];
  eachInput((tiddler) => {
    const names = markupOf(wiki, tiddler);
    const isExtended = extendedRules.every((name) => names.includes(name));
    results.push(...(isExtended ? ["extended", ...names.slice(extendedRules.length)] : names));
  });
  return results;
}
