// Copies cells as a spreadsheet does: their shown text with tabs between, and an HTML table.

import { syntaxTree } from "@codemirror/language";
import type { EditorState, Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { commit } from "../../../editor/commands/edit.js";
import { readGrid, writeGrid, type GridCell, type GridRow } from "../../../editor/commands/tables/grid.js";
import {
  gridPlaceAt,
  rectangleOver,
  selectedRectangle,
  textsIn,
  type Rectangle,
} from "../../../editor/commands/tables/shown-cells.js";
import { Drawing } from "../drawing.js";
import { headEndOf } from "../head.js";

/** A spreadsheet would work out a cell that starts with one of these signs. */
const isFormula = (text: string): boolean =>
  /^[=+\-@]/.test(text) && !/^[+-]\p{Sc}?[.,]?\d[\d.,]*(e[+-]?\d+)? ?[%\p{Sc}]?$/iu.test(text);

/** How Excel, Calc and Google Sheets are each told that a cell holds text. */
const asText = (text: string): Record<string, string> => ({
  style: String.raw`mso-number-format:"\@"`,
  sdnum: "1033;0;@",
  "data-sheets-value": JSON.stringify({ 1: 2, 2: text }),
});

/** The rectangle, or with a bare cursor its cell. */
function cellsToCopy(state: EditorState): Rectangle | null {
  const { main, ranges } = state.selection;
  const place = main.empty && ranges.length === 1 && gridPlaceAt(state, main.head);
  return place ? rectangleOver(place, place.cell) : selectedRectangle(state);
}

const sourceOf = (rows: GridRow[]): string => writeGrid({ rows, otherLines: [] }).lines.join("\n");

/** The table that TiddlyWiki draws for these rows. */
function drawn(view: EditorView, rows: readonly GridRow[]): HTMLTableElement | null {
  const { state } = view;
  const drawing = new Drawing(view, sourceOf(rows.map((row) => ({ ...row, section: "" }))), true, true);
  drawing.draw(state.doc.sliceString(0, headEndOf(syntaxTree(state))));
  const table = drawing.output.querySelector("table")?.cloneNode(true);
  drawing.destroy();
  return (table as HTMLTableElement | undefined) ?? null;
}

/** Makes a drawn cell fit for another program, and gives its field of the tab-separated text. */
function exported(cell: Element): string {
  for (const hidden of cell.querySelectorAll("style, script, [hidden], .katex-html, annotation")) hidden.remove();
  for (const link of cell.querySelectorAll("a[href^='#']")) link.replaceWith(...link.childNodes);
  const plain = cell.cloneNode(true) as Element;
  for (const lineBreak of plain.querySelectorAll("br")) lineBreak.replaceWith("\n");
  // Excel would otherwise start a new row.
  for (const lineBreak of cell.querySelectorAll("br")) lineBreak.setAttribute("style", "mso-data-placement:same-cell");
  const text = plain.textContent.trim();
  if (isFormula(text)) for (const [name, value] of Object.entries(asText(text))) cell.setAttribute(name, value);
  const field = isFormula(text) ? `'${text}` : text;
  return /["\t\n\r]/.test(field) ? `"${field.replaceAll('"', '""')}"` : field;
}

function copy({ clipboardData, type }: ClipboardEvent, view: EditorView): boolean {
  const { state } = view;
  const rectangle = cellsToCopy(state);
  const grid = rectangle && readGrid(state, rectangle.table);
  if (!clipboardData || !rectangle || !grid) return false;
  const rows = grid.rows.slice(rectangle.top, rectangle.bottom + 1).map(({ section, cells }) => ({
    section,
    cells: cells.slice(rectangle.left, rectangle.right + 1).map((cell) => cell ?? { source: "" }),
  }));
  const table = drawn(view, rows);
  if (!table) return false;
  const elements = [...table.rows].flatMap(({ cells }) => [...cells]);
  const cells = [...new Set(rows.flatMap((row) => row.cells))];
  const fields = new Map(elements.map((element, index) => [cells[index], exported(element)]));
  // A span's text stands in its first place only.
  const takeField = (cell: GridCell): string => {
    const field = fields.get(cell) ?? "";
    fields.delete(cell);
    return field;
  };
  table.dataset.wikitext = sourceOf(rows);
  clipboardData.setData("text/plain", rows.map((row) => row.cells.map(takeField).join("\t")).join("\n"));
  clipboardData.setData("text/html", `<meta charset="utf-8">${table.outerHTML}`);
  if (type === "cut" && !state.readOnly) commit(view, "delete.cut", { changes: textsIn(state, rectangle) });
  return true;
}

/** Copy and cut of a grid's cells. The HTML also holds their wikitext, for a paste into one of our tables. */
export const copyCells: Extension = EditorView.domEventHandlers({ copy, cut: copy });
