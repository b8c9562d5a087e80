import type { SyntaxNode } from "@lezer/common";
import { childWith, childrenWith } from "../../../syntax/roles.js";
import { lines } from "../../commands/edit.js";
import { Item } from "../../language/item.js";
import { indentationOf, textStartOf } from "../../language/lines.js";
import type { Report } from "./report.js";

/** Prose directly below a term or a quoted line, which standard wikitext reads as a new paragraph. */
function checkProseBelow(report: Report, item: Item): void {
  const isTerm = item.kind === "term";
  const lineEnd = childWith(item.node, "softBreak");
  if (!lineEnd || !(isTerm || item.kind === "quote") || !/^\r?\n/.test(report.slice(lineEnd))) return;
  const line = report.state.doc.lineAt(lineEnd.to);
  if (indentationOf(line).length > item.indentation.length) return;
  const from = textStartOf(line);

  report.hint(
    "joins-item",
    { from, to: from + Math.max(1, report.text.slice(from, line.to).search(/\s|$/)) },
    isTerm
      ? report.phrase("With no blank line above it, this line is more of the term.")
      : report.phrase("With no blank line above it, this line is more of the quote."),
    { name: report.phrase("Add the blank line"), changes: { from: line.from, insert: lines("\n") } },
    isTerm
      ? { name: report.phrase("Make it the definition"), changes: { from, insert: `${item.marker.slice(0, -1)}: ` } }
      : null,
  );
}

/** One space is indentation, so it puts a widget in the item. It is hard to see, and seldom meant. */
function checkStraySpace(report: Report, item: Item, start: number): void {
  const line = report.state.doc.lineAt(start);
  const from = textStartOf(line);
  if (indentationOf(line) !== `${item.indentation} ` || !/^(<|\{\{)/.test(report.text.slice(from, from + 2))) return;
  const message = report.phrase("The space at the start of this line puts it inside the list item above.");
  report.hint("stray-indent", { from: from - 1, to: from + 1 }, message, {
    name: report.phrase("Remove the space"),
    changes: { from: from - 1, to: from },
  });
}

/** Hints at the lines of an item that may have joined it by accident. */
export function checkJoinedLines(report: Report, node: SyntaxNode): void {
  if (!report.rules.on.listblocks) return;
  const starts = [
    ...childrenWith(node, "softBreak").map(({ to }) => to),
    ...childrenWith(node, "block").map(({ from }) => from),
  ];
  if (starts.length === 0) return;
  const item = new Item(report.state, node);
  checkProseBelow(report, item);
  for (const start of starts) checkStraySpace(report, item, start);
}
