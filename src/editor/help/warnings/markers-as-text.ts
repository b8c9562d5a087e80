import type { SyntaxNode } from "@lezer/common";
import { readMarker } from "../../../markup/custom/marker.js";
import { stringSource } from "../../../markup/lines.js";
import { ITEM_SIGN } from "../../../markup/lists.js";
import { rulesOf } from "../../../syntax/parser.js";
import { definitionBodyAround } from "../../language/language.js";
import { blockAsText } from "./plain-text.js";
import type { Report } from "./report.js";

/** What stands before the text of an item, a heading or a cell. */
const LEAD = new RegExp(`^(${ITEM_SIGN}|!)+$|[|]$`);

/** Reports block markers that start a line where no block can start: in the text of `holder` from `start` to `end`. */
export function checkMarkersAsText(report: Report, holder: SyntaxNode, start: number, end: number): void {
  const rules = rulesOf(report.tree);
  if (!rules.on.custom) return;
  for (const match of report.text.slice(start, end).matchAll(/^([ \t]*)(\S+)/gm)) {
    const from = start + match.index + match[1].length;
    const marker = readMarker(stringSource(`${match[2]} `), rules, 0, true);
    // `»Hallo«` and `°C` are prose.
    if (!marker || (marker.symbol && !marker.entry)) continue;
    const before = report.text.slice(Math.max(report.state.doc.lineAt(from).from, from - 40), from).trim();
    if (before && (!marker.symbol || !LEAD.test(before))) continue;
    const at = { from, to: from + marker.symbolEnd };
    if (!report.rules.on.custom) {
      const message = report.phrase("Custom markers do not count in the body of a definition. This is shown as text.");
      // A body with a pragma of its own may read them.

      if (!definitionBodyAround(holder)?.getChild("Pragma")) report.warn("extended-markup-off", at, message);
    } else if (before) {
      const message = report.phrase("This marker counts only at the start of a block. Here it is shown as text.");
      report.warn("block-in-inline", at, message);
    } else blockAsText({ report, holder, ...at });
  }
}
