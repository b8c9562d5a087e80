// One dictionary, from English, translates all that we show. The code asks it through CodeMirror's `phrase`. Wikitext
// transcludes the tiddlers under `$:/language/tiddlymirror/`, each of which looks its own English text up in it.

import type { TiddlerFields } from "../../core/types.js";

/** The start of the titles of our language tiddlers. */
export const LANGUAGE = "$:/language/tiddlymirror/";

/** The dictionary's title. */
export const PHRASES = `${LANGUAGE}Phrases`;

/** Wikitext that shows the translation of a phrase as plain text, whatever markup either has in it. */
export function asText(phrase: string): string {
  const operand = phrase.replace(/[%[\]{}]/g, encodeURIComponent);
  return `<$text text={{{ [[${operand}]decodeuricomponent[]] :map[[${PHRASES}]getindex<currentTiddler>else<currentTiddler>] }}}/>`;
}

/** Wikitext that shows the translation of a phrase that is itself wikitext. */
export const asWikitext = (phrase: string): string =>
  `<$transclude $tiddler="${PHRASES}" $index="""${phrase}""">${phrase}</$transclude>`;

let shown: TiddlerFields[] | undefined;

/** The language tiddlers, as we ship them, that the editor itself shows: the menu's layouts, and what a screen reader says. */
const shownInEditor = (): TiddlerFields[] =>
  (shown ??= Object.values($tw.wiki.getPluginInfo("$:/plugins/tiddlymirror/editor").tiddlers).filter(
    ({ title }) => title.startsWith(LANGUAGE) && /\/(Layout\/|EditorLabel|WayOut)/.test(title),
  ));

/** The texts that `wikiPhrases` is made from. They are cheap to compare at each key. */
export const phraseSources = (): unknown[] =>
  [PHRASES, ...shownInEditor().map(({ title }) => title)].map((title) => $tw.wiki.getTiddlerText(title));

/** The dictionary, in which a language tiddler that the user has overridden counts as a translation. */
export function wikiPhrases(): Record<string, string> {
  const overridden = shownInEditor()
    .filter(({ title, text }) => $tw.wiki.getTiddlerText(title) !== text)
    .map(({ title, phrase }) => [phrase, $tw.language.getString(title.replace("$:/language/", ""))]);
  return { ...$tw.wiki.getTiddlerDataCached(PHRASES, {}), ...Object.fromEntries(overridden) };
}
