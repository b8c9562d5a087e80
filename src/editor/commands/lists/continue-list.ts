// Enter.

import { EditorSelection, type EditorState, type StateCommand } from "@codemirror/state";
import type { SyntaxNode, Tree } from "@lezer/common";
import { clearSelection, commit, isBlankLine, lines, replace, type CursorEdit } from "../edit.js";
import { ancestry, isEditableWikitext, isUnclosed, parsedTree, rulesAt } from "../../language/language.js";
import { blankLineContext, indentedNewline } from "../indented-lines.js";
import { invisibleBreakBefore } from "../breaks/invisible-break.js";
import { STYLES, styleContent } from "../../language/styles.js";
import { combine, type ListAction } from "./cursor-edits.js";
import { itemAround, type Item } from "../../language/item.js";

/** Styles that are closed at the end of the old item and opened again in the new one. */
const REOPENED = new Set([...STYLES, "InlineCode"]);

/** Constructs whose content may run over several lines. Enter there is a plain new line. */
const MULTI_LINE = new Set([
  "Element",
  "Conditional",
  "HardBreaks",
  "Comment",
  "MacroCall",
  "FilteredTransclusion",
  "CustomPair",
]);

/** Continues the list at each cursor. On an empty item it moves the item out, or leaves the list. */
export const continueList: StateCommand = (target) => {
  if (!isEditableWikitext(target.state)) return false;
  const { edit, cleared: state } = clearSelection(target.state);
  const tree = parsedTree(state);
  const hadSelection = state !== target.state;
  const { ranges } = state.selection;
  const actions = ranges.map(({ head }) => enterAt(state, tree, head, hadSelection));
  if (actions.every((action) => action === null)) return false;

  const withNewlines = actions.map((action, i) => action ?? replace(ranges[i].head, ranges[i].head, "\n"));
  return commit(target, "input", edit, ...combine(state, withNewlines));
};

function enterAt(state: EditorState, tree: Tree, pos: number, hadSelection: boolean): ListAction | null {
  if (isBlankLine(state.doc.lineAt(pos))) return enterOnBlankLine(state, tree, pos);
  const item = itemAround(state, tree, pos);
  if (item?.isEmpty && !hadSelection) return item.isNested ? { outdent: item } : leaveList(state, item);
  if (item && pos <= item.textFrom && !item.isEmpty) return addItemAbove(item);
  return (item && splitItem(state, tree, item, Math.max(pos, item.textFrom))) ?? indentedNewline(state, tree, pos);
}

/** Where a soft break left the cursor, this starts the next item. In an indent it steps out by one tab. */
function enterOnBlankLine(state: EditorState, tree: Tree, pos: number): CursorEdit | null {
  const line = state.doc.lineAt(pos);
  const { item, isInIndent } = blankLineContext(state, tree, pos);
  if (item) return replace(line.from, line.to, `${item.indentation}${nextMarker(item)}${item.spacing}`);
  return isInIndent ? replace(line.from, line.to, line.text.slice(1)) : indentedNewline(state, tree, pos);
}

const nextMarker = (item: Item): string => item.marker.replace(/;$/, ":");

/** Leaves an empty line on each side, so that what is typed next is a paragraph that swallows no item. */
function leaveList(state: EditorState, item: Item): CursorEdit {
  const { doc } = state;
  const { number } = doc.lineAt(item.from);
  const hasText = (line: number): boolean => line >= 1 && line <= doc.lines && doc.line(line).text.trim() !== "";
  const stays = ancestry(item.node).some(({ name }) => name === "Indent") ? item.indentation : "";
  return replace(
    item.from,
    item.to,
    (item.above && hasText(number - 1) ? "\n" : "") + stays,
    hasText(number + 1) ? "\n" : "",
  );
}

/** The text keeps its own marker and classes. */
function addItemAbove(item: Item): CursorEdit {
  const insert = lines(`${item.marker}${item.spacing}\n${item.indentation}`);
  return { changes: { from: item.markFrom, insert }, range: EditorSelection.cursor(item.textFrom + insert.length) };
}

function splitItem(state: EditorState, tree: Tree, item: Item, cursor: number): CursorEdit | null {
  const line = state.doc.lineAt(cursor);
  let pos = cursor;
  let closers = "";
  let openers = "";
  for (const node of constructsAround(tree, cursor)) {
    if (node.name === "Paragraph" && node.parent?.from === item.markFrom) continue;
    const mayRunOn = REOPENED.has(node.name) && rulesAt(tree, node).on.contain;
    if (MULTI_LINE.has(node.name) || node.type.is("Block") || (node.from < line.from && !mayRunOn)) return null;
    if (!REOPENED.has(node.name)) {
      // A link or the like stays whole.
      pos = node.to;
      continue;
    }
    const content = styleContent(state, node);
    if (pos <= content.from) {
      pos = node.from;
    } else if (pos >= content.to && !isUnclosed(node)) {
      pos = node.to;
    } else {
      closers += state.sliceDoc(node.from, (node.firstChild ?? node).to);
      if (!isUnclosed(node) || pos < line.to) openers = state.sliceDoc(node.from, content.from) + openers;
    }
  }
  if (pos <= item.textFrom && !item.isEmpty) return addItemAbove(item);
  // At the start of a continued line, the new item takes the place of the break.
  const from = closers ? pos : (invisibleBreakBefore(state, tree, pos) ?? pos);

  const marker = nextMarker(item);
  // Without a space, these would read as more of the marker, or as a class.
  const needsSpace = /^[*#;:>.]/.test(openers || state.sliceDoc(pos, pos + 1));
  const spacing = item.spacing || (needsSpace ? " " : "");
  return replace(from, pos, `${closers}\n${item.indentation}${marker}${spacing}${openers}`);
}

/** The item's constructs that the cursor is inside, innermost first. Marks and other leaves are left out. */
function constructsAround(tree: Tree, pos: number): SyntaxNode[] {
  const nodes = ancestry(tree.resolve(pos, -1));
  return nodes
    .slice(
      0,
      nodes.findIndex((node) => node.name === "ListItem"),
    )
    .filter(
      (node) =>
        node.type.is("Block") ||
        ((pos < node.to || isUnclosed(node)) && (node.firstChild !== null || node.name === "Comment")),
    );
}
