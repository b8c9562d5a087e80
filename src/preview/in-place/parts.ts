// The parts that TiddlyWiki draws, because styled source cannot show them. They may replace line ends, so they come from a
// state field. That is mapped through each edit, and only the blocks whose tree has changed are looked at again.

import { language, syntaxTree } from "@codemirror/language";
import { Facet, StateField, type ChangeDesc, type EditorState, type Extension, type Range } from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet } from "@codemirror/view";
import type { SyntaxNode, SyntaxNodeRef, Tree } from "@lezer/common";
import { isSoftBreak } from "../../editor/commands/breaks/soft-break.js";
import { isUnclosed } from "../../editor/language/language.js";
import { indentationOf, type Span } from "../../editor/language/lines.js";
import { is } from "../../syntax/roles.js";
import { grids, shownAs } from "./grid/grids.js";
import { headEndOf } from "./head.js";
import { PartWidget } from "./part-widget.js";
import { revealed } from "./revealed.js";

/** Drawing a longer part would hold up scrolling, so it stays as styled source. */
const MAX_PART_LENGTH = 50_000;

function partFor(state: EditorState, node: SyntaxNode): Range<Decoration> | null {
  const { from, to } = node;
  if (to - from > MAX_PART_LENGTH || isUnclosed(node) || isSoftBreak(state, node)) return null;
  const [first, last] = [state.doc.lineAt(from), state.doc.lineAt(to)];
  const isBlock = is(node, "block");
  const isIndented = isBlock && is(node.parent, "item", "indent");
  const written = state.doc.sliceString(from, to);
  const source = isIndented ? written.replaceAll(`\n${indentationOf(first)}`, "\n") : written;
  const takesLines = from === first.from && to === last.to && (isBlock || first.from < last.from);
  return Decoration.replace({
    widget: new PartWidget(source, isBlock, takesLines),
    block: takesLines,
    inclusive: takesLines,
  }).range(from, to);
}

function partsIn(state: EditorState, tree: Tree, { from, to }: Span): Range<Decoration>[] {
  const parts: Range<Decoration>[] = [];
  const enter = (node: SyntaxNodeRef): boolean => {
    if (node.to <= from || node.from >= to) return false;
    if (!is(node, "drawn")) return !is(node, "pragma", "codeBlock");
    const shown = is(node, "table") ? shownAs(state, node.node) : "drawn";
    if (shown !== "drawn") return shown !== "too long";
    const part = partFor(state, node.node);
    if (part) parts.push(part);
    // What is inside a widget may depend on that widget, so it is never drawn alone.
    return false;
  };
  tree.iterate({ from, to, enter });
  return parts;
}

/** Widens a stretch to the top-level blocks that it touches. */
function wholeBlocks({ topNode }: Tree, { from, to }: Span): Span {
  return {
    from: Math.min(from, topNode.childBefore(from + 1)?.from ?? 0),
    to: Math.max(to, topNode.childAfter(to - 1)?.to ?? to),
  };
}

/** What an edit may have given another reading: from its first block, to the first block after it that is as it was. */
function changedBy(changes: ChangeDesc, old: Tree, tree: Tree): Span {
  let [fromA, toA] = [changes.length, 0];
  changes.iterChangedRanges((from, to) => ([fromA, toA] = [Math.min(fromA, from), to]));
  const was = wholeBlocks(old, { from: fromA, to: toA });
  const span = wholeBlocks(tree, { from: changes.mapPos(was.from, -1), to: changes.mapPos(was.to, 1) });
  const shift = changes.newLength - changes.length;
  for (let next = tree.topNode.childAfter(span.to); next; next = next.nextSibling) {
    const twin = old.topNode.childAfter(next.from - shift);
    if (twin?.type === next.type && twin.from + shift === next.from && twin.to + shift === next.to)
      return { from: span.from, to: next.from };
  }
  return { from: span.from, to: changes.newLength };
}

interface Parts {
  readonly all: DecorationSet;
  /** What has to be looked at again, once the parser has got there or a composition has ended. */
  readonly stale: Span | null;
}

function refreshed(state: EditorState, all: DecorationSet, stale: Span, widen = wholeBlocks): Parts {
  const tree = syntaxTree(state);
  if (!is(tree, "root")) return { all, stale };
  const { from, to: end } = widen(tree, stale);
  // The last block of an unfinished tree may be cut short.
  const to = Math.min(end, tree.length < state.doc.length ? (tree.topNode.lastChild?.from ?? 0) : end);
  if (to < from) return { all, stale };
  const filter = (partFrom: number): boolean => partFrom >= to && to < state.doc.length;
  const fresh = all.update({
    filter: (partFrom, partTo) => filter(partFrom) || partTo <= from,
    filterFrom: from,
    filterTo: to,
    add: partsIn(state, tree, { from, to }),
  });
  return { all: fresh, stale: to < end ? { from: to, to: end } : null };
}

const wholeText = ({ doc }: EditorState): Span => ({ from: 0, to: doc.length });

const parts = StateField.define<Parts>({
  create: (state) => refreshed(state, Decoration.none, wholeText(state)),
  update(old, transaction) {
    const { state, startState, changes, docChanged } = transaction;
    const [was, tree] = [syntaxTree(startState), syntaxTree(state)];
    if (state.facet(language) !== startState.facet(language))
      return refreshed(state, Decoration.none, wholeText(state));
    if (!docChanged && (!old.stale || state.field(revealed).isHeld || (was === tree && !transaction.selection)))
      return old;
    const { editedRow } = state.field(grids);
    if (docChanged && editedRow && !old.stale && !transaction.isUserEvent("input.type.compose"))
      return refreshed(state, old.all.map(changes), editedRow, () => editedRow);
    const spans = [
      ...(old.stale ? [{ from: changes.mapPos(old.stale.from, -1), to: changes.mapPos(old.stale.to, 1) }] : []),
      ...(docChanged ? [changedBy(changes, was, tree)] : []),
      // A pragma can change the reading of all that follows.
      ...(docChanged && changes.touchesRange(0, headEndOf(was)) && headEndOf(was) + headEndOf(tree) > 0
        ? [wholeText(state)]
        : []),
    ];
    const stale = { from: Math.min(...spans.map(({ from }) => from)), to: Math.max(...spans.map(({ to }) => to)) };
    const all = old.all.map(changes);
    return transaction.isUserEvent("input.type.compose") ? { all, stale } : refreshed(state, all, stale);
  },
});

function unrevealedParts(state: EditorState): DecorationSet {
  const { selected, warned } = state.field(revealed);
  const without = (set: DecorationSet, { from, to }: Span): DecorationSet =>
    set.update({ filter: () => false, filterFrom: from, filterTo: to });
  return [...selected, ...warned].reduce(without, state.field(parts).all);
}

const drawn = Facet.define<DecorationSet, DecorationSet>({
  combine: ([first = Decoration.none]) => first,
  enables: (self) => EditorView.decorations.compute([self], (state) => state.facet(self)),
});

/** The parts that are drawn now, which are those that are not revealed. */
export const drawnParts = (state: EditorState): DecorationSet => state.facet(drawn);

/** The drawn parts that touch a stretch. */
export function partsTouching(state: EditorState, from: number, to = from): Span[] {
  const spans: Span[] = [];
  drawnParts(state).between(from, to, (start, end) => void spans.push({ from: start, to: end }));
  return spans;
}

/** Replaces the parts that are not revealed with their rendering. */
export const partsInPlace: Extension = [parts, drawn.compute([parts, revealed], unrevealedParts)];
