// Writes a table. Spaces in a cell set its alignment, so nothing is padded.

import type { RuleSet } from "../../../markup/rule-set.js";
import { spanSignAt, padded } from "../../commands/tables/cell-text.js";
import type { Cell, Table } from "../content.js";
import { entityOf } from "./escape.js";
import { writeOnOneLine } from "./one-line.js";

/** Text that would make a header, a vertical alignment or a span. */
const CELL_SIGN = /^\ufdd0([!^,]|[~<>](?=\ufdd1$))/;

function cellSource({ blocks, isHeader, align }: Cell, on: RuleSet["on"]): string {
  const content = writeOnOneLine(blocks, { on, isInCell: true });
  const text = isHeader ? `!${content}` : content.replace(CELL_SIGN, (_, sign) => `${entityOf(sign)}\ufdd0`);
  return content ? padded(text, align) : text;
}

/** The rows of a table, with their text marked for `escaped`. */
export function writeTable({ caption, rows }: Table, on: RuleSet["on"]): string {
  const lines = rows.map(
    ({ cells, section }, top) =>
      `|${cells.map((cell, left) => spanSignAt(rows, top, left) ?? cellSource(cell, on)).join("|")}|${section}`,
  );
  const title = writeOnOneLine(caption, { on, isInCell: true });
  return (title ? `|${title}|c\n` : "") + lines.join("\n");
}
