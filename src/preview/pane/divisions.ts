// Where a long block can be divided, so that each part reads the same without the others.

import type { Text } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { widthOf } from "../../editor/commands/tables/rows.js";
import { childrenOf, tagNameOf } from "../../editor/language/language.js";
import { ITEM_SIGN } from "../../markup/lists.js";
import { childrenWith, is } from "../../syntax/roles.js";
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
  /** Whether `startsBetween` gives these starts, so that an edit can move only those near it. */
  readonly isLocal: boolean;
}

/** The starts of a node's children, from the one at `from` to the one at `to`. */
function childStarts(holder: SyntaxNode, from: number, to: number): number[] {
  const [starts, cursor] = [[] as number[], holder.cursor()];
  for (let more = cursor.childAfter(from); more && cursor.from <= to; more = cursor.nextSibling())
    starts.push(cursor.from);
  return starts;
}

const itemSign = new RegExp(ITEM_SIGN);

/** An item at the list's own depth and column is one part with all that is nested in it. */
function itemStarts(doc: Text, list: SyntaxNode, from: number, to: number): number[] {
  const lineBreak = `\n${doc.sliceString(doc.lineAt(list.from).from, list.from)}`;
  const base = Math.max(0, from - lineBreak.length);
  const text = doc.sliceString(base, to + 2);
  return childStarts(list, from, to).filter(
    (pos) => pos === list.from || (!itemSign.test(text[pos - base + 1] ?? "") && text.endsWith(lineBreak, pos - base)),
  );
}

/** The starts of a list's or a table's parts from `from` to `to`, both included. Null if they depend on the rest of it. */
export function startsBetween(doc: Text, block: SyntaxNode, from: number, to: number): number[] | null {
  if (is(block, "list")) return itemStarts(doc, block, from, to);
  return is(block, "table") && !doc.sliceString(from, to).includes("|~|") ? childStarts(block, from, to) : null;
}

/** A `~` cell stretches the last cell above it. So in a table that has one, only a row that fills every column starts a part. */
function fullRowStarts(table: SyntaxNode): number[] {
  const rows = childrenOf(table);
  const width = widthOf(table);
  return rows
    .filter((row, index) => index === 0 || (is(row, "row") && childrenWith(row, "cell").length === width))
    .map(({ from }) => from);
}

/** The longest run of blocks among a node's children. A condition has one for each branch. */
function blockRun(holder: SyntaxNode): number[] {
  let [longest, run]: number[][] = [[], []];
  const cursor = holder.cursor();
  for (let more = cursor.firstChild(); more; more = cursor.nextSibling()) {
    if (!is(cursor, "block")) run = [];
    else if (run.push(cursor.from) > longest.length) longest = run;
  }
  return longest;
}

/** The kind of a list's or a table's parts. */
export const lineKindOf = (node: SyntaxNode): Division["kind"] | null =>
  is(node, "list") ? "items" : is(node, "table") ? "rows" : null;

/** How to divide a block, or null if it has to be read whole. */
export function cutsOf(doc: Text, block: SyntaxNode, end: number): Cuts | null {
  const kind = lineKindOf(block);
  if (kind) {
    const starts = startsBetween(doc, block, block.from, block.to);
    return { kind, starts: starts ?? fullRowStarts(block), end, holder: block, context: "", isLocal: !!starts };
  }
  const sourceOf = (node: SyntaxNode | null): string => (node ? doc.sliceString(node.from, node.to) : "");
  let context = "";
  // The blocks may stand in an element that is itself part of a line of text, or of another element.
  for (let node: SyntaxNode | null = block; node && is(node, "tagged", "quote", "paragraph");) {
    const isText = is(node, "paragraph");
    const starts = isText ? [] : blockRun(node);
    context += ` ${node.name} ${isText ? "" : sourceOf(tagNameOf(node) ?? node.firstChild)}`;
    // The last block is left out, because the closer ends it.
    if (starts.length > 1) {
      if (node.name === "Conditional") context += sourceOf(node.childBefore(starts[0]));
      return {
        kind: "blocks",
        starts: starts.slice(0, -1),
        end: starts[starts.length - 1],
        holder: node,
        context,
        isLocal: false,
      };
    }
    node = node.childAfter((node.from + node.to) / 2);
  }
  return null;
}
