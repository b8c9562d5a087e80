// Tab and Shift-Tab in a table.

import type { StateCommand } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { commit, lines } from "../edit.js";
import { ancestry, childrenOf, isEditableWikitext, parsedTree, textOf } from "../../language/language.js";

const cellsOf = (row: SyntaxNode | null): SyntaxNode[] =>
  row ? childrenOf(row).filter(({ name }) => /^(Table(Cell|Header)|CellSpan)$/.test(name)) : [];

function moveByCell(step: 1 | -1): StateCommand {
  return (target) => {
    const { state } = target;
    const { from, to } = state.selection.main;
    if (!isEditableWikitext(state) || state.selection.ranges.length > 1) return false;
    const line = state.doc.lineAt(from);
    const row = ancestry(parsedTree(state).resolve(from, -1)).find(({ name }) => name === "TableRow");
    if (!row || to > line.to) return false;

    const cells = cellsOf(row);
    const here = cells.findLastIndex((cell) => cell.from <= from);
    let next: SyntaxNode | undefined = cells[here + step];
    for (let other: SyntaxNode | null = row; !next && other;) {
      other = step > 0 ? other.nextSibling : other.prevSibling;
      next = cellsOf(other).at(step > 0 ? 0 : -1);
    }
    if (!next) {
      if (step < 0) return true;
      const start = `\n${/^\s*/.exec(line.text)?.[0]}|`;
      const end = row.parent?.to ?? row.to;
      return commit(target, "input", {
        changes: { from: end, insert: lines(start + "|".repeat(cells.length)) },
        selection: { anchor: end + start.length },
      });
    }
    // Inside the padding, which sets the cell's alignment.
    const text = textOf(state, next);
    target.dispatch(
      state.update({
        selection: { anchor: next.from + (text.trimEnd().length || Math.min(1, text.length)) },
        scrollIntoView: true,
        userEvent: "select",
      }),
    );
    return true;
  };
}

/** Goes to the end of the next cell's text. After the last cell it adds a row. */
export const nextTableCell = moveByCell(1);

export const previousTableCell = moveByCell(-1);
