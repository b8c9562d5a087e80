// The ways in which Enter adds an item, or ends a list.

import { EditorSelection, type EditorState } from "@codemirror/state";
import type { SyntaxNode, Tree } from "@lezer/common";
import { LIST_SIGN } from "../../../markup/lists.js";
import { is } from "../../../syntax/roles.js";
import type { Item } from "../../language/item.js";
import { ancestry, isUnclosed, rulesAt } from "../../language/language.js";
import { hasText } from "../../language/lines.js";
import type { Place } from "../../language/place.js";
import { invisibleBreakBefore } from "../breaks/invisible-break.js";
import { lines, replace, type CursorEdit } from "../edit.js";

/** Leaves an empty line on each side, so that what is typed next is a paragraph that swallows no item. */
export function leaveList(state: EditorState, place: Place, item: Item): CursorEdit {
  const { number } = state.doc.lineAt(item.from);
  const stays = place.containers.length > 1 ? item.indentation : "";
  const above = item.above && hasText(state, number - 1) ? "\n" : "";
  return replace(item.from, item.to, above + stays, hasText(state, number + 1) ? "\n" : "");
}

/** Adds an empty item above one, whose text keeps its own marker and classes. */
export function addItemAbove(item: Item): CursorEdit {
  const insert = lines(`${item.marker}${item.spacing}\n${item.indentation}`);
  return { changes: { from: item.markFrom, insert }, range: EditorSelection.cursor(item.textFrom + insert.length) };
}

/**
 * Starts a new item at the cursor, or just after the link or the like that it is in. Null where a plain line is right.
 * The cursor has left its styles by then.
 */
export function splitItem(state: EditorState, tree: Tree, item: Item, cursor: number): CursorEdit | null {
  const line = state.doc.lineAt(cursor);
  let pos = cursor;
  for (const node of constructsAround(tree, cursor)) {
    if (is(node, "paragraph") && node.parent?.from === item.markFrom) continue;
    // Under `contain`, a style that has no closer ends with the item.
    if (isUnclosed(node) && !is(node, "block") && rulesAt(tree, node).on.contain) continue;
    if (is(node, "block") || node.from < line.from || node.to > line.to || isUnclosed(node)) return null;
    // A link or the like stays whole.
    pos = node.to;
  }
  if (pos <= item.textFrom && !item.isEmpty) return addItemAbove(item);
  // At the start of a continued line, the new item takes the place of the break.
  const from = invisibleBreakBefore(state, tree, pos) ?? pos;

  // Without a space, these would read as more of the marker, or as a class.
  const needsSpace = !item.spacing && new RegExp(`${LIST_SIGN}|[.]`).test(state.sliceDoc(pos, pos + 1));
  return replace(from, pos, `\n${item.nextRow}${needsSpace ? " " : ""}`);
}

/** The item's constructs that the cursor is inside, innermost first. Marks and other leaves are left out. */
function constructsAround(tree: Tree, pos: number): SyntaxNode[] {
  const nodes = ancestry(tree.resolve(pos, -1));
  const itemDepth = nodes.findIndex((node) => is(node, "item"));
  // Text is expected below a heading, but after any other block the list goes on.
  const goesOn = (node: SyntaxNode): boolean =>
    pos < node.to || isUnclosed(node) || is(node, "heading", "makesParagraph");
  return nodes.slice(0, itemDepth).filter((node) => goesOn(node) && (node.firstChild !== null || is(node, "block")));
}
