// Enter, Tab and the soft break in a Markdown list.

import { countColumn, type ChangeSpec, type EditorState, type StateCommand } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { childWith, childrenWith, is } from "../../syntax/roles.js";
import { commit, replace, specOf } from "../commands/edit.js";
import { isTyped, type TypingRule } from "../commands/typing/rules.js";
import { ancestry, textOf, treeAround } from "../language/language.js";
import { hasText, isBlankLine, lineSpan, linesBetween } from "../language/lines.js";

/** The Markdown nodes around `pos`, innermost first. */
export const markdownAround = (state: EditorState, pos: number, side: 1 | -1 = -1): SyntaxNode[] =>
  ancestry(treeAround(state, pos).resolve(pos, side));

/** Whether a node holds text that is not read as Markdown. */
export const isCode = (node: SyntaxNode): boolean => is(node, "verbatim");

/** Markdown has a tab stop every four columns. */
const widthOf = (text: string): number => countColumn(text, 4);

const columnOf = (state: EditorState, pos: number): number => widthOf(state.sliceDoc(state.doc.lineAt(pos).from, pos));

const markOf = (item: SyntaxNode): SyntaxNode => childWith(item, "marker") ?? item;

function textColumn(state: EditorState, item: SyntaxNode): number {
  const { to } = markOf(item);
  const [gap] = /^[ \t]{1,4}(?=\S)/.exec(state.sliceDoc(to, to + 5)) ?? [];
  return gap ? columnOf(state, to + gap.length) : columnOf(state, to) + 1;
}

/** Moves an item's lines so that its marker stands at a column, and gives a numbered one this number. */
function moved(state: EditorState, item: SyntaxNode, column: number, number: number): ChangeSpec[] {
  const mark = markOf(item);
  const marker = textOf(state, mark).replace(/\d+/, String(number));
  const shift = column - columnOf(state, mark.from);
  return linesBetween(state, mark.from, item.to).flatMap((line, index) => {
    const [, quotes = "", space = ""] = /^((?:[ \t]*>)*)([ \t]*)/.exec(line.text) ?? [];
    const from = line.from + quotes.length;
    if (isBlankLine(line) || (index === 0 && from + space.length !== mark.from)) return [];
    const width =
      widthOf(quotes + space) - widthOf(quotes) + shift + (index > 0 ? marker.length - (mark.to - mark.from) : 0);
    const insert = " ".repeat(Math.max(0, width));
    return index === 0 ? { from, to: mark.to, insert: insert + marker } : { from, to: from + space.length, insert };
  });
}

const numberAfter = (state: EditorState, item: SyntaxNode | null | undefined): number =>
  (item ? parseInt(textOf(state, markOf(item)), 10) || 0 : 0) + 1;

/** The items that the selected lines start in, which are siblings. */
function selectedItems(state: EditorState): SyntaxNode[] {
  const [first, last] = lineSpan(state, state.selection.main);
  const around = markdownAround(state, first.from + first.text.trimEnd().length);
  const item = around.find((node) => is(node, "item", "codeBlock"));
  if (!item || !is(item, "item")) return [];
  return childrenWith(item.parent, "item").filter(({ from }) => from >= item.from && from <= last.to);
}

const nesting =
  (isInward: boolean): StateCommand =>
  (target) => {
    const { state } = target;
    const items = state.readOnly ? [] : selectedItems(state);
    if (items.length === 0) return false;
    const siblings = childrenWith(items[0].parent, "item");
    const other = isInward ? siblings.findLast(({ from }) => from < items[0].from) : items[0].parent?.parent;
    if (!other || !is(other, "item")) return true;
    const column = isInward ? textColumn(state, other) : columnOf(state, markOf(other).from);
    // A numbered list can follow a line of text only if it starts at 1.
    const first = numberAfter(state, isInward ? other.getChildren("OrderedList").at(-1)?.lastChild : other);
    const changes = state.changes(items.flatMap((item, index) => moved(state, item, column, first + index)));
    return commit(target, isInward ? "input.indent" : "delete.dedent", {
      changes,
      selection: state.selection.map(changes, 1),
    });
  };

/** Nests the selected items, with their children, in the item above. It declines outside a list. */
export const nestMarkdownItem = nesting(true);

/** Lifts the selected items by one level. It declines outside a list. */
export const liftMarkdownItem = nesting(false);

const EMPTY_ITEM = /^[ \t]*(?:[-+*]|\d+[.)])[ \t]*$/;

/** Enter on an empty item lifts it, or leaves the list with the empty line that keeps what follows out of it. */
export const leaveMarkdownList: StateCommand = (target) => {
  const { state } = target;
  const { main, ranges } = state.selection;
  const line = state.doc.lineAt(main.head);
  if (ranges.length > 1 || main.from !== line.to || !EMPTY_ITEM.test(line.text) || state.readOnly) return false;
  // Directly below text, Markdown does not read an empty item as one.
  const [item] = selectedItems(state);
  if (!item) return false;
  const replaceLine = (userEvent: string, text: string): true =>
    commit(target, userEvent, specOf(replace(line.from, line.to, text)));
  if (item.from < line.from) {
    // The line becomes the next sibling of the item that it was read as part of.
    const marker = textOf(state, markOf(item)).replace(/\d+/, String(numberAfter(state, item)));
    return replaceLine("delete.dedent", `${" ".repeat(columnOf(state, markOf(item).from))}${marker} `);
  }
  if (is(item.parent?.parent, "item")) return liftMarkdownItem(target);
  return replaceLine("input", hasText(state, line.number - 1) ? "\n" : "");
};

/** A marker that is typed from habit, on an item that has only its marker, replaces that one. */
export const retypeMarkdownMarker: TypingRule = (transaction) => {
  if (!isTyped(transaction)) return null;
  const { head } = transaction.newSelection.main;
  const line = transaction.newDoc.lineAt(head);
  const [, margin, supplied] =
    (head === line.to && /^([ \t>]*)((?:[-+*]|\d+[.)]) )(?:[-+*]|\d+[.)]) $/.exec(line.text)) || [];
  if (!supplied || markdownAround(transaction.state, head).some(isCode)) return null;
  const from = line.from + margin.length;
  return [transaction, { changes: { from, to: from + supplied.length }, sequential: true }];
};

/** Breaks the line, and keeps its item, quote, heading or cell whole. It declines in code. */
export const breakMarkdownLine: StateCommand = (target) => {
  const { state } = target;
  const isInCode = ({ from }: { from: number }): boolean =>
    markdownAround(state, from).some((node) => isCode(node) && node.to > from);
  if (state.readOnly || state.selection.ranges.some(isInCode)) return false;
  const edit = state.changeByRange(({ from, to }) => {
    const line = state.doc.lineAt(from);
    if (markdownAround(state, from).some((node) => is(node, "table", "line"))) return replace(from, to, "<br>");
    const before = state.sliceDoc(line.from, from);
    const [prefix] = /^([ \t>]|([-+*]|\d+[.)])(?=[ \t]))*/.exec(before) ?? [""];
    // Spaces at the end of an empty line break nothing.
    const mark = before.length > prefix.length ? "  " : "\\";
    return replace(from, to, `${mark}\n${prefix.replace(/[^\t>]/g, " ")}`);
  });
  return commit(target, "input", edit);
};
