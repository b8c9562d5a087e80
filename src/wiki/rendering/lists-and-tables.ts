// Reads a long list or table again. TiddlyWiki is given it without the items or rows that it has read before,
// and their nodes are then put back in.

import type { Division, SourceBlock } from "../../preview/renderer.js";
import type { ParseNode } from "../core/types.js";
import { placingsOf } from "./placings.js";
import type { Step } from "./stepping-parser.js";

/** The `li` or `tr` nodes of one part, and what to add to their positions to make them relative to it. */
interface Lines {
  readonly nodes: ParseNode[];
  readonly shift: number;
}

/** By the key of the part. */
export type KeptLines = WeakMap<object, Lines>;

/** A caption, a header, a footer or a row of classes changes the table around it. So does an item's `..class` its list. */
const SHAPES_THE_WHOLE = { rows: /\|[fhck]\r?$/m, items: /^\S*\.\./ };

/** The parts that TiddlyWiki has to read: those that are new, and those that it needs to see the whole as it is. */
function partsToRead({ kind, parts }: Division, known: readonly (Lines | undefined)[]): SourceBlock[] {
  let readsOn = false;
  return parts.filter((part, index) => {
    readsOn ||= !known[index] && part.reach === Infinity;
    // A row below a header starts the table's next section.
    const followsNew = kind === "rows" && !known[index - 1];
    return !known[index] || followsNew || readsOn || index === 0 || index === parts.length - 1;
  });
}

/** Rows take turns in having these. */
function striped(row: ParseNode, count: number): ParseNode {
  const value = count % 2 ? "oddRow" : "evenRow";
  const old = row.attributes?.class;
  if (!old || old.value === value) return row;
  const stripe = { ...old, value };
  return { ...row, attributes: { class: stripe }, orderedAttributes: row.orderedAttributes && [stripe] };
}

/**
 * `text` holds the block from `start` on, and all that it reaches. `read` has TiddlyWiki read the block at the same place in
 * another text. Null if TiddlyWiki divides it in another way than our tree does.
 */
export function readLines(
  division: Division,
  text: string,
  start: number,
  kept: KeptLines,
  read: (source: string) => Step,
): Step | null {
  const { kind, parts } = division;
  const textOf = ({ from, to }: SourceBlock): string => text.slice(start + from, start + to);
  const known = parts.map(({ key }) => kept.get(key));
  const wanted = partsToRead(division, known);
  const given = text.slice(0, start) + wanted.map(textOf).join("");
  const step = read(given + text.slice(start + parts[parts.length - 1].to));
  const [whole] = step.nodes;
  if (
    step.to !== given.length ||
    step.overrun !== null ||
    step.nodes.length !== 1 ||
    whole.rule !== (kind === "rows" ? "table" : "list")
  )
    return null;

  // Each node that was read, with the list or the section that holds it.
  const holders = kind === "rows" ? (whole.children ?? []).filter(({ tag }) => tag !== "caption") : [whole];
  const found = holders.flatMap((holder) => (holder.children?.splice(0) ?? []).map((node) => ({ node, holder })));
  let [nextWanted, nextFound, pos, count, holder] = [0, 0, start, 0, holders[0]];
  const toKeep: number[] = [];

  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    let read: typeof found = [];
    if (part === wanted[nextWanted]) {
      nextWanted++;
      const isPlain = !SHAPES_THE_WHOLE[kind as "rows" | "items"].test(textOf(part));
      if (isPlain && found[nextFound]?.node.start !== pos) return null;
      const [first, shift] = [nextFound, -pos];
      for (pos += part.to - part.from; (found[nextFound]?.node.start ?? pos) < pos;) nextFound++;
      read = found.slice(first, nextFound);
      // Markup that is open in a cell runs on to any closer below, which our tree does not show.
      if (!known[index] && isPlain && (kind === "items" || part.reach < Infinity)) toKeep.push(index);
      known[index] ??= { nodes: read.map(({ node }) => node), shift };
    }
    const { nodes } = known[index] as Lines;
    for (let place = 0; place < nodes.length; place++) {
      if (read[place]) ({ holder } = read[place]);
      if (kind === "rows") nodes[place] = striped(nodes[place], count++);
      holder.children?.push(nodes[place]);
    }
  }
  if (nextFound < found.length) return null;
  for (const index of toKeep) kept.set(parts[index].key, known[index] as Lines);
  return { ...step, placings: placingsOf(parts, known as Lines[]) };
}
