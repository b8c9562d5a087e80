// What the command menu lists.

import { forEachDiagnostic } from "@codemirror/lint";
import { Facet, type EditorState } from "@codemirror/state";
import type { Command } from "@codemirror/view";
import { MATHS_RULE } from "../../../markup/rule-names.js";
import { insertSoftBreak } from "../../commands/breaks/soft-break.js";
import { toggleCodeBlock, toggleQuote } from "../../commands/formatting/blocks.js";
import { toggleBulletList, toggleHeading, toggleNumberedList } from "../../commands/formatting/line-marks.js";
import * as styles from "../../commands/formatting/styles.js";
import { tableMenu } from "../../commands/tables/menu.js";
import { convertToStandard } from "../../convert/command.js";
import { convertFromMarkdown } from "../../convert/markdown/command.js";
import { insertMarker } from "../../custom/insert-marker.js";
import { choicesIn } from "../../custom/markers.js";
import { openGlyphPicker, purposeOf } from "../../custom/picker.js";
import { optInRulesInUse } from "../../language/language.js";
import { isBlankLine } from "../../language/lines.js";
import { placeAt, type Place } from "../../language/place.js";
import { wikiInUse } from "../../language/wiki-host.js";
import { hasAskedForWarning } from "../warnings/linter.js";
import { afterSelection, inserting, insertingSnippet } from "./insert.js";

/** One line of the menu. */
export interface Entry {
  /** The name of the TiddlyWiki shortcut that does the same, if there is one. */
  readonly name?: string;
  readonly group: string;
  readonly label: string;
  /** The key, or else the markup, that does the same without the menu. */
  readonly key?: string;
  readonly run: Command;
}

/** Lets the app around the editor add entries, and put its own keys and commands in place of ours. */
export const adaptMenu = Facet.define<(entries: readonly Entry[], state: EditorState) => readonly Entry[]>();

type Listed = [label: string, run: Command, key?: string, name?: string];

const inGroup = (group: string, listed: Listed[]): Entry[] =>
  listed.map(([label, run, key, name]) => ({ group, label, run, key, name }));

/** The toolbar's buttons wrap what is there. On an empty line there is nothing to wrap. */
const wrapping =
  (toggle: Command, mark: string): Command =>
  (view) => {
    const { doc, selection } = view.state;
    const isEmpty = selection.main.empty && isBlankLine(doc.lineAt(selection.main.head));
    return (isEmpty ? inserting(`${mark}\n`, `\n${mark}`, { isBlock: true }) : toggle)(view);
  };

