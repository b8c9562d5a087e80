import type { Block, Cell } from "../content.js";

/** The fields of each line, or null if a quote is not closed. */
function fieldsIn(text: string, separator: string): string[][] | null {
  const rows: string[][] = [[]];
  for (let pos = 0; pos <= text.length; pos++) {
    const start = pos;
    const isQuoted = text[pos] === '"';
    // A doubled quote closes and opens again.
    while (isQuoted && text[pos] === '"') if ((pos = text.indexOf('"', pos + 1) + 1) === 0) return null;
    const quoteEnd = pos;
    while (pos < text.length && text[pos] !== separator && text[pos] !== "\n") pos++;
    const field = text.slice(start, pos);
    rows[rows.length - 1].push(isQuoted && quoteEnd === pos ? field.slice(1, -1).replaceAll('""', '"') : field);
    if (text[pos] === "\n") rows.push([]);
  }
  return rows;
}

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

/** The table that tab-separated or CSV text makes, or null if it makes none. */
export function tableIn(text: string): Block | null {
  // Excel may name the separator on a line of its own.
  const body = text.replace(/^sep=.\n/, "");
  let best = { rows: [] as string[][], agreement: 0 };
  for (const separator of ["\t", ";", ","]) {
    const rows =
      (body.includes(separator) && fieldsIn(body, separator)?.filter((row) => row.length > 1 || row[0].trim())) || [];
    const agreement = rows.length > 0 ? agreementOf(rows, separator) : 0;
    if (agreement > best.agreement) best = { rows, agreement };
  }
  if (best.agreement < AGREEMENT) return null;
  return { kind: "table", caption: [], rows: best.rows.map((row) => ({ section: "", cells: row.map(cellOf) })) };
}
