// Writes a table. Spaces in a cell set its alignment, so nothing is padded.

import type { RuleSet } from "../../../markup/rule-set.js";
import { padded } from "../../commands/tables/cell-text.js";
import type { Cell, Row, Table } from "../content.js";
import { entityOf } from "./escape.js";
import { writeOnOneLine } from "./one-line.js";

/** Text that would make a header, a vertical alignment or a span. */
const CELL_SIGN = /^\ufdd0([!^,]|[~<>](?=\ufdd1$))/;

function cellSource({ blocks, isHeader, align }: Cell, on: RuleSet["on"]): string {
  const content = writeOnOneLine(blocks, { on, lineBreak: "<br>", isInCell: true });
  const text = isHeader ? `!${content}` : content.replace(CELL_SIGN, (_, sign) => `${entityOf(sign)}\ufdd0`);
  return content ? padded(text, align) : text;
}

/** A cell that spans rows has its text in its last column, because only `>` can widen the `~` below it. */
function placeSource(rows: readonly Row[], top: number, left: number, on: RuleSet["on"]): string {
  const { cells } = rows[top];
  const cell = cells[left];
  const isBelowStart = rows[top - 1]?.cells[left] === cell;
  if (isBelowStart || rows[top + 1]?.cells[left] === cell)
    return cells[left + 1] === cell ? ">" : isBelowStart ? "~" : cellSource(cell, on);
  return cells[left - 1] === cell ? "<" : cellSource(cell, on);
}

/** The rows of a table, with their text marked for `escaped`. */
export function writeTable({ caption, rows }: Table, on: RuleSet["on"]): string {
  const lines = rows.map(
    ({ cells, section }, top) => `|${cells.map((_, left) => placeSource(rows, top, left, on)).join("|")}|${section}`,
  );
  const title = writeOnOneLine(caption, { on, lineBreak: "<br>", isInCell: true });
  return (title ? `|${title}|c\n` : "") + lines.join("\n");
}
