// Tab-separated and CSV text.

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

function isTable(rows: string[][] | null, separator: string): rows is string[][] {
  const width = rows?.[0].length ?? 0;
  if (!rows || width < 2 || rows.some((row) => row.length !== width)) return false;
  // Indented lines have tabs too, lines of code end with a comma or a semicolon, and prose has a space after each.
  if (separator === "\t") return rows.some(([first]) => first.trim());
  const isProse = rows.every((row) => row.slice(1).every((field) => field.startsWith(" ")));
  return rows.length > 1 && rows[0][width - 1].trim() !== "" && !isProse;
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

/** The table that a text's lines and fields make, or null if they make none. */
export function tableIn(text: string): Block | null {
  const body = text.endsWith("\n") ? text.slice(0, -1) : text;
  for (const separator of ["\t", ",", ";"]) {
    const rows = body.includes(separator) ? fieldsIn(body, separator) : null;
    if (isTable(rows, separator))
      return { kind: "table", caption: [], rows: rows.map((row) => ({ section: "", cells: row.map(cellOf) })) };
  }
  return null;
}
