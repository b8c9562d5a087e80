// Tab in a Markdown table.

import type { Line, StateCommand } from "@codemirror/state";
import { is } from "../../syntax/roles.js";
import { replace } from "../commands/edit.js";
import { moveTo, stepToCell } from "../commands/tables/moves.js";
import { linesBetween, type Span } from "../language/lines.js";
import { markdownAround } from "./lists.js";

/** The cells of a row, with their padding. The bars at its two ends are optional. */
function cellsOf({ text, from }: Line): Span[] {
  const start = /^[ \t>]*\|?/.exec(text)?.[0].length ?? 0;
  const bars = [...text.matchAll(/(?<!\\)\|/g)].map(({ index }) => index).filter((index) => index >= start);
  const ends = text.slice((bars.at(-1) ?? start - 1) + 1).trim() ? [...bars, text.length] : bars;
  return ends.map((end, index) => ({ from: from + (index > 0 ? ends[index - 1] + 1 : start), to: from + end }));
}

const moving =
  (step: 1 | -1): StateCommand =>
  (target) => {
    const { state } = target;
    const { head } = state.selection.main;
    const table = markdownAround(state, state.doc.lineAt(head).to).find((node) => is(node, "table"));
    if (!table || state.readOnly) return false;
    const [header, , ...rows] = linesBetween(state, table.from, table.to);
    const line = state.doc.lineAt(head);
    const isUnfinished = head === line.to && /^[ \t>]*\|.*[^|\s]\s*$|\|\s+$/.test(line.text);
    if (step > 0 && isUnfinished && cellsOf(line).length < cellsOf(header).length)
      return stepToCell(target, replace(head, head, line.text.endsWith(" ") ? "| " : " | "));
    const cells = [header, ...rows].flatMap(cellsOf);
    const cell = cells[Math.max(0, cells.findLastIndex(({ from }) => from <= head) + step)];
    if (cell) return stepToCell(target, moveTo(state, cell));
    const end = state.doc.lineAt(table.to).to;
    const margin = state.sliceDoc(header.from, table.from).replace(/[^\t>]/g, " ");
    const closer = isUnfinished && head === end && !/\|\s*$/.test(line.text) ? " |" : "";
    const rest = "  |".repeat(cellsOf(header).length).slice(1);
    return stepToCell(target, replace(end, end, `${closer}\n${margin}| `, rest));
  };

/** Goes to the next cell, and adds a row after the last. It declines outside a table. */
export const nextMarkdownCell = moving(1);

/** Goes to the cell before. It declines outside a table. */
export const previousMarkdownCell = moving(-1);
