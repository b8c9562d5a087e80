import { LanguageSupport, indentUnit } from "@codemirror/language";
import { Prec } from "@codemirror/state";
import { EMPTY_FENCE_RULE } from "../markup/rule-names.js";
import { completionSources, sourcesWhenNeeded } from "./help/completion-sources.js";
import { completionInEditor } from "./help/completion/list.js";
import { hoverHelp } from "./help/hover/hover.js";
import { searchLists } from "./commands/search-list.js";
import { editorCommand } from "./commands/editor-command.js";
import { wikitextCommands } from "./declared/wikitext.js";
import { commandKeys, enterWithoutKey } from "./commands/keymap.js";
import { wikitextLanguage } from "./language/language.js";
import { hangingIndent } from "./view/hanging-indent.js";
import { tabIndentsText } from "./commands/lists/nesting.js";
import { notices } from "./commands/notice.js";
import { breakMarks, softBreakView } from "./view/soft-break-view.js";
import { folding } from "./view/folding.js";
import { followOnClick } from "./help/follow.js";
import { matchingTags } from "./view/matching-tags.js";
import type { CodeLanguages } from "./language/nested-languages.js";
import { richPaste } from "./convert/paste/rich-paste.js";
import { tableColumns } from "./view/table-columns.js";
import { codeFont } from "./view/code-font.js";
import { warningsInEditor } from "./help/warnings/linter.js";
import { keepInsertedLines } from "./commands/inserted-lines.js";
import { typingHelp } from "./typing-order.js";
import { indentation } from "./language/indentation.js";
import { wikiInUse, type WikiHost } from "./language/wiki-host.js";

/** The options of `tiddlywiki()`. With none, it edits standard wikitext with all its help switched on. */
export interface TiddlyWikiConfig {
  /** Rules to switch on besides TiddlyWiki's defaults, such as `["extended"]`. `"-dash"` switches one off. */
  rules?: readonly string[];
  /** The wiki that names and definitions come from, such as `wikiHost($tw)`. */
  wiki?: WikiHost;
  /** The languages of fenced and typed blocks, `<style>` and maths. */
  codeLanguages?: CodeLanguages;
  /** Whether to bind the keys of our commands: `listKeymap`, `softBreakKeymap`, `formattingKeymap` and the two menus'. Default: true. */
  addKeymap?: boolean;
  /** Whether Tab indents lines outside lists. If false it moves the focus there. Default: true. */
  tabIndentsText?: boolean;
  /** Whether to show what `diagnose` finds. Default: true. */
  warnings?: boolean;
  /**
   * Whether to open completions. Default: true. The source is part of the language either way, but if this is true it is
   * absent directly after a key for which it has nothing.
   */
  completion?: boolean;
  /** Whether brackets, quotes, tags and blocks get their closers, and marks wrap a selection. Default: true. */
  closers?: boolean;
}

// Low, so that an app's command of the same name comes first.
const withKeys = [Prec.low(editorCommand.of(wikitextCommands)), enterWithoutKey];
const withoutKeys = Prec.low(editorCommand.of(wikitextCommands.map((each) => ({ ...each, precedence: "none" }))));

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
    typingHelp(config.closers ?? true),
    indentation,
    addKeymap ? withKeys : withoutKeys,
    commandKeys,
    warnings ? warningsInEditor : [],
    completion ? [completionInEditor, sourcesWhenNeeded] : completionSources,
    notices,
    keepInsertedLines,
    wikiInUse.of(wiki),
    tabIndentsText.of(config.tabIndentsText ?? true),
    indentUnit.of("\t"),
    [softBreakView, breakMarks, hangingIndent, tableColumns, codeFont],
    [searchLists, hoverHelp],
    [folding, matchingTags, followOnClick],
    richPaste,
  ]);
}
