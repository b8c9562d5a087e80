import type { Block, Cell, Row, Table } from "../content.js";
import { isDropped } from "./dropped.js";
import type { Styles } from "./styles.js";

/** Spans may make a grid this many times larger than its number of cells. Past that they are ignored. */
const MAX_GROWTH = 50;

/** Not `children`, whose items take linear time to reach in some DOMs. */
function childrenNamed(parent: Element, names: RegExp): Element[] {
  const found: Element[] = [];
  for (let child = parent.firstElementChild; child; child = child.nextElementSibling)
    if (names.test(child.localName)) found.push(child);
  return found;
}

function alignmentOf(cell: Element, styles: Styles): string {
  const stated = (element: Element | null): string | undefined => {
    const css = element && styles.of(element).get("text-align")?.replace("-webkit-", "");
    // Left is where text stands anyway, and browsers copy that onto every cell.
    return element?.getAttribute("align")?.toLowerCase() ?? (css === "left" ? undefined : (css ?? undefined));
  };
  const paragraph = cell.firstElementChild?.localName === "p" ? cell.firstElementChild : null;
  const align = stated(paragraph) ?? stated(cell) ?? "";
  return /^(left|center|right)$/.test(align) ? align : "";
}

const emptyCell = (): Cell => ({ isHeader: false, align: "", blocks: [] });

/** The blocks for a `table`: itself, or its content if it only lays out a page. `read` gives the blocks in an element. */
export function readTable(table: Element, styles: Styles, read: (path: readonly Element[]) => Block[]): Block[] {
  const sections = childrenNamed(table, /^t(head|body|foot)$/);
  const sources = sections.flatMap((section) => {
    const all = childrenNamed(section, /^tr$/).filter((row) => styles.of(row).get("display") !== "none");
    return all.map((row, index) => ({
      section,
      row,
      cells: childrenNamed(row, /^t[dh]$/).filter((cell) => !isDropped(cell, styles.of(cell))),
      rowsLeft: all.length - index,
    }));
  });
  const [caption = []] = childrenNamed(table, /^caption$/).map((element) => read([element]));
  const rows = sources.map(({ section }): Row => ({
    section: section.localName === "tbody" ? "" : section.localName === "thead" ? "h" : "f",
    cells: [],
  }));
  let room = MAX_GROWTH * sources.reduce((count, { cells }) => count + cells.length, 1);

  sources.forEach(({ section, row, cells, rowsLeft }, top) => {
    let left = 0;
    for (const element of cells) {
      const cell = {
        isHeader: element.localName === "th",
        align: alignmentOf(element, styles),
        blocks: read([section, row, element]),
      };
      // Excel writes a text that overflows into its empty neighbours as a span.
      const isOverflow = !!styles.of(element).get("mso-ignore")?.includes("colspan");
      const spanOf = (name: string): number => Math.max(1, parseInt(element.getAttribute(name) ?? "", 10) || 1);
      while (rows[top].cells[left]) left++;
      let [width, height] = [spanOf("colspan"), Math.min(spanOf("rowspan"), rowsLeft)];
      if (width * height + (height - 1) * left > room) width = height = 1;
      room -= width * height + (height - 1) * left;
      for (let across = 0; across < width && !rows[top].cells[left]; across++, left++)
        for (let down = 0; down < height; down++)
          rows[top + down].cells[left] = isOverflow && across + down > 0 ? emptyCell() : cell;
    }
  });

  const filled = rows
    .filter(({ cells }) => cells.length > 0)
    .map((row) => ({ ...row, cells: Array.from(row.cells, (cell) => cell ?? emptyCell()) }));
  const cells = [...new Set(filled.flatMap((row) => row.cells))];
  const holdsTable = cells.some(({ blocks }) => blocks.some(({ kind }) => kind === "table"));
  const isLayout =
    table.getAttribute("role") === "presentation" ||
    (!cells.some(({ isHeader }) => isHeader) &&
      (cells.length === 0 ||
        holdsTable ||
        (cells.length === 1 && cells[0].blocks.some(({ kind }, index) => index > 0 || kind !== "paragraph"))));
  return isLayout
    ? [...caption, ...cells.flatMap(({ blocks }) => blocks)]
    : [{ kind: "table", caption, rows: filled } satisfies Table];
}
