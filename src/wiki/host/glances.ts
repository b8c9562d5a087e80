// Quick looks at what a piece of the text gives in the live wiki, for hovers.

import type { Transclusion } from "../../editor/language/wiki-host.js";
import { WIKITEXT, textIn, type TiddlyWiki, type Widget, type Wiki } from "../core/types.js";

/** Names the tiddlers whose definitions are in force in a tiddler's body. */
export const GLOBALS =
  "[subfilter{$:/core/config/GlobalImportFilter}] [all[shadows+tiddlers]tag[$:/tags/Macro/View]] [all[shadows+tiddlers]tag[$:/tags/Global/View]]";

/** A tooltip shows only the start of a text, and a longer one would keep the pointer waiting. */
const MAX_RENDERED = 30_000;

/** HTML for a transclusion in the tiddler `host`. Of a very long text it gives the start, as source. */
export function preview(wiki: Wiki, host: string, { title, field, index, template }: Transclusion): string {
  const currentTiddler = title || host;
  const shown = template ? { shown: template } : { shown: currentTiddler, field, index };
  const variables = Object.fromEntries(Object.entries({ currentTiddler, ...shown }).filter(([, value]) => value));
  const isImage = wiki.getTiddler(shown.shown)?.getFieldString("type").startsWith("image/");
  const text = field || isImage ? "" : textIn(wiki, shown.shown);
  const parts = template ? "" : `${field ? "$field=<<field>>" : ""} ${index ? "$index=<<index>>" : ""}`;
  const body =
    text.length > MAX_RENDERED && !index
      ? "<$text text=<<start>>/>…"
      : `<$transclude $tiddler=<<shown>> ${parts} $mode="block"/>`;
  const options = { variables: { ...variables, start: text.slice(0, 1000) } };
  return wiki.renderText("text/html", WIKITEXT, `\\import ${GLOBALS}\n${body}\n`, options);
}

/** The results of a filter, with the wiki's global definitions, those in `pragmas`, and `variables` in force. */
export function runFilter(
  $tw: TiddlyWiki,
  wiki: Wiki,
  filter: string,
  pragmas: string,
  variables: Record<string, string>,
): string[] {
  const { fakeDocument: document } = $tw as TiddlyWiki & { fakeDocument: Document };
  const parser = wiki.parseText(WIKITEXT, `\\import ${GLOBALS}\n${pragmas}\n\n.`);
  let scope: Widget = wiki.makeWidget(parser, { document, variables: { currentTiddler: variables.currentTiddler } });
  scope.render(document.createElement("div"), null);
  // Each pragma's widget holds the next.
  while (scope.children[0]?.children?.length > 0) scope = scope.children[0];
  for (const [name, value] of Object.entries(variables)) scope.setVariable(name, value);
  return wiki.filterTiddlers(filter, scope.children[0]);
}
