// The commands of wikitext, in the order in which the menu lists each group.

import { syntaxTree } from "@codemirror/language";
import type { EditorState } from "@codemirror/state";
import type { Command, KeyBinding } from "@codemirror/view";
import { MATHS_RULE } from "../../markup/rule-names.js";
import { rulesOf } from "../../syntax/parser.js";
import { insertSoftBreak } from "../commands/breaks/soft-break.js";
import type { EditorCommand } from "../commands/editor-command.js";
import { toggleCodeBlock, toggleQuote } from "../commands/formatting/blocks.js";
import { toggleBulletList, toggleHeading, toggleNumberedList } from "../commands/formatting/line-marks.js";
import * as styles from "../commands/formatting/styles.js";
import { keymapOf } from "../commands/keymap.js";
import { convertToStandard } from "../convert/command.js";
import { convertFromMarkdown } from "../convert/markdown/command.js";
import { openGlyphPicker } from "../custom/picker.js";
import { afterSelection, inserting, naming, wrapping } from "../help/menu/insert.js";
import { openCommandMenu } from "../help/menu/menu.js";
import { optInRulesInUse } from "../language/language.js";
import { listCommands } from "./editing.js";
import { newTable, tableCommands } from "./tables.js";

const inGroup = (group: string, commands: EditorCommand[]): EditorCommand[] =>
  commands.map((command) => ({ ...command, group }));

/** What a button of TiddlyWiki's toolbar does, on that button's key. An app may have its own use for the key. */
const toolbar = (
  name: string,
  label: EditorCommand["label"],
  key: string,
  operation: string,
  run: Command,
): EditorCommand => ({ name, label, key, operation, run, precedence: "low" });

function heading(level: number): EditorCommand {
  const label = (state: EditorState): string => state.phrase("Heading $", level);
  return toolbar(`heading-${level}`, label, `Ctrl-${level}`, `prefix-lines ! ${level}`, toggleHeading(level));
}

const softBreak: EditorCommand = {
  name: "soft-break",
  label: "Line break",
  description: "Break the line, and keep its item, heading, cell or paragraph whole",
  key: [{ key: "Ctrl-Enter" }, { key: "Shift-Enter" }, { mac: "Cmd-Enter" }],
  run: insertSoftBreak,
  runFromMenu: afterSelection(insertSoftBreak),
};

/** All that `tiddlywiki()` declares. */
export const wikitextCommands: readonly EditorCommand[] = [
  ...inGroup("Insert", [
    ...[1, 2, 3, 4].map(heading),
    toolbar("list-bullet", "Bullet list", "Ctrl-Shift-l", "prefix-lines * 1", toggleBulletList),
    toolbar("list-number", "Numbered list", "Ctrl-Shift-n", "prefix-lines # 1", toggleNumberedList),
    newTable,
    {
      ...toolbar("mono-block", "Code block", "Ctrl-Shift-m", "wrap-lines \n``` ```", toggleCodeBlock),
      runFromMenu: wrapping(toggleCodeBlock, "```"),
    },
    {
      ...toolbar("quote", "Quote", "Ctrl-q", "wrap-lines \n<<< <<<", toggleQuote),
      runFromMenu: wrapping(toggleQuote, "<<<"),
    },
    {
      name: "maths",
      label: "Maths",
      hint: "$$",
      when: (state) => !!rulesOf(syntaxTree(state)).on[MATHS_RULE],
      run: inserting("$$\n", "\n$$"),
    },
    { name: "rule", label: "Horizontal rule", hint: "---", run: inserting("---\n", undefined, { isBlock: true }) },
    { name: "link", label: "Link", hint: "[[", run: naming("[[", "]]") },
    { name: "image", label: "Image", hint: "[img[", run: naming("[img[", "]]") },
    { name: "transclusion", label: "Transclusion", hint: "{{", run: naming("{{", "}}") },
    {
      name: "list-links",
      label: "Links from a filter",
      hint: "<<list-links",
      run: naming('<<list-links "[tag[', ']]">>', ""),
    },
    {
      name: "condition",
      label: "Condition",
      hint: "<%if",
      run: inserting("<%if [", "\n<%endif%>", { closer: "]", between: "] %>\n" }),
    },
    softBreak,
    ...[5, 6].map(heading),
  ]),
  {
    name: "glyphs",
    label: "All custom markers…",
    group: "Marker",
    description: "Insert a Custom Markup marker",
    key: "Ctrl-Shift-Space",
    run: openGlyphPicker,
  },
  ...inGroup("Style", [
    toolbar("bold", "Bold", "Mod-b", "wrap-selection '' ''", styles.toggleBold),
    toolbar("italic", "Italic", "Mod-i", "wrap-selection // //", styles.toggleItalic),
    toolbar("underline", "Underline", "Mod-u", "wrap-selection __ __", styles.toggleUnderline),
    toolbar("strikethrough", "Strikethrough", "Ctrl-t", "wrap-selection ~~ ~~", styles.toggleStrikethrough),
    toolbar("superscript", "Superscript", "Ctrl-Shift-p", "wrap-selection ^^ ^^", styles.toggleSuperscript),
    toolbar("subscript", "Subscript", "Ctrl-Shift-b", "wrap-selection ,, ,,", styles.toggleSubscript),
    toolbar("mono-line", "Inline code", "Ctrl-m", "wrap-selection ` `", styles.toggleInlineCode),
  ]),
  ...inGroup("Convert", [
    { name: "from-markdown", label: "Convert from Markdown", run: convertFromMarkdown },
    {
      name: "convert",
      label: "Convert to standard wikitext",
      when: (state) => rulesOf(syntaxTree(state)).isExtended || state.facet(optInRulesInUse).length > 0,
      run: convertToStandard,
    },
  ]),
  ...tableCommands,
  ...listCommands,
  {
    name: "menu",
    label: "Command menu",
    group: "Find",
    description: "Open the command menu",
    key: "Mod-k",
    precedence: "low",
    run: openCommandMenu,
  },
];

/** Enter, Tab, Shift-Tab, Backspace, Delete, Alt-Up and Alt-Down, for lists, tables and indented blocks, and the line commands on a fold. */
export const listKeymap: readonly KeyBinding[] = keymapOf(listCommands);

/** Ctrl-Enter and Shift-Enter, and on a Mac also Cmd-Enter. */
export const softBreakKeymap: readonly KeyBinding[] = keymapOf([softBreak]);

/** The formatting commands, on the keys that TiddlyWiki's toolbar has for them. */
export const formattingKeymap: readonly KeyBinding[] = keymapOf(wikitextCommands.filter(({ operation }) => operation));
