// The signs and spaces around a cell's text.

/** The parts of what stands between two bars. */
export interface CellText {
  /** `^`, `,` or nothing. */
  readonly vertical: string;
  readonly align: string;
  readonly isHeader: boolean;
  readonly text: string;
}

/** Text with the spaces that give it an alignment: `left`, `center`, `right` or none. */
export const padded = (text: string, align: string): string =>
  (align === "right" || align === "center" ? " " : "") + text + (align === "left" || align === "center" ? " " : "");

/** Takes a cell's source apart. */
export function readCell(source: string): CellText {
  const vertical = /^\^(?!\^(?!\^))|^,(?!,(?!,))/.exec(source)?.[0] ?? "";
  const rest = source.slice(vertical.length);
  const [isRight, isLeft] = [rest.startsWith(" "), rest.endsWith(" ") && rest.length > 1];
  const align = isRight ? (isLeft ? "center" : "right") : isLeft ? "left" : "";
  const isHeader = rest.trimStart().startsWith("!");
  return { vertical, align, isHeader, text: rest.trim().slice(Number(isHeader)) };
}

/** Puts a cell's source together. Text that would become a sign in its new position is escaped. */
export function writeCell({ vertical, align, isHeader, text }: CellText): string {
  const content = isHeader ? `!${text}` : text.trimStart().replace(/^!/, "&#33;");
  // The one space of an empty cell would read as to the right.
  const body = padded(content, content || align !== "left" ? align : "");
  const isSign = /^[~<>]$/.test(vertical + body) || readCell(vertical + body).vertical !== vertical;
  return vertical + (isSign ? `&#${body.charCodeAt(0)};${body.slice(1)}` : body);
}

/** An empty cell with the alignment of another. It can hold none to the left: its one space would read as to the right. */
export function emptyCellLike(source: string): string {
  const { align } = readCell(source);
  return padded("", align === "left" ? "" : align);
}

/** The end of a cell's text within its source. That is inside the padding, which sets the cell's alignment. */
export const textEndIn = (source: string): number => source.trimEnd().length || Math.min(1, source.length);

/** The end of the text in one column, counted from the start of a row whose cells have these sources. */
export const textEndInRow = (sources: readonly string[], column: number): number =>
  ["", ...sources.slice(0, column), ""].join("|").length + textEndIn(sources[column]);

/** The alignment that a cell of Markdown's row of dashes gives its column, as in `:--:`. */
export function alignmentOfDashes(dashes: string): string {
  if (dashes.endsWith(":")) return dashes.startsWith(":") ? "center" : "right";
  return dashes.startsWith(":") ? "left" : "";
}

/**
 * The sign for a place that a spanning cell covers, or null for the place that holds its text. A cell that spans rows has
 * its text in its last column, because only `>` can widen the `~` below it. `joinsRight` asks for that form in any case.
 */
export function spanSignAt(
  rows: readonly { readonly cells: readonly unknown[] }[],
  row: number,
  column: number,
  joinsRight = false,
): string | null {
  const { cells } = rows[row];
  const cell = cells[column];
  const isBelowStart = rows[row - 1]?.cells[column] === cell;
  if (joinsRight || isBelowStart || rows[row + 1]?.cells[column] === cell)
    return cells[column + 1] === cell ? ">" : isBelowStart ? "~" : null;
  return cells[column - 1] === cell ? "<" : null;
}
