// The table commands by name, for the menus of the plugin and the demo.

import type { StateCommand } from "@codemirror/state";
import { showNotice } from "../notice.js";
import * as table from "./commands.js";

/** A menu's command that declines would leave the writer wondering. */
const explaining =
  (command: StateCommand): StateCommand =>
  (target) => {
    if (command(target)) return true;
    const { state } = target;
    const message =
      command === table.insertTable
        ? state.phrase("A table cannot go here.")
        : state.phrase("Put the cursor in a table first.");
    showNotice(target, message);
    return true;
  };

/** Each says why if it does not apply. */
export const tableMenu: Record<string, StateCommand> = Object.fromEntries(
  Object.entries({
    insert: table.insertTable,
    "row-above": table.addTableRowAbove,
    "row-below": table.addTableRowBelow,
    "row-up": table.moveTableRowUp,
    "row-down": table.moveTableRowDown,
    "row-delete": table.deleteTableRow,
    "column-before": table.addTableColumnLeft,
    "column-after": table.addTableColumnRight,
    "column-left": table.moveTableColumnLeft,
    "column-right": table.moveTableColumnRight,
    "column-delete": table.deleteTableColumn,
    "align-left": table.alignTableColumn("left"),
    "align-center": table.alignTableColumn("center"),
    "align-right": table.alignTableColumn("right"),
    "align-none": table.alignTableColumn("none"),
    "sort-ascending": table.sortTable("ascending"),
    "sort-descending": table.sortTable("descending"),
    header: table.toggleTableHeader,
  }).map(([name, command]) => [`table-${name}`, explaining(command)]),
);
