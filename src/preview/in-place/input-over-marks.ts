// Keeps the browser from editing a selection that spans several elements. It would merge them and drop the hidden marks
// of a joined line, and CodeMirror would read that back as the writer's edit.

import { Prec, type Extension, type Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { gridOnLine } from "./grid/grids.js";

function spansElements(view: EditorView): boolean {
  const { from, to, empty } = view.state.selection.main;
  return !empty && !view.state.readOnly && view.domAtPos(from, 1).node !== view.domAtPos(to, -1).node;
}

/** In a grid of more rows, the browser's own edit would cost about as much again as ours, as it lays the table out too. */
const MANY_ROWS = 40;

const isInLongGrid = ({ state }: EditorView): boolean =>
  !state.readOnly && (gridOnLine(state, state.selection.main.head)?.rows.length ?? 0) > MANY_ROWS;

/** Makes the edit that CodeMirror would make for the typed text. */
function typeOver({ inputType, data, cancelable }: InputEvent, view: EditorView): boolean {
  if (inputType !== "insertText" || !data || !cancelable || view.compositionStarted) return false;
  if (!spansElements(view) && !isInLongGrid(view)) return false;
  const { state } = view;
  const { from, to } = state.selection.main;
  const typing = (): Transaction =>
    state.update(state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
  if (!state.facet(EditorView.inputHandler).some((handle) => handle(view, from, to, data, typing)))
    view.dispatch(typing());
  return true;
}

/** A composition cannot be stopped, so the selection goes before it starts. Its end types the text over that selection again. */
function clearForComposition(view: EditorView): void {
  if (spansElements(view)) view.dispatch({ ...view.state.replaceSelection(""), userEvent: "input", filter: false });
}

/** It comes last, so that `compositions` has noted the selection first. */
export const inputOverMarks: Extension = Prec.lowest([
  EditorView.domEventHandlers({ beforeinput: typeOver }),
  EditorView.domEventObservers({ compositionstart: (_, view) => clearForComposition(view) }),
]);
