export { convertToStandard } from "./editor/convert/command.js";
export { editorCommand, runCommand, type EditorCommand } from "./editor/commands/editor-command.js";
export { formattingKeymap, listKeymap, softBreakKeymap } from "./editor/declared/wikitext.js";
export { continueList } from "./editor/commands/enter.js";
export { deleteMarkerBackward } from "./editor/commands/lists/delete-marker.js";
export { moveItemDown, moveItemUp } from "./editor/commands/lists/move-item.js";
export { indentItem, outdentItem } from "./editor/commands/lists/nesting.js";
export { insertSoftBreak } from "./editor/commands/breaks/soft-break.js";
export { tiddlywiki, type TiddlyWikiConfig } from "./editor/tiddlywiki.js";
export { parser, type WikitextParser, type WikitextParserConfig } from "./syntax/parser.js";
export type { Definition, DefinitionSource } from "./markup/custom/definitions.js";
export { openGlyphPicker } from "./editor/custom/picker.js";
export type {
  Snippet,
  TextWithRules,
  TiddlerSummary,
  Transclusion,
  Variable,
  WikiHost,
} from "./editor/language/wiki-host.js";
export { wikitextCompletion } from "./editor/help/completion/source.js";
export type { CodeLanguages } from "./editor/language/nested-languages.js";
export { nextTableCell, previousTableCell } from "./editor/commands/tables/moves.js";
export { diagnose } from "./editor/help/warnings/diagnose.js";
export type { WikitextDiagnostic } from "./editor/help/warnings/report.js";
export { filterParser } from "./syntax/filter.js";
export { toggleCodeBlock, toggleQuote } from "./editor/commands/formatting/blocks.js";
export { toggleBulletList, toggleHeading, toggleNumberedList } from "./editor/commands/formatting/line-marks.js";
export * from "./editor/commands/formatting/styles.js";
export { htmlToWikitext, markdownToWikitext, type ConversionOptions } from "./editor/convert/to-wikitext.js";
export { convertFromMarkdown } from "./editor/convert/markdown/command.js";
export * from "./editor/commands/tables/commands.js";
export { openCommandMenu } from "./editor/help/menu/menu.js";
