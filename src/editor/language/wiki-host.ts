import { Facet } from "@codemirror/state";
import type { DefinitionSource } from "../../markup/custom/definitions.js";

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

/** All that the editor asks of a wiki. Without one, it knows only the text itself. */
export interface WikiHost extends DefinitionSource {
  /** The same array until the list changes. */
  titles(): readonly string[];
  tags(): readonly string[];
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

export const wikiInUse = Facet.define<WikiHost | undefined, WikiHost | undefined>({ combine: (values) => values[0] });
