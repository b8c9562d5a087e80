import type { Block, Cell } from "../content.js";

/** The fields of each line. A quote that does not close at a field's end is text, as in `"5 inch`. */
function fieldsIn(text: string, separator: string): string[][] {
  const rows: string[][] = [[]];
  const endsField = (pos: number): boolean => pos >= text.length || text[pos] === separator || text[pos] === "\n";
  for (let pos = 0; pos <= text.length; pos++) {
    const start = pos;
    // A doubled quote closes and opens again.
    while (text[pos] === '"') if ((pos = text.indexOf('"', pos + 1) + 1) === 0) break;
    const isQuoted = pos > start && endsField(pos);
    if (!isQuoted) for (pos = start; !endsField(pos);) pos++;
    const field = text.slice(start, pos);
    rows[rows.length - 1].push(isQuoted ? field.slice(1, -1).replaceAll('""', '"') : field);
    if (text[pos] === "\n") rows.push([]);
  }
  return rows;
}

const hasFields = (row: readonly string[]): boolean => row.length > 1 || !!row[0].trim();

/** A title, a note or a total may have fewer fields, but this share of the lines must agree. */
const AGREEMENT = 0.6;

/** The share of the rows that have the commonest number of fields. It is 0 if those do not look like a table. */
function agreementOf(rows: readonly string[][], separator: string): number {
  const counts = new Map<number, number>();
  for (const { length } of rows) counts.set(length, (counts.get(length) ?? 0) + 1);
  const [[width]] = [...counts].sort(([a, many], [b, more]) => more - many || b - a);
  const usual = rows.filter(({ length }) => length === width);
  // Indented lines have tabs too, lines of code end with a comma or a semicolon, and prose has a space after each.
  const hasValues = usual.some(
    ([first, ...rest]) =>
      (separator !== "\t" || first.trim()) && rest.some((field) => separator === "\t" || /^\S/.test(field)),
  );
  return width > 1 && hasValues && (usual.length > 1 || separator === "\t") ? usual.length / rows.length : 0;
}

function cellOf(field: string): Cell {
  const lines = field
    .replace(/[\ufdd0\ufdd1]/g, "")
    .split("\n")
    .map((line) => line.trim());
  const blocks = lines
    .filter(Boolean)
    .map((text): Block => ({ kind: "paragraph", runs: [{ kind: "text", text, marks: [] }] }));
  return { isHeader: false, align: "", blocks };
}

const tableOf = (rows: readonly string[][]): Block => ({
  kind: "table",
  caption: [],
  rows: rows.map((row) => ({ section: "", cells: row.map(cellOf) })),
});

/** Text as a spreadsheet takes it: each line is a row, empty or not, and tabs part its cells. */
export const cellsIn = (text: string): Block => tableOf(fieldsIn(text.replace(/\n$/, ""), "\t"));

/** Whether tabs part a text's cells. In a cell, where nothing is indented, a first column may be all empty. */
export function isTabSeparated(text: string, isInCell: boolean): boolean {
  const rows = text.includes("\t") ? fieldsIn(text, "\t").filter(hasFields) : [];
  if (rows.length === 0) return false;
  if (!isInCell) return agreementOf(rows, "\t") >= AGREEMENT;
  if (rows.every(({ length }) => length === rows[0].length)) return rows[0].length > 1;
  return rows.some(([first, ...rest]) => first.trim() && rest.length > 0);
}

/** The table that tab-separated or CSV text makes, or null if it makes none. */
export function tableIn(text: string): Block | null {
  // Excel may name the separator on a line of its own.
  const body = text.replace(/^sep=.\n/, "");
  let best = { rows: [] as string[][], agreement: 0 };
  for (const separator of ["\t", ";", ","]) {
    const rows = body.includes(separator) ? fieldsIn(body, separator).filter(hasFields) : [];
    const agreement = rows.length > 0 ? agreementOf(rows, separator) : 0;
    if (agreement > best.agreement) best = { rows, agreement };
  }
  return best.agreement < AGREEMENT ? null : tableOf(best.rows);
}
