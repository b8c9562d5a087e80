// The constructs that have an opener and a closer: styles, links, tags, calls, comments, fences and quotes.

import type { EditorState } from "@codemirror/state";
import type { SyntaxNode, Tree } from "@lezer/common";
import { covers } from "../../editor/commands/formatting/pieces.js";
import { ancestry, childrenOf, isEmptyElement, textOf, treeAround } from "../../editor/language/language.js";
import { textStartOf, type Span } from "../../editor/language/lines.js";
import { isStyle, styleContent } from "../../editor/language/styles.js";
import { insideQuotes } from "../../syntax/filter.js";
import { childWith, childrenWith, is, shownChild } from "../../syntax/roles.js";

/** A construct whose opener lies between `from` and its content, and whose closer between that and `to`. */
export interface Pair extends Span {
  /** For a link this is the label, so the target belongs to the closer. */
  readonly content: Span;
  /** A `style` only changes how its text looks or where it links, so it can be split in two, and is of no use when empty. */
  readonly kind: "style" | "inline" | "block";
  /** What to write to open and close it elsewhere. For a block, these include the line ends around it. */
  readonly opener: string;
  readonly closer: string;
  /** The content of a `bare` link, such as `[[Harbour]]`, is its target too. Its `closer` is `|Harbour]]`. */
  readonly link?: "bare" | "labelled";
}

/** Tags that only change how their text looks, beside those that the style keys write, which `isStyle` knows. */
const OTHER_STYLE_TAG = /^<(b|i|mark)>$/;

/** A longer run of white space is not part of a block's marks. */
const MAX_SPACE = 100;

const spaceBefore = ({ doc }: EditorState, pos: number): string =>
  /\s*$/.exec(doc.sliceString(Math.max(0, pos - MAX_SPACE), pos))?.[0] ?? "";

const spaceAfter = ({ doc }: EditorState, pos: number): string =>
  /^\s*/.exec(doc.sliceString(pos, pos + MAX_SPACE))?.[0] ?? "";

/** A block's content is without the line ends next to its marks. The language or classes after a fence belong to that. */
function blockContent(state: EditorState, first: SyntaxNode, last: SyntaxNode): Span {
  const { doc } = state;
  const start = is(first.parent, "fenced") ? doc.lineAt(first.from).to : first.to;
  const from = Math.min(last.from, start + spaceAfter(state, start).lastIndexOf("\n") + 1);
  const isOnOwnLine = textStartOf(doc.lineAt(last.from)) >= last.from;
  return { from, to: Math.max(from, last.from - (isOnOwnLine ? spaceBefore(state, last.from).length : 0)) };
}

/** What a call or an empty widget shows is in its quoted values. The one at `pos` is its content, and all else its marks. */
function valueAt(state: EditorState, call: SyntaxNode, pos: number): Span {
  const values = childrenOf(call).flatMap((child) => childWith(child, "string") ?? []);
  const value = values.findLast(({ from }) => from <= pos) ?? values[0];
  return value ? insideQuotes(value, (from, to) => state.doc.sliceString(from, to)) : { from: call.to, to: call.to };
}

const holdsBlocks = (node: SyntaxNode): boolean =>
  node.type.isTop || !is(node, "holdsText") || !!childWith(node, "paragraph");

/** A comment has one type, whether it stands in a text or between blocks. */
const standsAlone = (node: SyntaxNode): boolean =>
  is(node, "comment") ? !!node.parent && holdsBlocks(node.parent) : is(node, "block");
const isBlock = (node: SyntaxNode): boolean => standsAlone(node) || childrenWith(node, "block").some(standsAlone);

/** What lies between a node's marks. It is null unless the node has both. */
function contentOf(state: EditorState, node: SyntaxNode, pos: number): Span | null {
  const { name, from, firstChild: first, lastChild } = node;
  if (is(node, "comment")) return /^<!--.*-->$/s.test(textOf(state, node)) ? { from: from + 4, to: node.to - 3 } : null;
  if (name === "MacroCall") return valueAt(state, node, pos);
  if (first && isEmptyElement(node)) return valueAt(state, first, pos);
  // A quote's closer may be followed by classes and a citation.
  const last = is(lastChild, "line", "styling") ? lastChild?.prevSibling : lastChild;
  if (!first || !last || last.from <= from || first.to === from || !is(last, "closer")) return null;
  if (is(node, "link")) return shownChild(node);
  if (name === "Image") return node.getChild("ImageSource");
  if (is(node, "emphasis")) return styleContent(state, node);
  return isBlock(node) ? blockContent(state, first, last) : { from: first.to, to: last.from };
}

