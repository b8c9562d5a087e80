// Home and End. CodeMirror's own stop inside a link or a style whose marks are hidden at the edge of the line.

import { syntaxTree } from "@codemirror/language";
import { EditorSelection, Prec, type Extension, type SelectionRange } from "@codemirror/state";
import { Direction, keymap, type Command, type EditorView } from "@codemirror/view";
import { Item } from "../../editor/language/item.js";
import { textStartOf } from "../../editor/language/lines.js";
import { pastHidden } from "./shown.js";

/** The edge of the cursor's row on screen, or from there, that of its line. */
function edgeOf(view: EditorView, range: SelectionRange, isForward: boolean): SelectionRange {
  const { state } = view;
  const side = isForward ? 1 : -1;
  const inRow = view.moveToLineBoundary(range, isForward);
  const moved = inRow.head === range.head ? view.moveToLineBoundary(range, isForward, false) : inRow;
  const line = state.doc.lineAt(moved.head);
  const edge = pastHidden(state, moved.head, side);
  // Marks at the end of a wrapped row may open what the next row shows.
  if (isForward) return edge === line.to ? EditorSelection.cursor(edge, -1) : moved;

  // A line looks to start at its text. A second Home goes before the indentation and the marker.
  const mark = syntaxTree(state).resolve(textStartOf(line), 1);
  const item = /^(List|Heading)Mark$/.test(mark.name) && mark.parent ? new Item(state, mark.parent) : null;
  const textFrom = item && range.head > item.textFrom ? item.textFrom : textStartOf(line);
  const isFirstRow = edge <= textFrom;
  return EditorSelection.cursor(!isFirstRow ? edge : range.head === textFrom ? line.from : textFrom, 1);
}

const toEdge =
  (goesForward: (view: EditorView) => boolean, extend: boolean): Command =>
  (view) => {
    const { ranges, mainIndex } = view.state.selection;
    const moved = ranges.map((range) => {
      const edge = edgeOf(view, range, goesForward(view));
      return extend ? EditorSelection.range(range.anchor, edge.head, undefined, undefined, edge.assoc) : edge;
    });
    view.dispatch({ selection: EditorSelection.create(moved, mainIndex), scrollIntoView: true, userEvent: "select" });
    return true;
  };

const isLeftToRight = (view: EditorView): boolean =>
  view.textDirectionAt(view.state.selection.main.head) === Direction.LTR;

const KEYS = [
  [{ key: "Home" }, () => false],
  [{ key: "End" }, () => true],
  [{ mac: "Cmd-ArrowLeft" }, (view: EditorView) => !isLeftToRight(view)],
  [{ mac: "Cmd-ArrowRight" }, isLeftToRight],
] as const;

/** Home and End, with Shift too, go by what is shown. */
export const homeAndEnd: Extension = Prec.high(
  keymap.of(
    KEYS.map(([key, isForward]) => ({ ...key, run: toEdge(isForward, false), shift: toEdge(isForward, true) })),
  ),
);
