// The commands of the table menu.

import type { EditorState, StateCommand } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { EditorCommand } from "../commands/editor-command.js";
import { keysOf } from "../commands/keymap.js";
import { showNotice } from "../commands/notice.js";
import * as table from "../commands/tables/commands.js";
import { editing } from "../commands/tables/edit-table.js";
import { deleteAll } from "../commands/tables/grid-edits.js";
import { showsAsGrid, toggleTableSource } from "../commands/tables/in-grid.js";
import { elementAt } from "../view/element-at.js";

/** Each says why if it does not apply, because a button that did nothing would leave the writer wondering. */
function declare(
  name: string,
  label: string,
  tableMenu: [row: string, label: string],
  command: StateCommand,
  whyNot = (state: EditorState): string => state.phrase("Put the cursor in a table first."),
): EditorCommand {
  const run: StateCommand = (target) => command(target) || showNotice(target, whyNot(target.state));
  return { name: `table-${name}`, label, group: "Table", tableMenu, run };
}

function runsRightToLeft(view: EditorView): boolean {
  const element = elementAt(view, view.state.selection.main.head);
  return getComputedStyle(element?.closest(".cm-line") ?? view.contentDOM).direction === "rtl";
}

/** A label's "left" is the left of the screen. In a right-to-left table, that is later in the source. */
const sided =
  (usual: StateCommand, mirrored: StateCommand): StateCommand =>
  (target) =>
    (target instanceof EditorView && runsRightToLeft(target) ? mirrored : usual)(target);

const [addLeft, addRight] = [table.addTableColumnLeft, table.addTableColumnRight];
const [moveLeft, moveRight] = [table.moveTableColumnLeft, table.moveTableColumnRight];

/** Inserts a table. */
export const newTable: EditorCommand = {
  ...declare("insert", "Table", ["Table", "Insert"], table.insertTable, (state) =>
    state.phrase("A table cannot go here."),
  ),
  group: "Insert",
  hint: "|",
};

/** These change the table at the cursor. */
export const tableCommands: readonly EditorCommand[] = [
  declare("row-above", "Add a row above", ["Row", "Add above"], table.addTableRowAbove),
  declare("row-below", "Add a row below", ["Row", "Add below"], table.addTableRowBelow),
  {
    ...declare("row-up", "Move the row up", ["Row", "Move up"], table.moveTableRowUp),
    hint: (state) => keysOf(state, "move-up"),
  },
  {
    ...declare("row-down", "Move the row down", ["Row", "Move down"], table.moveTableRowDown),
    hint: (state) => keysOf(state, "move-down"),
  },
  declare("row-delete", "Delete the row", ["Row", "Delete"], table.deleteTableRow),
  declare("column-before", "Add a column to the left", ["Column", "Add left"], sided(addLeft, addRight)),
  declare("column-after", "Add a column to the right", ["Column", "Add right"], sided(addRight, addLeft)),
  declare("column-left", "Move the column left", ["Column", "Move left"], sided(moveLeft, moveRight)),
  declare("column-right", "Move the column right", ["Column", "Move right"], sided(moveRight, moveLeft)),
  declare("column-delete", "Delete the column", ["Column", "Delete"], table.deleteTableColumn),
  declare("align-left", "Align the column left", ["Align", "Left"], table.alignTableColumn("left")),
  declare("align-center", "Centre the column", ["Align", "Centre"], table.alignTableColumn("center")),
  declare("align-right", "Align the column right", ["Align", "Right"], table.alignTableColumn("right")),
  declare("align-none", "Remove the column's alignment", ["Align", "None"], table.alignTableColumn("none")),
  declare("sort-ascending", "Sort ascending", ["Sort", "Ascending"], table.sortTable("ascending")),
  declare("sort-descending", "Sort descending", ["Sort", "Descending"], table.sortTable("descending")),
  declare("header", "Header on or off", ["Table", "Header on or off"], table.toggleTableHeader),
  {
    ...declare("source", "Show or hide the table's source", ["Table", "Source"], toggleTableSource),
    when: (state) => state.facet(showsAsGrid).length > 0,
  },
  // In the group Table it would be the first match for "table".
  { ...declare("delete", "Delete the table", ["Table", "Delete"], editing(deleteAll)), group: "Edit" },
];