function pairOf(state: EditorState, node: SyntaxNode, pos: number): Pair | null {
  const content = is(node, "root", "definition") ? null : contentOf(state, node, pos);
  if (!content) return null;
  const { from, to } = node;
  const [opener, closer] = [state.doc.sliceString(from, content.from), state.doc.sliceString(content.to, to)];
  const pair = { from, to, content: { from: content.from, to: content.to }, opener, closer };
  if (isBlock(node))
    return {
      ...pair,
      kind: "block",
      opener: spaceBefore(state, from) + opener,
      closer: closer + spaceAfter(state, to),
    };
  if (!is(node, "link") && !isStyle(state, node) && !OTHER_STYLE_TAG.test(opener)) return { ...pair, kind: "inline" };
  // With nothing in it, `''''` is two stray marks.
  if (content.from >= content.to) return null;
  if (!is(node, "link")) return { ...pair, kind: "style" };
  if (node.getChild("LinkText")) return { ...pair, kind: "style", link: "labelled" };
  return { ...pair, kind: "style", closer: `|${state.doc.sliceString(content.from, content.to)}]]`, link: "bare" };
}

/** What `pairsWith` has found, by position. One replacement asks about the same few positions many times. */
const known = new WeakMap<Tree, Map<number, readonly Pair[]>>();

/** The pairs that the character at `pos` is part of, outermost first. If it is in a mark, that mark's pair is the last. */
function pairsWith(state: EditorState, pos: number): readonly Pair[] {
  const tree = treeAround(state, pos);
  const byPos = known.get(tree) ?? new Map<number, readonly Pair[]>();
  const found = byPos.get(pos);
  if (found) return found;
  const pairs: Pair[] = [];
  known.set(tree, byPos.set(pos, pairs));
  for (const node of ancestry(tree.resolve(pos, 1)).reverse()) {
    const pair = pairOf(state, node, pos);
    if (pair) pairs.push(pair);
    // A mark or a fence may hold nodes, but none that pair up with the text outside.
    if (pair && (pos < pair.content.from || pos >= pair.content.to || childWith(node, "codeText"))) break;
  }
  return pairs;
}

/** The pairs that are open at `pos`, outermost first. */
export const pairsAround = (state: EditorState, pos: number): Pair[] =>
  pairsWith(state, pos).filter(({ content }) => content.from <= pos && pos <= content.to);

/** The opener or closer that the character at `pos` is in, or null. */
export function markAt(state: EditorState, pos: number): (Span & { pair: Pair; isOpener: boolean }) | null {
  const pair = pos >= 0 && pos < state.doc.length ? pairsWith(state, pos).at(-1) : undefined;
  if (!pair) return null;
  if (pos < pair.content.from) return { from: pair.from, to: pair.content.from, pair, isOpener: true };
  return pos >= pair.content.to ? { from: pair.content.to, to: pair.to, pair, isOpener: false } : null;
}

/**
 * A stretch without the marks at its ends, or null if nothing else is in it. A call or a block that is wholly in the
 * stretch counts as text, unless `goes` says which marks to leave out.
 */
export function withoutEdgeMarks(
  state: EditorState,
  span: Span,
  goes = (pair: Pair): boolean => pair.kind === "style" || !covers(span, pair),
): Span | null {
  let { from, to } = span;
  for (let mark; from < to && (mark = markAt(state, from)) && goes(mark.pair);)
    from = mark.to < mark.pair.to || mark.pair.kind !== "block" ? mark.to : mark.to + spaceAfter(state, mark.to).length;
  for (let mark; from < to && (mark = markAt(state, to - 1)) && goes(mark.pair);)
    to = mark.isOpener ? mark.to - mark.pair.opener.length : mark.from;
  return from < to ? { from, to } : null;
}

/** A stretch with the marks that directly enclose its ends, for as long as their pairs pass a test. */
export function withEdgeMarks(state: EditorState, { from, to }: Span, applies: (pair: Pair) => boolean): Span {
  for (const pair of pairsAround(state, from).reverse())
    if (pair.content.from === from && applies(pair)) from = pair.from;
  for (const pair of pairsAround(state, to).reverse()) if (pair.content.to === to && applies(pair)) to = pair.to;
  return { from, to };
}

/** How many pairs two stacks start with alike. Two styles with the same marks count as one. */
export function sharedDepth(a: readonly Pair[], b: readonly Pair[]): number {
  const isSame = (one: Pair, other?: Pair): boolean =>
    one.from === other?.from || (one.kind === "style" && one.opener === other?.opener && one.closer === other.closer);
  const depth = a.findIndex((pair, index) => !isSame(pair, b[index]));
  return depth < 0 ? a.length : depth;
}

/** The marks that lead from a place where `before` are open to one where `after` are. */
export function marksBetween(before: readonly Pair[], after: readonly Pair[]): string {
  const depth = sharedDepth(before, after);
  const closers = before.slice(depth).map(({ closer }) => closer);
  const openers = after.slice(depth).map(({ opener }) => opener);
  // Between two blocks, the closer and the opener would each bring the same empty line.
  const [closing, opening] = [closers.reverse().join(""), openers.join("")];
  return closing + (closing.endsWith("\n") ? opening.replace(/^\s*\n/, "") : opening);
}
