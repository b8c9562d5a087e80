import type { Snippet, Variable, WikiHost } from "../editor/language/wiki-host.js";
import { meanTheSame } from "./core/meaning.js";
import { isWikitextType, titlesOf } from "./core/tiddlers.js";
import { WIKITEXT, markupIndexOf, textIn, type ParseNode, type TiddlyWiki, type Wiki } from "./core/types.js";
import { asSavedWiki } from "./host/as-saved-wiki.js";
import { GLOBALS, preview, runFilter } from "./host/glances.js";
import { listingOf } from "./host/summaries.js";

/** The options of `wikiHost()`, which tie it to one editor. */
export interface WikiHostOptions {
  /** The tiddler being edited. */
  title?: () => string;
  /** Called to open a tiddler, as on Ctrl-click. */
  onNavigate?: (title: string) => void;
}

/** Of the writer's own texts, so many of the latest show which names they use, each by so many characters. */
const SAMPLED_TEXTS = 500;
const SAMPLE_LENGTH = 20_000;

const SNIPPETS = "[all[shadows+tiddlers]tag[$:/tags/TextEditor/Snippet]!is[draft]]";
const ATTRIBUTE_READ = /(?:getAttribute|hasAttribute)\(\s*["']([^"']+)["']/g;

/** A `WikiHost` that answers from `$tw`'s wiki. */
export function wikiHost($tw: TiddlyWiki, { title = () => "", onNavigate }: WikiHostOptions = {}): WikiHost {
  const { wiki, modules } = $tw;
  const namesIn = (type: string): string[] =>
    Object.values(modules.types[type] ?? {}).flatMap(({ exports }) => Object.keys(exports ?? {}));
  let samples: string[] | undefined;
  /** The title that the tiddler being edited will have once it is saved. */
  const savedTitle = (): string => titlesOf(wiki, title()).saved;
  /** The wiki as it will be then. */
  function asSaved(): Wiki {
    const titles = titlesOf(wiki, title());
    return titles.saved === titles.draft ? wiki : asSavedWiki($tw, wiki, titles);
  }

  return {
    imported: (filter) => markupIndexOf(wiki)?.imported(filter) ?? [],
    globals: () => markupIndexOf(wiki)?.globals() ?? [],

    titles: () => listingOf(wiki).titles,
    summaries: () => listingOf(wiki).summaries,
    imageAddress(of) {
      const { type, text, _canonical_uri: address } = wiki.getTiddler(of)?.getFieldStrings() ?? {};
      if (!text) return address;
      return type === "image/svg+xml" ? `data:${type},${encodeURIComponent(text)}` : `data:${type};base64,${text}`;
    },
    tags: () => listingOf(wiki).tags,
    hasField: (name) =>
      listingOf(wiki).fieldNames.has(name) || Object.hasOwn(wiki.getTiddler(title())?.fields ?? {}, name),
    samples: () =>
      (samples ??= listingOf(wiki)
        .tiddlers.filter(({ fields }) => isWikitextType(fields.type) && fields.title !== savedTitle())
        .filter(({ fields }, index) => index < SAMPLED_TEXTS || !wiki.tiddlerExists(fields.title))
        .map((tiddler) => tiddler.getFieldString("text").slice(0, SAMPLE_LENGTH))),
    snippets: () => wiki.filterTiddlers(SNIPPETS).map((of) => snippetIn(wiki, of)),
    preview: (transclusion) => preview(asSaved(), savedTitle(), transclusion),
    runFilter: (filter, pragmas, variables) =>
      runFilter($tw, asSaved(), filter, pragmas, { currentTiddler: savedTitle(), ...variables }),
    fields: (of) =>
      Object.keys(wiki.getTiddler(of || title())?.fields ?? {}).filter((name) => !name.startsWith("draft.")),
    exists: (wanted) => !!wiki.getTiddler(wanted),

    variables(imports) {
      const builtIn = Object.values($tw.macros).map(({ name, params }): Variable => ({
        name,
        kind: "macro",
        params: params.map((each) => each.name),
      }));
      const defined = [GLOBALS, ...imports]
        .flatMap((filter) => wiki.filterTiddlers(filter))
        .flatMap((source) => definitionsIn(wiki.parseTiddler(source, { parseAsInline: true })?.tree[0], source));
      return [...builtIn, ...defined];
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
    readsAlike: (one, other) => (markupIndexOf(wiki) ? meanTheSame($tw, one, other) : undefined),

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

/** As core's stamp button reads it: tiddlers called `…/prefix` and `…/suffix` take the place of its text. */
function snippetIn(wiki: Wiki, title: string): Snippet {
  const source = wiki.getTiddler(title)?.getFieldString("caption") ?? "";
  const caption =
    wiki.renderText("text/plain", WIKITEXT, source, { variables: { currentTiddler: title } }).trim() || title;
  const [prefix, suffix] = [`${title}/prefix`, `${title}/suffix`];
  if (!wiki.getTiddler(prefix) && !wiki.getTiddler(suffix)) return { caption, text: textIn(wiki, title) };
  return { caption, text: textIn(wiki, prefix), suffix: textIn(wiki, suffix) };
}

/** The types of the pragmas' nodes. Each such node holds the next. */
const PRAGMAS = ["set", "void", "parameters", "importvariables"];

function kindOf(definition: ParseNode): Variable["kind"] {
  if (definition.isFunctionDefinition) return "function";
  if (definition.isWidgetDefinition) return "widget";
  return definition.isMacroDefinition ? "macro" : "procedure";
}

function definitionsIn(first: ParseNode | undefined, title: string): Variable[] {
  const found: Variable[] = [];
  for (let node = first; node && PRAGMAS.includes(node.type); node = node.children?.[0]) {
    if (node.type !== "set") continue;
    const params = ((node.params ?? []) as { name: string }[]).map(({ name }) => name);
    found.push({ name: String(node.attributes?.name?.value), kind: kindOf(node), params, title });
  }
  return found;
}
