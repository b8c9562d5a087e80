// Blocks where wikitext has room for one line only, as in a cell. They become HTML around inline wikitext.

import type { Block, Cell, Row } from "../content.js";
import { entityOf } from "./escape.js";
import { textFor, writeRuns, type LineSetting } from "./inline.js";

/** The tag of a list's item, by its marker. */
export const ITEM_TAGS = { "*": "li", "#": "li", ";": "dt", ":": "dd" } as const;

/** How many places a cell takes from its first, at `top` and `left`. */
function extentOf(rows: readonly Row[], top: number, left: number): { width: number; height: number } {
  const cell: Cell = rows[top].cells[left];
  let [width, height] = [1, 1];
  while (rows[top].cells[left + width] === cell) width++;
  while (rows[top + height]?.cells[left] === cell) height++;
  return { width, height };
}

function rowsAsHtml(rows: readonly Row[], setting: LineSetting): string {
  const cellAt = (cell: Cell, top: number, left: number): string => {
    if (rows[top].cells[left - 1] === cell || rows[top - 1]?.cells[left] === cell) return "";
    const { width, height } = extentOf(rows, top, left);
    const tag = cell.isHeader ? "th" : "td";
    const spans = (width > 1 ? ` colspan="${width}"` : "") + (height > 1 ? ` rowspan="${height}"` : "");
    return `<${tag}${spans}>${writeOnOneLine(cell.blocks, setting)}</${tag}>`;
  };
  return rows
    .map(({ cells }, top) => `<tr>${cells.map((cell, left) => cellAt(cell, top, left)).join("")}</tr>`)
    .join("");
}

/** One block as an HTML element. */
export function asHtml(block: Block, setting: LineSetting): string {
  const element = (tag: string, content: string, attributes = ""): string => `<${tag}${attributes}>${content}</${tag}>`;
  const inner = (blocks: readonly Block[]): string => writeOnOneLine(blocks, setting);
  switch (block.kind) {
    case "paragraph":
      return element("p", inner([block]));
    case "heading":
      return element(`h${block.level}`, inner([{ kind: "paragraph", runs: block.runs }]));
    case "maths":
      return inner([{ kind: "paragraph", runs: [{ kind: "maths", text: block.text, marks: [] }] }]);
    case "code":
      return element(
        "pre",
        element(
          "code",
          block.text
            .split("\n")
            .map((line) => textFor(line, setting))
            .join(entityOf("\n")),
        ),
      );
    case "quote":
      return element("blockquote", inner([...block.blocks, ...block.citation]));
    case "rule":
      return "<hr>";
    case "list": {
      const items = block.items.map(({ marker, blocks }) => element(ITEM_TAGS[marker], inner(blocks)));
      return element(block.tag, items.join(""), block.start === 1 ? "" : ` start="${block.start}"`);
    }
    case "table": {
      const caption = block.caption.length > 0 ? element("caption", inner(block.caption)) : "";
      return element("table", caption + rowsAsHtml(block.rows, setting));
    }
  }
}

/** Blocks on one line. Paragraphs are joined with breaks. */
export function writeOnOneLine(blocks: readonly Block[], setting: LineSetting): string {
  return blocks
    .map((block, index) =>
      block.kind === "paragraph"
        ? (blocks[index - 1]?.kind === "paragraph" ? "<br>" : "") +
          writeRuns(block.runs, { ...setting, lineBreak: "<br>" })
        : asHtml(block, setting),
    )
    .join("");
}
