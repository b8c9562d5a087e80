// Tab in a Markdown table.

import { EditorSelection, type Line, type StateCommand } from "@codemirror/state";
import { is } from "../../syntax/roles.js";
import { commit, lines } from "../commands/edit.js";
import { textEndIn } from "../commands/tables/cell-text.js";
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
    if (step > 0 && isUnfinished && cellsOf(line).length < cellsOf(header).length) {
      const insert = line.text.endsWith(" ") ? "| " : " | ";
      return commit(target, "input", { changes: { from: head, insert }, selection: { anchor: head + insert.length } });
    }
    const cells = [header, ...rows].flatMap(cellsOf);
    const cell = cells[Math.max(0, cells.findLastIndex(({ from }) => from <= head) + step)];
    if (cell) {
      const pos = cell.from + textEndIn(state.sliceDoc(cell.from, cell.to));
      target.dispatch(
        state.update({ selection: EditorSelection.cursor(pos), scrollIntoView: true, userEvent: "select" }),
      );
      return true;
    }
    const end = state.doc.lineAt(table.to).to;
    const margin = state.sliceDoc(header.from, table.from).replace(/[^\t>]/g, " ");
    const closer = isUnfinished && head === end && !/\|\s*$/.test(line.text) ? " |" : "";
    const insert = lines(`${closer}\n${margin}|${"  |".repeat(cellsOf(header).length)}`);
    return commit(target, "input", {
      changes: { from: end, insert },
      selection: { anchor: end + closer.length + margin.length + 3 },
    });
  };

/** Goes to the next cell, and adds a row after the last. It declines outside a table. */
export const nextMarkdownCell = moving(1);

/** Goes to the cell before. It declines outside a table. */
export const previousMarkdownCell = moving(-1);
