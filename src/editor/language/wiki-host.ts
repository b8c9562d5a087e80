import { Facet } from "@codemirror/state";
import type { DefinitionSource } from "../../markup/custom/definitions.js";

/** A macro, procedure, function, custom widget or plain variable, as completion and hovers show it. */
export interface Variable {
  readonly name: string;
  readonly kind: "macro" | "procedure" | "function" | "widget" | "variable";
  readonly params: readonly string[];
  /** The tiddler that defines it. */
  readonly title?: string;
}

/** A text, and the opt-in rules that are switched on from outside it. */
export interface TextWithRules {
  readonly text: string;
  readonly rules: readonly string[];
}

/** What completion needs to know of a tiddler, or of a tag that has none. */
export interface TiddlerSummary {
  readonly title: string;
  /** Its caption and its aliases. */
  readonly otherNames?: readonly string[];
  readonly isImage?: boolean;
  /** Whether only a plugin supplies it. */
  readonly isShadow?: boolean;
}

/** The parts of `{{title!!field||template}}`. */
export interface Transclusion {
  readonly title?: string;
  readonly field?: string;
  readonly index?: string;
  readonly template?: string;
}

/** A text for the command menu to insert. With a `suffix`, the two go around the selection. */
export interface Snippet {
  readonly caption: string;
  readonly text: string;
  readonly suffix?: string;
}

/** All that the editor asks of a wiki. Without one, it knows only the text itself. */
export interface WikiHost extends DefinitionSource {
  /** The same array until the list changes. */
  titles(): readonly string[];
  /** More about each title, the most recently changed first. The same array until one changes. */
  summaries?(): readonly TiddlerSummary[];
  /** Where a browser can load an image tiddler from. */
  imageAddress?(title: string): string | undefined;
  tags(): readonly string[];
  /** Whether any tiddler has a field of this name. */
  hasField?(name: string): boolean;
  /** Wikitext that shows which names are in common use. The same array each time. */
  samples?(): readonly string[];
  snippets?(): readonly Snippet[];
  /** HTML for a glance at what a transclusion shows. */
  preview?(transclusion: Transclusion): string;
  /** The results of a filter in the tiddler being edited, below the pragmas of its text. */
  runFilter?(filter: string, pragmas: string, variables: Record<string, string>): readonly string[];
  /** Of one tiddler, or with an empty title, of the tiddler being edited. */
  fields(title: string): readonly string[];
  exists(title: string): boolean;
  /** The global ones, and those of the tiddlers that the filters import. */
  variables(imports: readonly string[]): readonly Variable[];
  widgets(): readonly string[];
  widgetAttributes(name: string): readonly string[];
  filterOperators(): readonly string[];
  ruleNames(): readonly string[];
  /** Whether a fence directly above its closer is an empty block, as from TiddlyWiki 5.5 on. */
  hasEmptyFences?(): boolean;
  /** Whether two texts mean the same to TiddlyWiki. Undefined if it cannot tell. */
  readsAlike?(one: TextWithRules, other: TextWithRules): boolean | undefined;
  /** HTML for a short text. */
  render(text: string): string;
  open(title: string): void;
}

/** The `WikiHost` that the editor was configured with, if any. */
export const wikiInUse = Facet.define<WikiHost | undefined, WikiHost | undefined>({ combine: (values) => values[0] });
