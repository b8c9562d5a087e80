// Keys and selections in a table that is shown as a grid.

import { EditorSelection, Prec, type EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, type Command } from "@codemirror/view";
import { editorCommand } from "../../../editor/commands/editor-command.js";
import { openLineBeyond, sideBeyond } from "../../../editor/commands/tables/beyond.js";
import { addTableRowAbove, addTableRowBelow } from "../../../editor/commands/tables/commands.js";
import { lastStep, take } from "../../../editor/commands/tables/grid-moves.js";
import { textInGrid } from "../../../editor/commands/tables/in-grid.js";
import { gridLineAt, openCell, selectedRectangle } from "../../../editor/commands/tables/shown-cells.js";
import { wikitextCommands } from "../../../editor/declared/wikitext.js";
import { grids } from "../grid/grids.js";
import { gridArrows } from "./arrows.js";
import { copyCells } from "./copy-cells.js";

/** Escape would otherwise reach the page, which cancels the draft. */
const dropSelection: Command = (view) => {
  const { state } = view;
  const cell = selectedRectangle(state)?.anchor ?? (state.selection.main.empty ? null : state.field(lastStep)?.cell);
  return !!cell && take(view, null, EditorSelection.cursor(textInGrid(state, cell.node).to, -1));
};

/** A composition cannot be stopped, so the selection has to be where its text belongs before it starts. */
function prepareComposition(view: EditorView): void {
  const anchor = selectedRectangle(view.state)?.anchor;
  const text = anchor && textInGrid(view.state, anchor.node);
  if (text) take(view, null, EditorSelection.range(text.from, text.to));
  else openLineBeyond(view);
}

const editorClass = EditorView.editorAttributes.of(({ state }) => {
  const name = selectedRectangle(state) ? "rectangle" : ["above", "", "below"][state.field(sideBeyond) + 1];
  return name ? { "data-in-grid": name } : null;
});

const theme = EditorView.baseTheme({
  "&[data-in-grid] :is(.cm-selectionLayer, .cm-cursorLayer)": { visibility: "hidden" },
  "&[data-in-grid] .cm-content": { caretColor: "transparent" },
  "&[data-in-grid] .cm-content ::selection": { background: "transparent" },
  "&.cm-focused[data-in-grid=above] .cm-content > :first-child": { boxShadow: "0 -2px currentColor" },
  "&.cm-focused[data-in-grid=below] .cm-content > :last-child": { boxShadow: "0 2px currentColor" },
});

const writing = wikitextCommands.filter(({ name, group }) => name !== "soft-break" && /Insert|Style/.test(group ?? ""));

const isInGrid = (state: EditorState): boolean => !!gridLineAt(state, state.selection.main.head);

/** The arrows, Escape, and copying. `typing-order.ts` has the rules for edits. */
export const gridKeys: Extension = [
  Prec.high(keymap.of(gridArrows)),
  keymap.of([{ key: "Escape", run: dropSelection }]),
  editorCommand.of([
    { name: "enter", run: openLineBeyond },
    { name: "soft-break", run: openLineBeyond },
    // For Vim's `o` and `O`, since an empty line would cut the table in two.
    { name: "grid-row-below", run: addTableRowBelow, when: isInGrid },
    { name: "grid-row-above", run: addTableRowAbove, when: isInGrid },
  ]),
  // Beyond a grid, a style or a heading first needs its line, and then runs as usual.
  Prec.high(editorCommand.of(writing.map(({ name }) => ({ name, run: (view) => (openLineBeyond(view), false) })))),
  EditorView.domEventObservers({
    compositionstart: (_, view) => prepareComposition(view),
    paste: (_, view) => void openLineBeyond(view),
  }),
  copyCells,
  openCell.of((state) => state.field(grids).unsettled),
  editorClass,
  theme,
];
