// Backspace.

import {
  EditorSelection,
  findClusterBreak,
  type EditorState,
  type SelectionRange,
  type StateCommand,
} from "@codemirror/state";
import type { Tree } from "@lezer/common";
import { commit, replace, type CursorEdit } from "../edit.js";
import { ancestry, isEditableWikitext, parsedTree } from "../../language/language.js";
import { invisibleBreakBefore } from "../breaks/invisible-break.js";
import { isSoftBreak } from "../breaks/soft-break.js";
import { combine, type ListAction } from "./cursor-edits.js";
import type { Item } from "../../language/item.js";
import { placeAt } from "../../language/place.js";
import { emptyLinesFor, mapStarts } from "../keep-apart.js";
import { releaseBody } from "./unmark.js";

/** Directly after a list marker, removes one level of it. After a soft break, removes the whole break. */
export const deleteMarkerBackward: StateCommand = (target) => {
  const { state } = target;
  if (!isEditableWikitext(state)) return false;
  const tree = parsedTree(state);
  const { ranges } = state.selection;
  const actions = ranges.map((range) => (range.empty ? deleteMarkup(state, tree, range.head) : null));
  if (actions.every((action) => action === null)) return false;

  const withPlainDeletes = actions.map((action, i) => action ?? deletePlain(state, ranges[i]));
  return commit(target, "delete.backward", ...combine(state, withPlainDeletes));
};

function deleteMarkup(state: EditorState, tree: Tree, pos: number): ListAction | null {
  const softBreak = ancestry(tree.resolve(pos, -1)).find((node) => node.to === pos && isSoftBreak(state, node));
  if (softBreak) return replace(softBreak.from, pos, "");

  const invisibleBreak = invisibleBreakBefore(state, tree, pos);
  if (invisibleBreak !== null) return replace(invisibleBreak, pos, "");

  const { item } = placeAt(state, pos);
  if (item?.textFrom !== pos) return null;
  const isTypingClass = pos === item.classesTo && pos > item.markTo;
  if (isTypingClass) return null;
  return item.isNested ? { outdent: item } : unmark(state, item);
}

/** Makes an item a paragraph, and keeps the items around it lists. An empty one leaves just its line, for the next Backspace. */
function unmark(state: EditorState, item: Item): CursorEdit {
  const body = releaseBody(state, item);
  const removal = state.changes([{ from: item.markFrom, to: item.textFrom }, body.changes]);
  const starts = item.isEmpty ? [] : [{ pos: item.textFrom, name: "Paragraph" }, ...body.starts];
  const changes = removal.compose(emptyLinesFor(state, removal, mapStarts(starts, removal)));
  return { changes, range: EditorSelection.cursor(changes.mapPos(item.textFrom, 1)) };
}

function deletePlain(state: EditorState, { from, to, empty }: SelectionRange): CursorEdit {
  if (!empty) return replace(from, to, "");
  const line = state.doc.lineAt(from);
  const start = from > line.from ? line.from + findClusterBreak(line.text, from - line.from, false) : from - 1;
  return replace(Math.max(0, start), to, "");
}
