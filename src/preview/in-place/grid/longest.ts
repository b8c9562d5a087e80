// Only the rows near the screen are drawn. The longest texts of the others are laid out unseen, to give each column its width.

import type { EditorState } from "@codemirror/state";
import type { Span } from "../../../editor/language/lines.js";
import { replacedIn } from "../marks.js";
import { partsTouching } from "../parts.js";
import { cellsInRow } from "./cells.js";
import type { Grid } from "./grids.js";

/** Letters differ in width, so the text with most of them need not be the widest. */
const CANDIDATES = 4;

const known = new WeakMap<Grid["boxes"], string[]>();

function shownText(state: EditorState, { from, to }: Span): string {
  let [shown, pos] = ["", from];
  for (const each of replacedIn(state, { from, to }))
    [shown, pos] = [shown + state.doc.sliceString(pos, each.from) + each.text, each.to];
  return shown + state.doc.sliceString(pos, to);
}

const longestOf = (texts: string[]): string[] => texts.sort((a, b) => b.length - a.length).slice(0, CANDIDATES);

/** For each column, its longest texts and words, one a line. They are found again only when rows or columns change. */
export function longestTexts(state: EditorState, grid: Grid): readonly string[] {
  let longest = known.get(grid.boxes);
  if (longest) return longest;
  const columns: string[][] = [];
  const first = state.doc.lineAt(grid.from).number;
  for (const index of grid.rows.keys())
    for (const { box, text } of cellsInRow(state, grid, index, state.doc.line(first + index))) {
      if (box?.colspan !== 1 || partsTouching(state, text.from, text.to).length > 0) continue;
      const source = state.doc.sliceString(text.from, text.to);
      (columns[box.column] ??= []).push(
        ...(/[^\p{L}\d .]/u.test(source) ? shownText(state, text) : source).split(/<br\s*\/?>/),
      );
    }
  longest = columns.map((texts) => [...longestOf(texts), ...longestOf(texts.join(" ").split(" "))].join("\n"));
  known.set(grid.boxes, longest);
  return longest;
}
