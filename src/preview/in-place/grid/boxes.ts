// Which columns and rows each cell takes. Spans are counted as core's table rule counts them, and placed as a browser does.

import { hasCells, type Row } from "./rows.js";

/** A cell's place in the grid. */
export interface Box {
  readonly row: number;
  column: number;
  colspan: number;
  rowspan: number;
}

/** For each place between two bars, the box of its cell. A `~` has the box that it lengthens, and `<` and `>` have none. */
export function boxesOf(rows: readonly Row[]): (Box | undefined)[][] {
  const above: Box[] = [];
  const boxes = rows.map((each, row) => {
    let [waiting, last] = [0, undefined as Box | undefined];
    const own = [...(hasCells(each) ? each.signs : "")].map((sign, index) => {
      if (sign === ">") return void waiting++;
      if (sign === "<" && last) return void ([last.colspan, waiting] = [last.colspan + 1, 0]);
      const box = sign === "~" ? above[index] : (above[index] = last = { row, column: 0, colspan: 1, rowspan: 0 });
      if (!box) return undefined;
      box.rowspan++;
      if (waiting > 0) [box.colspan, waiting] = [waiting + 1, 0];
      return box;
    });
    if (last && waiting > 0) last.colspan = last.colspan > 1 ? last.colspan + waiting + 1 : waiting;
    return own;
  });

  let takenUntil: number[] = [];
  for (const [row, own] of boxes.entries()) {
    // No cell reaches from the header into the body.
    if (rows[row].kind !== rows[row - 1]?.kind) takenUntil = [];
    let column = 0;
    for (const box of own) {
      if (box?.row !== row) continue;
      while (takenUntil[column] > row) column++;
      box.column = column;
      while (column < box.column + box.colspan) takenUntil[column++] = row + box.rowspan;
    }
  }
  return boxes;
}
