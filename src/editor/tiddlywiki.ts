import { LanguageSupport, indentUnit } from "@codemirror/language";
import { Prec } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import { markerHover } from "./custom/hover.js";
import { glyphPicker, openGlyphPicker } from "./custom/picker.js";
import { enterWithoutKey, listKeymap, softBreakKeymap } from "./keymap.js";
import { wikitextLanguage } from "./language.js";
import { hangingIndent } from "./lists/hanging-indent.js";
import { tabIndentsText } from "./lists/nesting.js";
import { breakMarks, softBreakView } from "./soft-break-view.js";
import { wikiInUse, type WikiHost } from "./wiki-host.js";

export interface TiddlyWikiConfig {
  /** Rules to switch on besides TiddlyWiki's defaults, such as `["wikilink"]`. `"-dash"` switches one off. */
  rules?: readonly string[];
  /** The wiki that names and definitions come from, such as `wikiHost($tw)`. */
  wiki?: WikiHost;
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
  return new LanguageSupport(wikitextLanguage(rules, config.wiki), [
    addKeymap
      ? [
          Prec.high(keymap.of([...listKeymap, ...softBreakKeymap, { key: "Ctrl-Shift-Space", run: openGlyphPicker }])),
          enterWithoutKey,
        ]
      : [],
    tabIndentsText.of(config.tabIndentsText ?? true),
    indentUnit.of("\t"),
    softBreakView,
    breakMarks,
    hangingIndent,
    glyphPicker,
    markerHover,
    wikiInUse.of(config.wiki),
  ]);
}
