// Answers the editor's questions from a live wiki.

import type { Variable, WikiHost } from "../editor/language/wiki-host.js";
import { meaningOf } from "./core/meaning.js";
import { WIKITEXT, markupIndexOf, textIn, type ParseNode, type TiddlyWiki } from "./core/types.js";

export interface WikiHostOptions {
  /** The tiddler being edited. */
  title?: () => string;
  /** Called to open a tiddler, as on Ctrl-click. */
  onNavigate?: (title: string) => void;
}

const GLOBALS =
  "[subfilter{$:/core/config/GlobalImportFilter}] [all[shadows+tiddlers]tag[$:/tags/Macro/View]] [all[shadows+tiddlers]tag[$:/tags/Global/View]]";
const ATTRIBUTE_READ = /(?:getAttribute|hasAttribute)\(\s*["']([^"']+)["']/g;

export function wikiHost($tw: TiddlyWiki, { title = () => "", onNavigate }: WikiHostOptions = {}): WikiHost {
  const { wiki, modules } = $tw;
  const namesIn = (type: string): string[] =>
    Object.values(modules.types[type] ?? {}).flatMap(({ exports }) => Object.keys(exports ?? {}));
  let titles: string[] = [];
  let titleSources: unknown[] = [];

  return {
    imported: (filter) => markupIndexOf(wiki)?.imported(filter) ?? [],
    globals: () => markupIndexOf(wiki)?.globals() ?? [],

    titles() {
      const all = [...wiki.allTitles(), ...wiki.allShadowTitles()];
      if (all.length !== titleSources.length || all.some((each, index) => each !== titleSources[index])) {
        titleSources = all;
        titles = [...new Set(all)].filter((each) => !wiki.getTiddler(each)?.fields["draft.of"]);
      }
      return titles;
    },
    tags: () => Object.keys(wiki.getTagMap()),
    fields: (of) =>
      Object.keys(wiki.getTiddler(of || title())?.fields ?? {}).filter((name) => !name.startsWith("draft.")),
    exists: (wanted) => !!wiki.getTiddler(wanted),

    variables(imports) {
      const builtIn = Object.values($tw.macros).map(({ name, params }): Variable => ({
        name,
        kind: "macro",
        params: params.map((each) => each.name),
      }));
      const sources = [GLOBALS, ...imports].flatMap((filter) => wiki.filterTiddlers(filter));
      return [
        ...builtIn,
        ...sources.flatMap((source) =>
          definitionsIn(wiki.parseTiddler(source, { parseAsInline: true })?.tree[0], source),
        ),
      ];
    },

    widgets: () => Object.keys($tw.rootWidget.widgetClasses),
    // A widget declares no attributes, so its source is the only live record of them.
    widgetAttributes(name) {
      const [module] = Object.entries(modules.types.widget).find(([, { exports }]) => exports && name in exports) ?? [];
      const source = module ? textIn(wiki, module) : "";
      const shared =
        source.includes("editTextWidgetFactory") || name === "edit"
          ? textIn(wiki, "$:/core/modules/editor/factory.js")
          : "";
      return [...new Set([...(source + shared).matchAll(ATTRIBUTE_READ)].map(([, attribute]) => attribute))];
    },
    filterOperators: () => namesIn("filteroperator"),
    ruleNames() {
      const parser = wiki.parseText(WIKITEXT, "");
      return Object.keys({ ...parser.pragmaRuleClasses, ...parser.blockRuleClasses, ...parser.inlineRuleClasses });
    },
    hasEmptyFences: () => wiki.parseText(WIKITEXT, "```\n```").tree[0]?.attributes?.code?.value === "",
    readsAlike(one, other) {
      if (!markupIndexOf(wiki)) return undefined;
      const meaning = meaningOf($tw, one.text, one.rules);
      return meaning !== null && meaning === meaningOf($tw, other.text, other.rules);
    },

    render(text) {
      try {
        return wiki.renderText("text/html", WIKITEXT, text);
      } catch {
        return "";
      }
    },
    open: (target) => onNavigate?.(target),
  };
}

/** Each pragma's node holds the next. */
function definitionsIn(first: ParseNode | undefined, title: string): Variable[] {
  const found: Variable[] = [];
  for (
    let node = first;
    node && ["set", "void", "parameters", "importvariables"].includes(node.type);
    node = node.children?.[0]
  ) {
    if (node.type !== "set") continue;
    const kind = node.isFunctionDefinition
      ? "function"
      : node.isWidgetDefinition
        ? "widget"
        : node.isMacroDefinition
          ? "macro"
          : "procedure";
    const params = ((node.params ?? []) as { name: string }[]).map(({ name }) => name);
    found.push({ name: String(node.attributes?.name?.value), kind, params, title });
  }
  return found;
}
