import {
  EditorSelection,
  findClusterBreak,
  type EditorState,
  type SelectionRange,
  type StateCommand,
} from "@codemirror/state";
import type { Tree } from "@lezer/common";
import { styleOf } from "../../language/styles.js";
import { commit, replace, type CursorEdit } from "../edit.js";
import { ancestry, isEditableWikitext, parsedTree, textOf } from "../../language/language.js";
import { invisibleBreakBefore, joinParagraph } from "../breaks/invisible-break.js";
import { isSoftBreak } from "../breaks/soft-break.js";
import { isInEmptyCode } from "../formatting/stand-in.js";
import { combine, type ListAction } from "./cursor-edits.js";
import type { Item } from "../../language/item.js";
import { placeAt, type Place } from "../../language/place.js";
import { emptyLinesFor, mapStarts, type Start } from "../keep-apart.js";
import { releaseBody } from "./unmark.js";

/** Backspace. Directly after a list marker, it removes one level of it. After a soft break, removes the whole break, and in an empty style both its marks. */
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

  const place = placeAt(state, pos);
  const { item } = place;
  if (item?.textFrom !== pos) return emptyPairAt(place, pos) ?? joinParagraph(state, pos, place);
  const isTypingClass = pos === item.classesTo && pos > item.markTo;
  if (isTypingClass) return null;
  return item.isNested ? { outdent: item } : unmark(state, item);
}

/** Removes both marks of a style that holds nothing yet. One alone would style all that follows. */
function emptyPairAt({ state, nodes: [node] }: Place, pos: number): CursorEdit | null {
  if (isInEmptyCode(state, pos)) return replace(pos - 1, pos + 1, "");
  const mark = node && styleOf(state, node)?.mark;
  const isEmpty = mark && node.from + mark.length === pos && textOf(state, node) === mark + mark;
  return isEmpty ? replace(node.from, node.to, "") : null;
}

/** Makes an item a paragraph, and keeps the items around it lists. An empty one leaves just its line, for the next Backspace. */
function unmark(state: EditorState, item: Item): CursorEdit {
  const body = releaseBody(state, item);
  const removal = state.changes([{ from: item.markFrom, to: item.textFrom }, body.changes]);
  const starts: Start[] = item.isEmpty ? [] : [{ pos: item.textFrom, kind: "paragraph" }, ...body.starts];
  const changes = removal.compose(emptyLinesFor(state, removal, mapStarts(starts, removal)));
  return { changes, range: EditorSelection.cursor(changes.mapPos(item.textFrom, 1)) };
}

function deletePlain(state: EditorState, { from, to, empty }: SelectionRange): CursorEdit {
  if (!empty) return replace(from, to, "");
  const line = state.doc.lineAt(from);
  const start = from > line.from ? line.from + findClusterBreak(line.text, from - line.from, false) : from - 1;
  return replace(Math.max(0, start), to, "");
}
