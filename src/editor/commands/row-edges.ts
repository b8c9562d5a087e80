// Home and End where directions mix. CodeMirror goes to the character at the row's edge on screen, but in a right-to-left
// row that ends in `2024`, that is the `2`.

import { EditorSelection, type SelectionRange } from "@codemirror/state";
import { Direction, type Command, type EditorView, type KeyBinding } from "@codemirror/view";
import { textStartOf } from "../language/lines.js";

/** Whether the line at `pos` has text that runs against the line's direction. */
export function mixesDirections(view: EditorView, pos: number): boolean {
  const direction = view.textDirectionAt(pos);
  return view.bidiSpans(view.state.doc.lineAt(pos)).some(({ dir }) => dir !== direction);
}

/** The start or the end of a cursor's row on screen, in the order of reading. */
export function rowEdge(view: EditorView, range: SelectionRange, isForward: boolean): SelectionRange {
  const lineEdge = view.moveToLineBoundary(range, isForward, false);
  const row = mixesDirections(view, range.head) && view.coordsAtPos(range.head, range.assoc || 1);
  if (!row) return view.moveToLineBoundary(range, isForward);
  const side = isForward ? -1 : 1;
  const isInRow = (pos: number): boolean => {
    const box = view.coordsAtPos(pos, side);
    // The boxes of two rows can overlap a little.
    return !!box && Math.min(box.bottom - row.top, row.bottom - box.top) > (row.bottom - row.top) / 3;
  };
  if (isInRow(lineEdge.head)) return lineEdge;
  let [inside, outside] = [range.head, lineEdge.head];
  while (Math.abs(outside - inside) > 1) {
    const middle = (inside + outside) >> 1;
    if (isInRow(middle)) inside = middle;
    else outside = middle;
  }
  return EditorSelection.cursor(inside, side);
}

/** As `rowEdge`, but from there it goes on to the edge of the line. */
export function nextEdge(view: EditorView, range: SelectionRange, isForward: boolean): SelectionRange {
  const inRow = rowEdge(view, range, isForward);
  return inRow.head === range.head ? view.moveToLineBoundary(range, isForward, false) : inRow;
}

const isLeftToRight = (view: EditorView): boolean =>
  view.textDirectionAt(view.state.selection.main.head) === Direction.LTR;

const KEYS = [
  [{ key: "Home" }, () => false],
  [{ key: "End" }, () => true],
  [{ mac: "Cmd-ArrowLeft" }, (view: EditorView) => !isLeftToRight(view)],
  [{ mac: "Cmd-ArrowRight" }, isLeftToRight],
] as const;

/** Binds Home and End, with Shift too, to go where `edgeOf` says. They decline unless `applies` holds at some cursor. */
export function edgeKeys(
  edgeOf: typeof rowEdge,
  applies: (view: EditorView, pos: number) => boolean = () => true,
): KeyBinding[] {
  const toEdge =
    (goesForward: (view: EditorView) => boolean, extend: boolean): Command =>
    (view) => {
      const { ranges, mainIndex } = view.state.selection;
      if (!ranges.some(({ head }) => applies(view, head))) return false;
      const moved = ranges.map((range) => {
        const edge = edgeOf(view, range, goesForward(view));
        return extend ? EditorSelection.range(range.anchor, edge.head, undefined, undefined, edge.assoc) : edge;
      });
      view.dispatch({ selection: EditorSelection.create(moved, mainIndex), scrollIntoView: true, userEvent: "select" });
      return true;
    };
  return KEYS.map(([key, isForward]) => ({ ...key, run: toEdge(isForward, false), shift: toEdge(isForward, true) }));
}

/** Home and End for lines of mixed direction. As in other lines, a first Home stops after the indentation. */
export const mixedDirectionKeymap: readonly KeyBinding[] = edgeKeys((view, range, isForward) => {
  const edge = nextEdge(view, range, isForward);
  const line = view.state.doc.lineAt(edge.head);
  const stopsAtText = !isForward && edge.head === line.from && range.head !== textStartOf(line);
  return stopsAtText ? EditorSelection.cursor(textStartOf(line), 1) : edge;
}, mixesDirections);
