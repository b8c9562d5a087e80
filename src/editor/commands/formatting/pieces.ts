// Inline text as a flat row of pieces, each with the pairs around it. The marks of styles are no pieces: they are the
// gaps between them, and `write-pieces.ts` writes them anew.

import type { EditorState } from "@codemirror/state";
import type { NodeType, SyntaxNode } from "@lezer/common";
import { childWith, is } from "../../../syntax/roles.js";
import type { Style } from "../../../syntax/styles.js";
import { isUnclosed, isVerbatimElement, parsedTree, textOf } from "../../language/language.js";
import type { Span } from "../../language/lines.js";
import { isAtom, styleContent, styleOf } from "../../language/styles.js";
import { isSoftBreak } from "../breaks/soft-break.js";

/** A style, or else a wrapper such as `<span>…</span>`. A style can be cut in two. A wrapper cannot. */
export interface Pair extends Span {
  readonly style?: Style;
  /** A style's opening mark or tag. A wrapper's tags are pieces. */
  readonly opener: string;
  readonly isUnclosed: boolean;
}

/**
 * Marks can go into `text` and `space`, which may be a line break, and only around an `atom`, such as a link. What is `fixed` is no inline text: a
 * list's marker, a wrapper's tag, or a block.
 */
export interface Piece extends Span {
  readonly kind: "text" | "space" | "atom" | "fixed";
  /** The type of the node that it is, if it is one. */
  readonly type?: NodeType;
  /** Outermost first. */
  readonly pairs: readonly Pair[];
}

/** Part of the text of one paragraph, item, cell or the like, which cuts through no pair. */
export interface Stretch extends Span {
  readonly pieces: readonly Piece[];
}

/** Whether two spans share a character. */
export const overlap = (a: Span, b: Span): boolean => a.from < b.to && b.from < a.to;

/** Whether all of `inner` lies in `outer`. */
export const covers = (outer: Span, inner: Span): boolean => outer.from <= inner.from && inner.to <= outer.to;

/** A text with the white space at each end as a part of its own: ` a b` gives ` ` and `a b`. */
export function splitOffSpaces(text: string): string[] {
  const start = text.length - text.trimStart().length;
  const end = Math.max(start, text.trimEnd().length);
  return [text.slice(0, start), text.slice(start, end), text.slice(end)].filter(Boolean);
}

/** Whether a node is a pair inside a line of text, and holds more of that text. */
function isInlinePair(state: EditorState, node: SyntaxNode): boolean {
  if (is(node, "inlineCode")) return true;
  const isInText = !!node.parent && is(node.parent, "holdsText") && !is(node, "block");
  return (
    isInText && is(node, "holdsText") && !isAtom(node) && !childWith(node, "block") && !isVerbatimElement(state, node)
  );
}

/** How far a stretch looks for white space. */
const LONGEST_WORD = 200;

/** Widens a span to whole words and whole children of `holder`, since a new mark can change how its word is read. */
function widen(state: EditorState, holder: SyntaxNode, span: Span): Span {
  const toChildren = ({ from, to }: Span): Span => ({
    from: Math.min(from, holder.childAfter(from)?.from ?? from),
    to: Math.max(to, holder.childBefore(to)?.to ?? to),
  });
  const { from, to } = toChildren({ from: Math.max(span.from, holder.from), to: Math.min(span.to, holder.to) });
  const before = state.sliceDoc(Math.max(holder.from, from - LONGEST_WORD), from);
  const after = state.sliceDoc(to, Math.min(holder.to, to + LONGEST_WORD));
  return toChildren({ from: from - before.length + before.search(/\S*$/), to: to + after.search(/\s|$/) });
}

function piecesIn(state: EditorState, holder: SyntaxNode, stretch: Span, spans: readonly Span[]): Piece[] {
  const cuts = spans.flatMap(({ from, to }) => [from, to]).sort((a, b) => a - b);
  const pieces: Piece[] = [];
  const addText = (from: number, to: number, pairs: readonly Pair[], parent: SyntaxNode): void => {
    const hasHardBreaks = parent.name === "HardBreaks";
    let pos = from;
    for (const end of [...cuts.filter((cut) => from < cut && cut < to), to]) {
      const text = state.doc.sliceString(pos, end);
      // Between `"""` marks, a line end inside a style is no break.
      for (const part of (hasHardBreaks ? text.split(/(\n)/) : [text]).flatMap(splitOffSpaces)) {
        const kind = hasHardBreaks && part === "\n" ? "fixed" : part.trim() ? "text" : "space";
        pieces.push({ kind, from: pos, to: (pos += part.length), pairs });
      }
    }
  };

  const addContent = (node: SyntaxNode, { from, to }: Span, pairs: readonly Pair[]): void => {
    let pos = from;
    for (let child = node.childAfter(from); child && child.from < to; child = child.nextSibling) {
      if (child.to <= pos || is(child, "codeText")) continue;
      addText(pos, child.from, pairs, node);
      pos = child.to;
      if (isInlinePair(state, child)) addPair(child, pairs);
      else if (child.from < pos) {
        const isBreak = is(child, "softBreak") || isSoftBreak(state, child);
        const kind = isBreak ? "space" : isAtom(child) ? "atom" : "fixed";
        pieces.push({ kind, type: child.type, from: child.from, to: pos, pairs });
      }
    }
    addText(pos, to, pairs, node);
  };

  const addPair = (node: SyntaxNode, around: readonly Pair[]): void => {
    const { from, to } = node;
    const style = styleOf(state, node);
    // Under `contain`, a style that carries on has an empty mark.
    const opener = style ? textOf(state, node.firstChild) || style.mark : "";
    const pairs = [...around, { from, to, style, opener, isUnclosed: isUnclosed(node) }];
    if (style) {
      const count = pieces.length;
      addContent(node, styleContent(state, node), pairs);
      // An empty pair has no piece to carry it, so it goes only if it is selected.
      const isKept = pieces.length === count && from < to && !spans.some((span) => covers(span, node));
      if (isKept) pieces.push({ kind: "fixed", from, to, pairs: around });
      return;
    }
    const start = is(node, "emphasis") ? styleContent(state, node).from : from;
    if (from < start) pieces.push({ kind: "fixed", from, to: start, pairs });
    addContent(node, { from: start, to }, pairs);
  };

  addContent(holder, stretch, []);
  return pieces;
}

const extentOf = (spans: readonly Span[]): Span => ({
  from: Math.min(...spans.map(({ from }) => from)),
  to: Math.max(...spans.map(({ to }) => to)),
});

/** One stretch for each paragraph, item, cell or the like that the spans reach. No text lies across the end of a span. */
export function stretchesOver(state: EditorState, spans: readonly Span[]): Stretch[] {
  const stretches: Stretch[] = [];
  parsedTree(state).iterate({
    ...extentOf(spans),
    enter({ node }) {
      const own = spans.filter((span) => overlap(span, node));
      if (own.length === 0 || isVerbatimElement(state, node) || isAtom(node)) return false;
      if (!is(node, "holdsText") || isInlinePair(state, node)) return true;
      const stretch = widen(state, node, extentOf(own));
      stretches.push({ ...stretch, pieces: piecesIn(state, node, stretch, own) });
      return true;
    },
  });
  return stretches;
}
