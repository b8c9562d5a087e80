import { LanguageSupport, indentUnit } from "@codemirror/language";
import { Prec } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import type { DefinitionSource } from "../markup/custom/definitions.js";
import { enterWithoutKey, listKeymap, softBreakKeymap } from "./keymap.js";
import { wikitextLanguage } from "./language.js";
import { hangingIndent } from "./lists/hanging-indent.js";
import { tabIndentsText } from "./lists/nesting.js";
import { breakMarks, softBreakView } from "./soft-break-view.js";

export interface TiddlyWikiConfig {
  /** Rules to switch on besides TiddlyWiki's defaults, such as `["wikilink"]`. `"-dash"` switches one off. */
  rules?: readonly string[];
  /** Where Custom Markup finds imported and global definitions, such as `wikiDefinitions($tw)`. */
  definitions?: DefinitionSource;
  /** Whether to bind `listKeymap` and `softBreakKeymap`. Default: true. */
  addKeymap?: boolean;
  /** Whether Tab indents lines outside lists. If false it moves the focus there. Default: true. */
  tabIndentsText?: boolean;
}

/** TiddlyWiki wikitext support: the language, its keys, soft breaks and hanging indents. */
export function tiddlywiki(config: TiddlyWikiConfig = {}): LanguageSupport {
  const { rules = [], addKeymap = true } = config;
  if (!Array.isArray(rules))
    throw new TypeError('tiddlywiki(): `rules` must be a list of names, such as ["wikilink"].');
  return new LanguageSupport(wikitextLanguage(rules, config.definitions), [
    addKeymap ? [Prec.high(keymap.of([...listKeymap, ...softBreakKeymap])), enterWithoutKey] : [],
    tabIndentsText.of(config.tabIndentsText ?? true),
    indentUnit.of("\t"),
    softBreakView,
    breakMarks,
    hangingIndent,
  ]);
}
