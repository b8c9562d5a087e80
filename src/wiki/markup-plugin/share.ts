// Exports tiddlers together with the tiddlers whose definitions they use.

import { BARE, type Entry } from "../../markup/custom/definitions.js";
import { WIKITEXT, markupIndexOf, textIn, type Tiddler, type Widget, type Wiki } from "../core/types.js";
import { GLOBAL_PRAGMAS } from "./definition-cache.js";
import { readingOf, withMarkupOf } from "./rule.js";
import { markupOf } from "../core/switches.js";

const IMPORT = /^\\importcustom[ \t](.*)/gm;

/** The global tiddlers that a tiddler's markers depend on. */
function globalsUsedBy(wiki: Wiki, tiddler: Tiddler): string[] {
  const text = tiddler.getFieldString("text");
  const { rules, usedMarkers } = readingOf(withMarkupOf(wiki, tiddler, () => wiki.parseText(WIKITEXT, text)));
  if (!rules.on.custom) return [];
  const { tables } = rules.definitions;
  const isUsed = ({ kind, symbol }: Entry): boolean =>
    usedMarkers.some(({ glyph, entry }) => {
      const named = ["_use", "_useGlobal"].map((name) => entry?.settings.get(name)?.value);
      return (
        glyph.kind === kind && [entry?.isGlobal && entry.symbol, !glyph.isBuiltIn && BARE, ...named].includes(symbol)
      );
    });
  const used = new Set(
    tables.entries.filter((entry) => entry.isGlobal && isUsed(entry)).map(({ definition }) => definition.text),
  );
  const matters = ({ text: definition }: { text: string }): boolean =>
    used.has(definition) || /_scope=["']?off/.test(definition);
  const index = markupIndexOf(wiki);
  return wiki.filterTiddlers(GLOBAL_PRAGMAS).filter((title) => index?.definitionsOf(title).some(matters));
}

/** A lazy wiki has been asked for their texts by now, but an export cannot wait for them. */
function warnOfUnloaded(count: number): void {
  const message = $tw.language.getString("tiddlymirror/Exporter/Unloaded", { variables: { count: String(count) } });
  new $tw.utils.Logger("tiddlymirror").alert(message);
}

/** The macro behind the exporter. */
export const shareMacro = {
  name: "tiddlymirror-share",
  params: [{ name: "filter" }],

  run(this: Widget, filter: string): string {
    const { wiki } = this;
    const chosen = wiki.filterTiddlers(filter, this).flatMap((title) => wiki.getTiddler(title) ?? []);
    const titles = new Set(chosen.flatMap((tiddler) => [tiddler.fields.title, ...globalsUsedBy(wiki, tiddler)]));
    // The loop also visits what it adds.
    for (const title of titles) {
      for (const [, imports] of textIn(wiki, title).matchAll(IMPORT)) {
        for (const imported of wiki.filterTiddlers(imports))
          if (!imported.startsWith("$:/plugins/tiddlymirror/")) titles.add(imported);
      }
    }
    const unloaded = [...titles].filter((title) => wiki.getTiddlerText(title) === null);
    if (unloaded.length > 0) warnOfUnloaded(unloaded.length);
    const exported = [...titles].flatMap((title) => {
      const tiddler = wiki.getTiddler(title);
      // The other wiki's default may differ.
      const markup = tiddler?.fields.markup ?? markupOf(wiki, tiddler).join(" ");
      return tiddler ? { ...tiddler.getFieldStrings(), ...(markup ? { markup } : {}) } : [];
    });
    return JSON.stringify(exported, null, 2);
  },
};
