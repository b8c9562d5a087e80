// Reads a long list or table again. TiddlyWiki is given it without the items or rows that it has read before,
// and their nodes are then put back in.

import { sameEnds } from "../../markup/same-ends.js";
import type { Division, SourceBlock } from "../../preview/renderer.js";
import type { ParseNode } from "../core/types.js";
import { drawAlike } from "./parse-nodes.js";
import { placingsOf } from "./placings.js";
import type { Step } from "./stepping-parser.js";

/** The `li` or `tr` nodes of one part, and what to add to their positions to make them relative to it. */
interface Lines {
  readonly nodes: ParseNode[];
  readonly shift: number;
}

/** A whole list or table as it was put together. */
interface Reading extends Division {
  /** One for each part. */
  readonly lines: readonly Lines[];
  readonly whole: ParseNode;
}

/** What has been read of lists and tables. */
export class KeptLines {
  /** By the key of the part. */
  readonly parts = new WeakMap<object, Lines>();
  /** The one that was read last, which is the one that the writer is typing in. */
  latest: Reading | null = null;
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

/** Rows take turns in having these. */
const STRIPES = ["evenRow", "oddRow"];

function striped(row: ParseNode, value: unknown): ParseNode {
  const old = row.attributes?.class;
  if (!old || old.value === value) return row;
  const stripe = { ...old, value: String(value) };
  return { ...row, attributes: { class: stripe }, orderedAttributes: row.orderedAttributes && [stripe] };
}

/** What TiddlyWiki made of one part. */
interface FreshLines {
  readonly lines: Lines;
  /** For each node, the list or the section that holds it. */
  readonly holders: ParseNode[];
  readonly mayBeKept: boolean;
}

/** A block of only some parts, with their nodes taken out of it. */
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

/** Puts the nodes of every part into the block. */
function assemble(division: Division, kept: KeptLines, read: ReadParts): [Step, Reading] | null {
  const { kind, parts } = division;
  const known = parts.map(({ key }) => kept.parts.get(key));
  const excerpt = excerptOf(kind, partsToRead(division, known), read);
  if (!excerpt) return null;
  const [whole] = excerpt.step.nodes;
  let [holder, count] = [holdersIn(kind, whole)[0], 0];
  const lines = parts.map((part, index) => {
    const fresh = excerpt.fresh.get(part);
    const own = (known[index] ?? fresh?.lines) as Lines;
    if (fresh?.mayBeKept) kept.parts.set(part.key, own);
    const { nodes } = own;
    for (let place = 0; place < nodes.length; place++) {
      holder = fresh?.holders[place] ?? holder;
      if (kind === "rows") nodes[place] = striped(nodes[place], STRIPES[count++ % 2]);
      holder.children?.push(nodes[place]);
    }
    return own;
  });
  return [excerpt.step, { kind, parts, lines, whole }];
}

/** Most keys leave every item or row in its place. The few that have changed then just take the places of their old nodes. */
function exchange({ kind, parts }: Division, kept: KeptLines, read: ReadParts): [Step, Reading] | null {
  const old = kept.latest;
  if (old?.kind !== kind || old.parts.length !== parts.length) return null;
  const { first, last } = sameEnds(old.parts, parts, (a, b) => a.key === b.key);
  const end = parts.length - last;
  const changed = parts.slice(first, end);
  const isKept = ({ key }: SourceBlock): boolean => kept.parts.has(key);
  const runsOn = (kind === "rows" ? parts : changed).some(({ reach }) => reach === Infinity);
  if (runsOn || first + last === 0 || first === end) return null;
  if (changed.some(isKept) || !old.parts.slice(first, end).every(isKept)) return null;

  const excerpt = excerptOf(kind, [...new Set([parts[0], ...changed, parts[parts.length - 1]])], read);
  if (!excerpt) return null;
  const [shell] = excerpt.step.nodes;
  const fresh = changed.map((part) => excerpt.fresh.get(part) as FreshLines);
  const gone = old.lines.slice(first, end).flatMap(({ nodes }) => nodes);
  const holder = holdersIn(kind, old.whole).find(({ children }) => children?.includes(gone[0]));
  // A list's first item says what kind of list it is.
  if (!holder?.children || (kind === "items" && !drawAlike(shell, old.whole, "children"))) return null;
  if (!fresh.every(({ mayBeKept }) => mayBeKept) || fresh.flatMap(({ lines }) => lines.nodes).length !== gone.length)
    return null;

  const [children, lines] = [holder.children.slice(), old.lines.slice()];
  let next = children.indexOf(gone[0]);
  fresh.forEach(({ lines: own }, index) => {
    kept.parts.set(changed[index].key, (lines[first + index] = own));
    own.nodes.forEach((node, place) => {
      const stripe = children[next].attributes?.class?.value;
      children[next++] = own.nodes[place] = kind === "rows" ? striped(node, stripe) : node;
    });
  });
  const sections = old.whole.children ?? [];
  const whole = {
    ...old.whole,
    start: shell.start,
    children: kind === "rows" ? sections.map((each) => (each === holder ? { ...holder, children } : each)) : children,
  };
  return [excerpt.step, { kind, parts, lines, whole }];
}

/** A whole list or table. Null if TiddlyWiki divides it in another way than our tree does. */
export function readLines(division: Division, kept: KeptLines, read: ReadParts): Step | null {
  const result = exchange(division, kept, read) ?? assemble(division, kept, read);
  if (!result) return null;
  const [step, reading] = result;
  kept.latest = reading;
  return { ...step, nodes: [reading.whole], placings: placingsOf(reading.parts, reading.lines) };
}
