// The ways in which Enter adds an item, or ends a list.

import { EditorSelection, type EditorState } from "@codemirror/state";
import type { SyntaxNode, Tree } from "@lezer/common";
import type { Item } from "../../language/item.js";
import { ancestry, isUnclosed, rulesAt } from "../../language/language.js";
import { hasText } from "../../language/lines.js";
import type { Place } from "../../language/place.js";
import { STYLES, styleContent } from "../../language/styles.js";
import { invisibleBreakBefore } from "../breaks/invisible-break.js";
import { lines, replace, type CursorEdit } from "../edit.js";

/** Styles that are closed at the end of the old item and opened again in the new one. */
const REOPENED = new Set([...STYLES, "InlineCode"]);

/** The start of the line of an item's next sibling. A term is followed by its definition. */
export const nextRow = ({ indentation, marker, spacing }: Item): string =>
  indentation + marker.replace(/;$/, ":") + (spacing || (marker === "-" ? " " : ""));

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

/** Starts a new item at the cursor, or just after the link or the like that it is in. Null where a plain line is right. */
export function splitItem(state: EditorState, tree: Tree, item: Item, cursor: number): CursorEdit | null {
  const line = state.doc.lineAt(cursor);
  let pos = cursor;
  let closers = "";
  let openers = "";
  for (const node of constructsAround(tree, cursor)) {
    if (node.name === "Paragraph" && node.parent?.from === item.markFrom) continue;
    const isContained = REOPENED.has(node.name) && rulesAt(tree, node).on.contain;
    if (node.type.is("Block") || (node.from < line.from && !isContained)) return null;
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
      if (!(isContained && isUnclosed(node))) closers += state.sliceDoc(node.from, (node.firstChild ?? node).to);
      if (!isUnclosed(node) || pos < line.to) openers = state.sliceDoc(node.from, content.from) + openers;
    }
  }
  if (pos <= item.textFrom && !item.isEmpty) return addItemAbove(item);
  // At the start of a continued line, the new item takes the place of the break.
  const from = closers ? pos : (invisibleBreakBefore(state, tree, pos) ?? pos);

  // Without a space, these would read as more of the marker, or as a class.
  const needsSpace = !item.spacing && /^[*#;:>.]/.test(openers || state.sliceDoc(pos, pos + 1));
  return replace(from, pos, `${closers}\n${nextRow(item)}${needsSpace ? " " : ""}${openers}`);
}

/** The item's constructs that the cursor is inside, innermost first. Marks and other leaves are left out. */
function constructsAround(tree: Tree, pos: number): SyntaxNode[] {
  const nodes = ancestry(tree.resolve(pos, -1));
  const itemDepth = nodes.findIndex((node) => node.name === "ListItem");
  // Text is expected below a heading, but after any other block the list goes on.
  const goesOn = (node: SyntaxNode): boolean =>
    pos < node.to || isUnclosed(node) || /Heading|Paragraph/.test(node.name);
  return nodes
    .slice(0, itemDepth)
    .filter((node) => goesOn(node) && (node.firstChild !== null || node.type.is("Block")));
}
