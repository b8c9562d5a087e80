// What is pasted into a cell stays in it, as text: a bar would end the cell, and a `!` at its start would make it a header.

import { language } from "@codemirror/language";
import type { EditorState } from "@codemirror/state";
import { is } from "../../../syntax/roles.js";
import { ancestry, treeAround } from "../../language/language.js";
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

/** What may open or close something together with a sign in another cell, as `[[` does with a later `]]`. */
export const BRACKETS = /[[\]{}()<>$]/g;

/** A cell's text, with those brackets escaped that are no markup within it. */
export function withoutLooseBrackets(state: EditorState, text: string): string {
  const tree = text.search(BRACKETS) < 0 ? null : state.facet(language)?.parser.parse(`|x ${text}|`);
  return text.replace(BRACKETS, (sign, index) =>
    is(tree?.resolve(index + 3, 1), "holdsText") ? asEntities(sign) : sign,
  );
}

function signsOf(source: string): string {
  const { vertical, isHeader } = readCell(source);
  return /^[~<>]$/.test(source) ? source : vertical + isHeader;
}

/** After so many marks that are left open, the others stay as they are. */
const MAX_OPEN_MARKS = 12;

/**
 * Escapes the bars and the sign that the table would read as its own, and each mark that would run on into the next cell.
 * A bar in a link, a call or code is left alone.
 */
export function keepInCell<Insertion extends Span & { text: string; after?: string }>(
  state: EditorState,
  insertion: Insertion,
): Insertion {
  const { from, to, after = "" } = insertion;
  const cell = !insertion.text.includes("\n") && cellAround(state, insertion);
  if (!cell) return insertion;
  const signsWith = (text: string): string =>
    signsOf(state.sliceDoc(cell.from, from) + text + after + state.sliceDoc(to, cell.to));
  const addsSign = ![state.sliceDoc(from, to), "x"].map(signsWith).includes(signsWith(insertion.text));
  let text = addsSign ? insertion.text.replace(/(?<=^ *)[!^,~<>]/, asEntities) : insertion.text;

  for (let marks = 0; ;) {
    const pasted = stateAfter(state, { from, to, insert: text + after });
    const tree = treeAround(pasted, cell.to + text.length);
    const escapeBar = (bar: string, index: number): string => {
      const node = tree.resolve(from + index, 1);
      if (!is(node, "holdsText") && !is(node.parent, "row")) return bar;
      // An address would take the entity in.
      return (is(tree.resolve(from + index, -1), "bareLink") ? "<span></span>" : "") + asEntities(bar);
    };
    const withoutBars = text.replace(/\|/g, escapeBar);
    if (withoutBars !== text) {
      text = withoutBars;
      continue;
    }
    const end = cell.to + text.length + after.length - (to - from);
    const open = ancestry(tree.resolve(end, 1)).findLast(
      (node) => node.from >= from && node.from < from + text.length && !is(node, "cell"),
    );
    if (!open || ++marks > MAX_OPEN_MARKS) {
      const isWhole = cellAround(pasted, { from, to: from })?.from === cell.from;
      return { ...insertion, text: isWhole ? text : withoutLooseBrackets(state, text) };
    }
    text = text.slice(0, open.from - from) + text.slice(open.from - from).replace(/./u, asEntities);
  }
}
