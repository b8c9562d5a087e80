import type { Extension } from "@codemirror/state";
import { showsAsGrid } from "../../../editor/commands/tables/in-grid.js";
import { composed } from "./cells.js";
import { cursorInCells } from "./cursor.js";
import { gridOf, grids } from "./grids.js";
import { gridLayout } from "./layout.js";
import { keepRowEnds } from "./row-ends.js";
import { sideways } from "./sideways.js";
import { sourceBox } from "./source-box.js";
import { gridTheme } from "./theme.js";
import { heldWidths } from "./widths.js";
import { canWrap } from "./wrappers.js";

/** Shows each table as a grid that is edited where it stands. */
export const tablesAsGrids: Extension = [
  grids,
  composed,
  showsAsGrid.of((state, table, pos) => pos <= (gridOf(state, table)?.to ?? -1)),
  heldWidths,
  sourceBox,
  canWrap ? gridLayout() : [],
  cursorInCells,
  keepRowEnds,
  sideways,
  gridTheme,
];
