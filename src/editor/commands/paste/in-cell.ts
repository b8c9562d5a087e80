// What is pasted into a cell stays in it, as text: a bar would end the cell, and a `!` at its start would make it a header.

import type { EditorState } from "@codemirror/state";
import { is } from "../../../syntax/roles.js";
import { ancestry, isUnclosed, parsedTree } from "../../language/language.js";
import { textStartOf, type Span } from "../../language/lines.js";
import { nodeStartingAt, stateAfter } from "../../language/place.js";
import { readCell } from "../tables/cell-text.js";
import { cellsOf } from "../tables/rows.js";

/** The cell that holds all of a span, or undefined. */
export function cellAround(state: EditorState, { from, to }: Span): Span | undefined {
  const line = state.doc.lineAt(from);
  const row = /^\s*\|/.test(line.text) ? nodeStartingAt(state, textStartOf(line), "row") : null;
  return cellsOf(row).find((cell) => cell.from <= from && to <= cell.to);
}

/** Characters as numeric entities. */
export const asEntities = (text: string): string => text.replace(/./gu, (char) => `&#${char.codePointAt(0)};`);

function signsOf(source: string): string {
  const { vertical, isHeader } = readCell(source);
  return /^[~<>]$/.test(source) ? source : vertical + isHeader;
}

/** Escapes the bars and the sign that the table would read as its own. A bar in a link, a call or code is left alone. */
export function keepInCell<Insertion extends Span & { text: string; after?: string }>(
  state: EditorState,
  insertion: Insertion,
): Insertion {
  const { from, to, after = "" } = insertion;
  const cell = /\||^ *[!^,~<>]/.test(insertion.text) && !insertion.text.includes("\n") && cellAround(state, insertion);
  if (!cell) return insertion;
  const signsWith = (text: string): string =>
    signsOf(state.sliceDoc(cell.from, from) + text + after + state.sliceDoc(to, cell.to));
  const addsSign = ![state.sliceDoc(from, to), "x"].map(signsWith).includes(signsWith(insertion.text));
  const text = addsSign ? insertion.text.replace(/(?<=^ *)[!^,~<>]/, asEntities) : insertion.text;

  const tree = parsedTree(stateAfter(state, { from, to, insert: text + after }));
  const escapeBar = (bar: string, index: number): string => {
    const node = tree.resolve(from + index, 1);
    // A bar after a mark that is still open would end the cell once that is mended.
    const isLoose = is(node, "holdsText") && ancestry(node).some((each) => !is(each, "row") && isUnclosed(each));
    if (!isLoose && !is(node.parent, "row")) return bar;
    // An address would take the entity in.
    return is(tree.resolve(from + index, -1), "bareLink") ? "<span>|</span>" : asEntities(bar);
  };
  return { ...insertion, text: text.replace(/\|/g, escapeBar) };
}
