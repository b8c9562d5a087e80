// Markdown's headings and tables, which wikitext reads as something else.

import type { SyntaxNode } from "@lezer/common";
import { childrenWith, is } from "../../../syntax/roles.js";
import { alignmentOfDashes, readCell, writeCell } from "../../commands/tables/cell-text.js";
import { cellsOf } from "../../commands/tables/rows.js";
import { hasText } from "../../language/lines.js";
import type { Report } from "./report.js";

/** An inner item has a list above it. One that has none, and none directly below, was meant as a heading. */
export function checkMarkdownHeading(report: Report, item: SyntaxNode): void {
  const mark = /^#{2,6}(?= +\S)/.exec(report.text.slice(item.from, item.from + 12))?.[0];
  if (!mark) return;
  const { doc } = report.state;
  const { number } = doc.lineAt(item.from);
  const isRow = (other: number): boolean =>
    hasText(report.state, other) && doc.line(other).text.trimStart().startsWith("#");
  const above = item.prevSibling;
  // In a list with empty lines between its items, a longer marker follows an item of the same list.
  const isInLooseList =
    above && /^#/.test(report.slice(above)) && !/^#+ /.test(report.slice(above).split("\n").at(-1) ?? "");
  if ((above && hasText(report.state, number - 1)) || isInLooseList || isRow(number + 1)) return;
  const at = { from: item.from, to: item.from + mark.length };
  const insert = "!".repeat(mark.length);
  const message = report.phrase("This is shown as a list inside a list. A heading starts with $.", insert);
  report.warn("markdown-heading", at, message, { name: report.phrase("Convert it"), changes: { ...at, insert } });
}

/** The row of dashes below a Markdown table's head. Its fix also takes out the padding, which would align the cells. */
export function checkMarkdownTable(report: Report, table: SyntaxNode): void {
  const head = table.firstChild;
  const rule = head?.nextSibling;
  const dashes = cellsOf(rule ?? null).map((cell) => report.slice(cell).trim());
  if (!head || !rule || !dashes.every((each) => /^:?-+:?$/.test(each)) || !dashes.some((each) => each.length > 2))
    return;
  const aligns = dashes.map(alignmentOfDashes);
  const cells = childrenWith(table, "row")
    .filter(({ from }) => from !== rule.from)
    .flatMap((row) =>
      cellsOf(row).flatMap((cell, column) => {
        const { from, to } = cell;
        const parts = readCell(report.text.slice(from, to));
        const isHeader = parts.isHeader || row.from === head.from;
        return is(cell, "cellSpan")
          ? []
          : { from, to, insert: writeCell({ ...parts, isHeader, align: parts.text ? (aligns[column] ?? "") : "" }) };
      }),
    );
  const message = report.phrase("This is shown as a row of dashes. In wikitext, a header cell starts with !.");
  report.warn("markdown-table", rule, message, {
    name: report.phrase("Convert it"),
    changes: [cells, { from: head.to, to: rule.to, insert: report.text[head.to - 1] === "|" ? "h" : "" }],
  });
}
