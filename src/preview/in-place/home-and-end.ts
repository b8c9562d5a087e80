// Home and End. CodeMirror's own stop inside a link or a style whose marks are hidden at the edge of the line.

import { syntaxTree } from "@codemirror/language";
import { EditorSelection, Prec, type Extension, type SelectionRange } from "@codemirror/state";
import { keymap, type EditorView } from "@codemirror/view";
import { edgeKeys, nextEdge } from "../../editor/commands/row-edges.js";
import { Item } from "../../editor/language/item.js";
import { textStartOf } from "../../editor/language/lines.js";
import { is } from "../../syntax/roles.js";
import { pastHidden } from "./shown.js";

/** The edge of the cursor's row on screen, or from there, that of its line. */
function edgeOf(view: EditorView, range: SelectionRange, isForward: boolean): SelectionRange {
  const { state } = view;
  const side = isForward ? 1 : -1;
  const moved = nextEdge(view, range, isForward);
  const line = state.doc.lineAt(moved.head);
  const edge = pastHidden(state, moved.head, side);
  // Marks at the end of a wrapped row may open what the next row shows.
  if (isForward) return edge === line.to ? EditorSelection.cursor(edge, -1) : moved;

  // A line looks to start at its text. A second Home goes before the indentation and the marker.
  const mark = syntaxTree(state).resolve(textStartOf(line), 1);
  const item = is(mark, "marker") && mark.parent ? new Item(state, mark.parent) : null;
  const textFrom = item && range.head > item.textFrom ? item.textFrom : textStartOf(line);
  const isFirstRow = edge <= textFrom;
  return EditorSelection.cursor(!isFirstRow ? edge : range.head === textFrom ? line.from : textFrom, 1);
}

/** Home and End, with Shift too, go by what is shown. */
export const homeAndEnd: Extension = Prec.high(keymap.of(edgeKeys(edgeOf)));
