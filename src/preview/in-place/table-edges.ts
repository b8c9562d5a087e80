// A selection that crosses a table's edge cuts a row in two. What is left needs its bars, and lines of its own.

import type { EditorState } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { cellsOf, columnAt } from "../../editor/commands/tables/rows.js";
import { ancestry, textOf, treeAround } from "../../editor/language/language.js";
import { indentationOf, type Span } from "../../editor/language/lines.js";
import { is } from "../../syntax/roles.js";
import type { Pair } from "./pairs.js";

const rowBeside = (state: EditorState, pos: number, side: -1 | 1): SyntaxNode | undefined =>
  ancestry(treeAround(state, pos).resolve(pos, side)).find(({ parent }) => is(parent, "table"));

function asPair({ from, to }: Span, opener: string, closer: string): Pair[] {
  return [{ from, to, content: { from, to }, kind: "block", opener, closer }];
}

/** The table that `cut` starts in and leaves, if any, as a pair whose closer ends the row. */
export function tableLeftBy(state: EditorState, cut: Span): Pair[] {
  const row = rowBeside(state, cut.from, -1);
  const end = row?.parent?.lastChild?.to ?? Infinity;
  if (!row || cut.to <= end) return [];
  const bars = "|".repeat(Math.max(1, cellsOf(row).length - Math.max(0, columnAt(row, cut.from))));
  const rest = cut.from < row.to ? bars + textOf(state, row).split("|").at(-1) : "";
  return asPair(row, "", rest + /^\s*/.exec(state.doc.sliceString(end, cut.to))?.[0]);
}

/** The table that `cut` enters and ends in, if any, as a pair whose opener starts the row below `text`. */
export function tableEnteredBy(state: EditorState, cut: Span, text: string): Pair[] {
  const { doc } = state;
  const row = rowBeside(state, cut.to, 1) ?? rowBeside(state, cut.to, -1);
  if (!row?.parent || cut.from >= row.parent.from || (cut.to === row.to && !row.nextSibling)) return [];
  // The start of the text counts as an empty line.
  const above = `\n\n${doc.sliceString(Math.max(0, cut.from - 2), cut.from)}${text}`;
  const gap = above.endsWith("\n\n") ? "" : above.endsWith("\n") ? "\n" : "\n\n";
  if (cut.to === row.to) return asPair(row, gap.slice(1), "");
  const bars = cut.to > row.from ? "|".repeat(Math.max(1, columnAt(row, cut.to) + 1)) : "";
  return asPair(row, gap + indentationOf(doc.lineAt(row.from)) + bars, "");
}
