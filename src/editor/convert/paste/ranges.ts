// The readings of a clipboard as a range of cells, for a paste into a table.

import type { EditorState } from "@codemirror/state";
import type { CellTarget } from "../../commands/paste/cell-target.js";
import { coversText, fillCells, readRange, type CellRange } from "../../commands/paste/fill-cells.js";
import { placeAt } from "../../language/place.js";
import type { Block, Row } from "../content.js";
import { parseHtml } from "../html/read.js";
import { writeWikitext } from "../to-wikitext.js";
import type { Pasted } from "./choice.js";
import { ruleNamesAt } from "./rule-names.js";

/** One way to paste. */
export interface Reading {
  readonly label: string;
  text(): Pasted;
}

/** The rows of wikitext that a rectangle of ours was copied with, or "". */
export const ownRowsIn = (html: string): string =>
  (html.includes("data-wikitext") && parseHtml(html).querySelector<HTMLElement>("table")?.dataset.wikitext) || "";

/** The cells of blocks that are one table, or null. Its caption is a first row, as in a spreadsheet. */
export function rangeOf(state: EditorState, [table, ...others]: readonly Block[]): CellRange | null {
  if (table?.kind !== "table" || others.length > 0) return null;
  const title: Row = { section: "", cells: [{ isHeader: false, align: "", blocks: table.caption }] };
  const rows = table.caption.length > 0 ? [title, ...table.rows] : table.rows;
  const rules = ruleNamesAt(placeAt(state, state.selection.main.from));
  return readRange(state, writeWikitext([{ kind: "table", caption: [], rows }], rules));
}

/** The paste of a range. If that goes below so as to cover no text, "over the cells" follows it. */
export function readingsOfRange(state: EditorState, target: CellTarget, range: CellRange, label: string): Reading[] {
  const usual = { label, text: () => fillCells(state, target, range) };
  const over = { label: state.phrase("over the cells"), text: () => fillCells(state, target, range, true) };
  return coversText(target, range) ? [usual, over] : [usual];
}
