// Reads a long list or table again. TiddlyWiki is given it without the items or rows that it has read before,
// and their nodes are then put back in.

import type { Division, SourceBlock } from "../../preview/renderer.js";
import type { ParseNode } from "../core/types.js";
import type { Placings, Step } from "./stepping-parser.js";

/** The `li` or `tr` nodes of one part, and what to add to their positions to make them relative to it. */
export interface Lines {
  readonly nodes: ParseNode[];
  readonly shift: number;
}

/** Has TiddlyWiki read the block with only some of its parts. Null unless it takes just those for one block. */
export type ReadParts = (parts: readonly SourceBlock[]) => { step: Step; texts: string[]; start: number } | null;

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

/** The classes that TiddlyWiki gives to a table's rows in turn. */
const STRIPES = ["evenRow", "oddRow"];

function striped(row: ParseNode, value: string): ParseNode {
  const old = row.attributes?.class;
  if (!old || old.value === value) return row;
  const stripe = { ...old, value };
  return { ...row, attributes: { class: stripe }, orderedAttributes: row.orderedAttributes && [stripe] };
}

/** What TiddlyWiki made of one part. */
interface FreshLines {
  readonly lines: Lines;
  /** For each node, the list or the section that holds it. */
  readonly holders: ParseNode[];
  readonly mayBeKept: boolean;
}

/** The list or table that TiddlyWiki made of only some parts. Their nodes are moved out of `step` and into `fresh`. */
interface Excerpt {
  readonly step: Step;
  readonly fresh: Map<SourceBlock, FreshLines>;
}

const holdersIn = (kind: Division["kind"], whole: ParseNode): ParseNode[] =>
  kind === "rows" ? (whole.children ?? []).filter(({ tag }) => tag !== "caption") : [whole];

/** Null if TiddlyWiki divides it in another way than our tree does. */
function excerptOf(kind: Division["kind"], parts: readonly SourceBlock[], read: ReadParts): Excerpt | null {
  const result = read(parts);
  if (!result) return null;
  const { step, texts } = result;
  const [whole] = step.nodes;
  if (step.nodes.length !== 1 || whole.rule !== (kind === "rows" ? "table" : "list")) return null;
  // A second caption can make TiddlyWiki drop rows, which still count for the stripes.
  if (kind === "rows" && texts.join("").split(/\|c\r?$/m).length > 2) return null;

  const found = holdersIn(kind, whole).flatMap((holder) =>
    (holder.children?.splice(0) ?? []).map((node) => ({ node, holder })),
  );
  const fresh = new Map<SourceBlock, FreshLines>();
  let [next, pos] = [0, result.start];
  for (const [index, part] of parts.entries()) {
    const isPlain = !SHAPES_THE_WHOLE[kind as "rows" | "items"].test(texts[index]);
    if (isPlain && found[next]?.node.start !== pos) return null;
    const [first, shift] = [next, -pos];
    for (pos += part.to - part.from; (found[next]?.node.start ?? pos) < pos;) next++;
    const own = found.slice(first, next);
    fresh.set(part, {
      lines: { nodes: own.map(({ node }) => node), shift },
      holders: own.map(({ holder }) => holder),
      // Markup that is open in a cell runs on to any closer below, which our tree does not show.
      mayBeKept: isPlain && (kind === "items" || part.reach < Infinity),
    });
  }
  return next < found.length ? null : { step, fresh };
}

/** Reads a whole list or table. `kept` has the parts that were read before, by their keys. Null if `excerptOf` is. */
export function readLines(division: Division, kept: WeakMap<object, Lines>, read: ReadParts): Step | null {
  const { kind, parts } = division;
  const known = parts.map(({ key }) => kept.get(key));
  const excerpt = excerptOf(kind, partsToRead(division, known), read);
  if (!excerpt) return null;
  let [holder, count] = [holdersIn(kind, excerpt.step.nodes[0])[0], 0];
  const placings: Placings = new Map();
  parts.forEach((part, index) => {
    const fresh = excerpt.fresh.get(part);
    const lines = (known[index] ?? fresh?.lines) as Lines;
    if (fresh?.mayBeKept) kept.set(part.key, lines);
    const { nodes, shift } = lines;
    for (let place = 0; place < nodes.length; place++) {
      holder = fresh?.holders[place] ?? holder;
      if (kind === "rows") nodes[place] = striped(nodes[place], STRIPES[count++ % 2]);
      holder.children?.push(nodes[place]);
      placings.set(nodes[place], { from: part.from, shift });
    }
  });
  return { ...excerpt.step, placings };
}
