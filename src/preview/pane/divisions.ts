// Where a long block can be divided, so that each part reads the same without the others.

import type { Text } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { childrenOf } from "../../editor/language/language.js";
import type { Division } from "../renderer.js";

/** The parts of a block, by their starts in the text. */
export interface Cuts {
  readonly kind: Division["kind"];
  readonly starts: readonly number[];
  /** Where the last part ends. */
  readonly end: number;
  /** The node whose children the parts are. */
  readonly holder: SyntaxNode;
  /** All that the reading of a part depends on, beside its own text. */
  readonly context: string;
}

/** An item at the list's own depth and column is one part with all that is nested in it. */
function itemStarts(doc: Text, list: SyntaxNode): number[] {
  const text = doc.sliceString(list.from, list.to);
  const lineBreak = `\n${doc.sliceString(doc.lineAt(list.from).from, list.from)}`;
  const starts = [list.from];
  const cursor = list.cursor();
  for (cursor.firstChild(); cursor.nextSibling();) {
    const pos = cursor.from - list.from;
    if (!/[*#;:>-]/.test(text[pos + 1] ?? "") && text.endsWith(lineBreak, pos)) starts.push(cursor.from);
  }
  return starts;
}

/** A `~` cell stretches the last cell above it. So in a table that has one, only a row that fills every column starts a part. */
function rowStarts(doc: Text, table: SyntaxNode): number[] {
  if (!doc.sliceString(table.from, table.to).includes("|~|")) {
    const [starts, cursor] = [[] as number[], table.cursor()];
    for (let more = cursor.firstChild(); more; more = cursor.nextSibling()) starts.push(cursor.from);
    return starts;
  }
  const rows = childrenOf(table);
  const cells = rows.map((row) => childrenOf(row).filter(({ name }) => name !== "TableMark"));
  const width = cells.reduce((most, { length }) => Math.max(most, length), 0);
  const isFull = (index: number): boolean =>
    cells[index].filter(({ name }) => name === "TableCell" || name === "TableHeader").length === width;
  return rows.flatMap(({ name, from }, index) => (index === 0 || (name === "TableRow" && isFull(index)) ? from : []));
}

/** The longest run of blocks among a node's children. A condition has one for each branch. */
function blockRun(holder: SyntaxNode): number[] {
  let [longest, run]: number[][] = [[], []];
  const cursor = holder.cursor();
  for (let more = cursor.firstChild(); more; more = cursor.nextSibling()) {
    if (!cursor.type.is("Block")) run = [];
    else if (run.push(cursor.from) > longest.length) longest = run;
  }
  return longest;
}

const HOLDERS = /^(Element|Conditional|QuoteBlock)$/;

/** How to divide a block, or null if it has to be read whole. */
export function cutsOf(doc: Text, block: SyntaxNode, end: number): Cuts | null {
  if (block.name === "List") return { kind: "items", starts: itemStarts(doc, block), end, holder: block, context: "" };
  if (block.name === "Table") return { kind: "rows", starts: rowStarts(doc, block), end, holder: block, context: "" };
  let context = "";
  // The blocks may stand in an element that is itself part of a line of text, or of another element.
  for (let node: SyntaxNode | null = block; node && (HOLDERS.test(node.name) || node.name === "Paragraph");) {
    const starts = node.name === "Paragraph" ? [] : blockRun(node);
    const opener = node.name === "Element" ? node.firstChild?.firstChild?.nextSibling : node.firstChild;
    context += ` ${node.name} ${node.name === "Paragraph" || !opener ? "" : doc.sliceString(opener.from, opener.to)}`;
    // The last block is left out, because the closer ends it.
    if (starts.length > 1) {
      const branch = node.name === "Conditional" ? node.childBefore(starts[0]) : null;
      context += branch ? doc.sliceString(branch.from, branch.to) : "";
      return { kind: "blocks", starts: starts.slice(0, -1), end: starts[starts.length - 1], holder: node, context };
    }
    node = node.childAfter((node.from + node.to) / 2);
  }
  return null;
}
