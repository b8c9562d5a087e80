// Blocks where wikitext has room for one line only, as in a cell. They become HTML around inline wikitext.

import type { Block, Cell, Row } from "../content.js";
import { entityOf } from "./escape.js";
import { textFor, writeRuns, type LineSetting } from "./inline.js";

/** The tag of a list's item, by its marker. */
export const ITEM_TAGS = { "*": "li", "#": "li", ";": "dt", ":": "dd" } as const;

/** An element around some wikitext. Each of `attributes` starts with a space. */
export const element = (tag: string, content: string, attributes = ""): string =>
  `<${tag}${attributes}>${content}</${tag}>`;

function rowsAsHtml(rows: readonly Row[], setting: LineSetting): string {
  const cellAt = (cell: Cell, top: number, left: number): string => {
    if (rows[top].cells[left - 1] === cell || rows[top - 1]?.cells[left] === cell) return "";
    let [width, height] = [1, 1];
    while (rows[top].cells[left + width] === cell) width++;
    while (rows[top + height]?.cells[left] === cell) height++;
    const spans = (width > 1 ? ` colspan="${width}"` : "") + (height > 1 ? ` rowspan="${height}"` : "");
    return element(cell.isHeader ? "th" : "td", writeOnOneLine(cell.blocks, setting), spans);
  };
  return rows
    .map(({ cells }, top) => `<tr>${cells.map((cell, left) => cellAt(cell, top, left)).join("")}</tr>`)
    .join("");
}

/** One block as an HTML element. */
export function asHtml(block: Block, setting: LineSetting): string {
  const inner = (blocks: readonly Block[]): string => writeOnOneLine(blocks, setting);
  switch (block.kind) {
    case "paragraph":
      return element("p", writeRuns(block.runs, setting));
    case "heading":
      return element(`h${block.level}`, writeRuns(block.runs, setting));
    case "maths":
      return writeRuns([{ kind: "maths", text: block.text, marks: [] }], setting);
    case "code": {
      const lines = block.text.split("\n").map((line) => textFor(line, setting));
      return element("pre", element("code", lines.join(entityOf("\n"))));
    }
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
        ? (blocks[index - 1]?.kind === "paragraph" ? "<br>" : "") + writeRuns(block.runs, setting)
        : asHtml(block, setting),
    )
    .join("");
}
