import { acceptCompletion, autocompletion, completionKeymap } from "@codemirror/autocomplete";
import { LanguageSupport, indentUnit } from "@codemirror/language";
import { Prec } from "@codemirror/state";
import { keymap, type Command } from "@codemirror/view";
import { EMPTY_FENCE_RULE } from "../markup/rule-names.js";
import { wikitextCompletion } from "./help/completion/source.js";
import { markerHover } from "./help/hover.js";
import { glyphPicker, openGlyphPicker } from "./custom/picker.js";
import { enterWithoutKey, formattingKeymap, listKeymap, softBreakKeymap } from "./commands/keymap.js";
import { languageData, wikitextLanguage } from "./language/language.js";
import { hangingIndent } from "./view/hanging-indent.js";
import { tabIndentsText } from "./commands/lists/nesting.js";
import { notices } from "./commands/notice.js";
import { breakMarks, softBreakView } from "./view/soft-break-view.js";
import { folding } from "./view/folding.js";
import { followOnClick } from "./help/follow.js";
import { matchingTags } from "./view/matching-tags.js";
import type { CodeLanguages } from "./language/nested-languages.js";
import { plainPaste } from "./commands/paste/paste.js";
import { richPaste } from "./convert/paste/rich-paste.js";
import { tableColumns } from "./view/table-columns.js";
import { codeFont } from "./view/code-font.js";
import { typingInPlace } from "./commands/typing-in-place.js";
import { typingOverSupplied } from "./commands/supplied.js";
import { warningsInEditor } from "./help/warnings/linter.js";
import { keepInsertedLines } from "./commands/inserted-lines.js";
import { wikiInUse, type WikiHost } from "./language/wiki-host.js";

export interface TiddlyWikiConfig {
  /** Rules to switch on besides TiddlyWiki's defaults, such as `["extended"]`. `"-dash"` switches one off. */
  rules?: readonly string[];
  /** The wiki that names and definitions come from, such as `wikiHost($tw)`. */
  wiki?: WikiHost;
  /** The languages of fenced and typed blocks, `<style>` and maths. */
  codeLanguages?: CodeLanguages;
  /** Whether to bind `listKeymap`, `softBreakKeymap`, `formattingKeymap` and the glyph picker's key. Default: true. */
  addKeymap?: boolean;
  /** Whether Tab indents lines outside lists. If false it moves the focus there. Default: true. */
  tabIndentsText?: boolean;
  /** Whether to show what `diagnose` finds. Default: true. */
  warnings?: boolean;
  /** Whether to open completions. The source is part of the language either way. Default: true. */
  completion?: boolean;
}

const keys = [
  Prec.high(keymap.of([...listKeymap, ...softBreakKeymap, { key: "Ctrl-Shift-Space", run: openGlyphPicker }])),
  // An app may have uses of its own for these keys.
  Prec.low(keymap.of(formattingKeymap)),
  enterWithoutKey,
];

/** After a name that was typed in full, Enter is meant as a line end. */
const acceptIfItChanges: Command = (view) => {
  const { doc, selection } = view.state;
  return acceptCompletion(view) && !(view.state.selection.eq(selection) && view.state.doc.eq(doc));
};

const completionInEditor = [
  autocompletion({ activateOnTypingDelay: 0, defaultKeymap: false, maxRenderedOptions: 40 }),
  // Less the Mac's two Alt keys, which type accents there.
  Prec.highest(
    keymap.of([
      { key: "Enter", run: acceptIfItChanges },
      ...completionKeymap.filter(({ key }) => key && key !== "Enter"),
    ]),
  ),
];

const completionSource = languageData.of({ autocomplete: wikitextCompletion });

/** TiddlyWiki wikitext support: the language, its keys, and help with writing it. */
export function tiddlywiki(config: TiddlyWikiConfig = {}): LanguageSupport {
  const { rules = [], wiki, addKeymap = true, warnings = true, completion = true } = config;
  if (!Array.isArray(rules))
    throw new TypeError('tiddlywiki(): `rules` must be a list of names, such as ["extended"].');
  const wikitext = wikitextLanguage(
    wiki?.hasEmptyFences?.() ? [...rules, EMPTY_FENCE_RULE] : rules,
    wiki,
    config.codeLanguages,
  );
  return new LanguageSupport(wikitext, [
    addKeymap ? keys : [],
    warnings ? warningsInEditor : [],
    completion ? completionInEditor : [],
    completionSource,
    notices,
    keepInsertedLines,
    wikiInUse.of(wiki),
    tabIndentsText.of(config.tabIndentsText ?? true),
    indentUnit.of("\t"),
    [softBreakView, breakMarks, hangingIndent, tableColumns, codeFont],
    [glyphPicker, markerHover],
    [folding, matchingTags, followOnClick],
    [plainPaste, richPaste, typingOverSupplied, typingInPlace],
  ]);
}