/** Selected words become the name between two marks. Markup or several lines cannot, so the marks follow them. */
const naming =
  (before: string, after: string, closer = after): Command =>
  (view) => {
    const { from, to } = view.state.selection.main;
    const insert = inserting(before, after, { closer });
    const isName = !/[\n[\]{}<>|"`]|(['/_~^,@])\1|^[*#!;:-]+ /.test(view.state.doc.sliceString(from, to));
    return (isName ? insert : afterSelection(insert))(view);
  };

function blocks(state: EditorState, { rules }: Place): Listed[] {
  const block = { isBlock: true };
  const maths: Listed = [state.phrase("Maths"), inserting("$$\n", "\n$$"), "$$"];
  return [
    ...[1, 2, 3, 4].map((level): Listed => [
      state.phrase("Heading $", level),
      toggleHeading(level),
      `Ctrl-${level}`,
      `heading-${level}`,
    ]),
    [state.phrase("Bullet list"), toggleBulletList, "Ctrl-Shift-L", "list-bullet"],
    [state.phrase("Numbered list"), toggleNumberedList, "Ctrl-Shift-N", "list-number"],
    [state.phrase("Table"), tableMenu["table-insert"], "|", "tiddlymirror-table-insert"],
    [state.phrase("Code block"), wrapping(toggleCodeBlock, "```"), "Ctrl-Shift-M", "mono-block"],
    [state.phrase("Quote"), wrapping(toggleQuote, "<<<"), "Ctrl-Q", "quote"],
    ...(rules.on[MATHS_RULE] ? [maths] : []),
    [state.phrase("Horizontal rule"), inserting("---\n", undefined, block), "---"],
    [state.phrase("Link"), naming("[[", "]]"), "[["],
    [state.phrase("Image"), naming("[img[", "]]"), "[img["],
    [state.phrase("Transclusion"), naming("{{", "}}"), "{{"],
    [state.phrase("Links from a filter"), naming('<<list-links "[tag[', ']]">>', ""), "<<list-links"],
    [state.phrase("Condition"), inserting("<%if [", "\n<%endif%>", { closer: "]", between: "] %>\n" }), "<%if"],
    [state.phrase("Line break"), afterSelection(insertSoftBreak), "Ctrl-Enter", "tiddlymirror-soft-break"],
  ];
}

const inlineStyles = (state: EditorState): Listed[] => [
  [state.phrase("Bold"), styles.toggleBold, "Mod-B", "bold"],
  [state.phrase("Italic"), styles.toggleItalic, "Mod-I", "italic"],
  [state.phrase("Underline"), styles.toggleUnderline, "Mod-U", "underline"],
  [state.phrase("Strikethrough"), styles.toggleStrikethrough, "Ctrl-T", "strikethrough"],
  [state.phrase("Superscript"), styles.toggleSuperscript, "Ctrl-Shift-P", "superscript"],
  [state.phrase("Subscript"), styles.toggleSubscript, "Ctrl-Shift-B", "subscript"],
  [state.phrase("Inline code"), styles.toggleInlineCode, "Ctrl-M", "mono-line"],
];

function tableCommands(state: EditorState): Listed[] {
  const labels: Record<string, [label: string, key?: string]> = {
    "row-above": [state.phrase("Add a row above")],
    "row-below": [state.phrase("Add a row below")],
    "row-up": [state.phrase("Move the row up"), "Alt-Up"],
    "row-down": [state.phrase("Move the row down"), "Alt-Down"],
    "row-delete": [state.phrase("Delete the row")],
    "column-before": [state.phrase("Add a column to the left")],
    "column-after": [state.phrase("Add a column to the right")],
    "column-left": [state.phrase("Move the column left")],
    "column-right": [state.phrase("Move the column right")],
    "column-delete": [state.phrase("Delete the column")],
    "align-left": [state.phrase("Align the column left")],
    "align-center": [state.phrase("Centre the column")],
    "align-right": [state.phrase("Align the column right")],
    "align-none": [state.phrase("Remove the column's alignment")],
    "sort-ascending": [state.phrase("Sort ascending")],
    "sort-descending": [state.phrase("Sort descending")],
    header: [state.phrase("Header on or off")],
  };
  return Object.entries(labels).map(([name, [label, key]]) => [
    label,
    tableMenu[`table-${name}`],
    key,
    `tiddlymirror-table-${name}`,
  ]);
}

function markers(state: EditorState, { tree }: Place): Listed[] {
  // The bare glyphs are many, and the picker shows what each looks like.
  const own = choicesIn(state, tree).filter(({ marker, isUsed }) => isUsed || marker.symbol);
  return [
    ...own.map((choice): Listed => {
      const { symbol, glyph } = choice.marker;
      return [symbol || purposeOf(state, glyph.scope), (view) => insertMarker(view, choice), choice.text];
    }),
    [state.phrase("All custom markers…"), openGlyphPicker, "Ctrl-Shift-Space", "tiddlymirror-glyphs"],
  ];
}

function conversions(state: EditorState, { rules }: Place): Listed[] {
  const toStandard: Listed = [
    state.phrase("Convert to standard wikitext"),
    convertToStandard,
    undefined,
    "tiddlymirror-convert",
  ];
  return [
    [state.phrase("Convert from Markdown"), convertFromMarkdown, undefined, "tiddlymirror-from-markdown"],
    ...(rules.isExtended || state.facet(optInRulesInUse).length > 0 ? [toStandard] : []),
  ];
}

/** The fixes of the warnings at the cursor, which the keyboard has no other way to. */
export function fixesFor(state: EditorState): Entry[] {
  const { main } = state.selection;
  const found: Listed[] = [];
  let hasWarning = false;
  forEachDiagnostic(state, ({ actions = [] }, from, to) => {
    if (from > main.to || to < main.from) return;
    hasWarning = true;
    for (const { name, apply } of actions) found.push([name, (view) => (apply(view, from, to), true)]);
  });
  // Ctrl-K and Enter apply a fix. Where there is none, they must not run whatever comes next.
  if (hasWarning && found.length === 0) found.push([state.phrase("This warning has no fix"), () => true]);
  if (!hasWarning && state.field(hasAskedForWarning, false))
    found.push([state.phrase("There is nothing to fix"), () => true]);
  return inGroup(state.phrase("Fix"), found);
}

/** The entries that apply at the cursor, in order. */
export function entriesFor(state: EditorState): readonly Entry[] {
  const place = placeAt(state, state.selection.main.head);
  const isInTable = place.containers.some(({ kind }) => kind === "row");
  const snippets = state.facet(wikiInUse)?.snippets?.() ?? [];
  const ours = [
    ...inGroup(state.phrase("Table"), isInTable ? tableCommands(state) : []),
    ...inGroup(state.phrase("Insert"), blocks(state, place)),
    ...inGroup(
      state.phrase("Snippet"),
      snippets.map(({ caption, text, suffix }) => [caption, insertingSnippet(text, suffix)]),
    ),
    ...inGroup(state.phrase("Marker"), markers(state, place)),
    ...inGroup(state.phrase("Style"), inlineStyles(state)),
    ...inGroup(state.phrase("Convert"), conversions(state, place)),
    // Away from a table they only say why they do nothing, but a search should find them.
    ...inGroup(state.phrase("Table"), isInTable ? [] : tableCommands(state)),
  ];
  const modifier = /Mac|iP/.test(navigator.platform) ? "Cmd" : "Ctrl";
  const withKeys: readonly Entry[] = ours.map((entry) => ({ ...entry, key: entry.key?.replace(/^Mod/, modifier) }));
  return state.facet(adaptMenu).reduce((entries, adapt) => adapt(entries, state), withKeys);
}
