// Backspace and Delete between two lines of a block in an item. The item's indentation is no part of those lines.

import { EditorSelection, type EditorState, type Line, type StateCommand } from "@codemirror/state";
import { isEditableWikitext } from "../language/language.js";
import { indentationOf, textStartOf } from "../language/lines.js";
import { placeAt } from "../language/place.js";
import { replace, specOf, type CursorEdit } from "./edit.js";

/** The edit that joins a line to the one above, if both are in one block with a margin. */
function joinUp(state: EditorState, line: Line): (CursorEdit & { to: number }) | null {
  const { containers, margin } = placeAt(state, line.from);
  if (!margin || containers[0]?.kind !== "block" || containers[0].node.from >= line.from) return null;
  const to = line.from + Math.min(margin.length, indentationOf(line).length);
  const above = state.doc.line(line.number - 1);
  // An empty line has no margin of its own, so the text keeps the one that it has.
  if (above.length === 0)
    return { changes: { from: above.from, to: line.from }, range: EditorSelection.cursor(to - 1), to };
  return { ...replace(line.from - 1, to, ""), to };
}

const joining =
  (isForward: boolean): StateCommand =>
  ({ state, dispatch }) => {
    const { ranges, main } = state.selection;
    const line = state.doc.lineAt(main.head);
    const isAtEdge = isForward
      ? main.head === line.to && line.number < state.doc.lines
      : main.head <= textStartOf(line);
    if (ranges.length > 1 || !main.empty || !isAtEdge || !isEditableWikitext(state)) return false;
    const edit = joinUp(state, isForward ? state.doc.line(line.number + 1) : line);
    if (!edit || main.head > edit.to) return false;
    const userEvent = isForward ? "delete.forward" : "delete.backward";
    dispatch(state.update({ ...specOf(edit), userEvent, scrollIntoView: true }));
    return true;
  };

/** Within a block's margin, joins the line to the one above. It declines elsewhere. */
export const joinLineBackward = joining(false);

/** At a line's end in a block with a margin, joins the next line without that margin. It declines elsewhere. */
export const joinLineForward = joining(true);
