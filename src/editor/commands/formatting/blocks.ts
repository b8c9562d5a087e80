// The buttons that put whole lines in a code block or a quote.

import {
  EditorSelection,
  type EditorState,
  type Line,
  type SelectionRange,
  type StateCommand,
} from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { childWith, childrenWith, is, roleOf } from "../../../syntax/roles.js";
import { itemOf } from "../../language/item.js";
import { ancestry, isEditableWikitext, isUnclosed, parsedTree, textOf } from "../../language/language.js";
import { hasText, isBlankLine, linesBetween, shownLineSpan, textStartOf, type Span } from "../../language/lines.js";
import { placeAt } from "../../language/place.js";
import { commit, lines, specOf, type CursorEdit } from "../edit.js";
import { emptyLinesFor, mapStarts, startBelow, type Start } from "../keep-apart.js";
import { BLOCK_HOLDER } from "../lists/block-holder.js";
import { showNotice } from "../notice.js";

interface Wrapper {
  /** Whether a node is such a block. */
  isOwn(node: SyntaxNode): boolean;
  /** The opener and the closer for some lines, which must not close it themselves. Null if they would close any. */
  marksFor(text: string): [opener: string, closer: string] | null;
}

/** Widens lines until they cut through no table, item's block or other construct. Paragraphs and lists can be divided. */
function wholeLines(state: EditorState, first: Line, last: Line): Span {
  const tree = parsedTree(state);
  let [from, to] = [first.from, last.to];
  const starts = ancestry(tree.resolve(textStartOf(first), 1));
  for (const node of [...starts, ...ancestry(tree.resolve(to, -1))]) {
    const holdsBoth =
      node.from < first.from && node.to > last.to && (childWith(node, "block") || is(node, "definition"));
    const isItemOfBoth = is(node, "item") && starts.some((each) => each.from === node.from) && node.to >= last.to;
    if (holdsBoth || isItemOfBoth || is(node, "divisible")) continue;
    if (isUnclosed(node) && node.from < first.from) continue;
    from = Math.min(from, state.doc.lineAt(node.from).from);
    to = Math.max(to, state.doc.lineAt(node.to).to);
  }
  return { from, to };
}

function around({ from, to }: Span, before: string, after: string, start = from): CursorEdit {
  const shift = before.length;
  return {
    changes: [
      { from, insert: lines(before) },
      { from: to, insert: lines(after) },
    ],
    range: EditorSelection.range(start + shift, to + shift),
  };
}

/** The margin of the outermost place that the lines reach. A block with a deeper one would end at the first line that lacks it. */
function commonMargin(state: EditorState, first: Line, to: number): string {
  let { margin } = placeAt(state, textStartOf(first));
  for (let line = first; margin && line.to < to;) {
    line = state.doc.line(line.number + 1);
    if (isBlankLine(line) || line.text.startsWith(margin)) continue;
    const own = placeAt(state, textStartOf(line)).margin;
    if (own.length < margin.length) margin = own;
  }
  return margin;
}

function wrap(state: EditorState, range: SelectionRange, wrapper: Wrapper): CursorEdit | null {
  const [top, bottom] = shownLineSpan(state, range);
  // An empty line has no indentation to tell which item it is in.
  const filled = linesBetween(state, top.from, bottom.from).find((line) => !isBlankLine(line)) ?? top;
  const span = wholeLines(state, filled, bottom);
  const first = state.doc.lineAt(span.from);
  const marks = wrapper.marksFor(state.sliceDoc(span.from, span.to));
  if (!marks) return null;
  const [opener, closer] = marks;
  const holder = placeAt(state, first.to).containers.findLast(
    ({ kind, node }) => kind === "item" && node.from >= first.from,
  );
  const item = itemOf(state, holder?.node);

  // A selection in an item's own text stays in the item. One that takes in its marker wraps the item.
  if (item && range.from >= item.textFrom && span.to <= item.to) {
    const text = { from: item.textFrom, to: span.to };
    const margin = `\n${item.bodyIndentation}`;
    if (placeAt(state, item.textFrom).rules.on.listblocks)
      return around(text, margin + opener + margin, margin + closer);
    return around(text, `${BLOCK_HOLDER.opener}${opener}\n`, `\n${closer}${BLOCK_HOLDER.closer}`);
  }

  const margin = commonMargin(state, first, span.to);
  if (!margin) return around(span, `\n${opener}\n`, `\n${closer}\n`);
  const whole = item ? { from: span.from, to: Math.max(span.to, item.to) } : span;
  const [own, start] = first.text.startsWith(margin) ? ["", whole.from + margin.length] : [margin, whole.from];
  return around(whole, `${margin}${opener}\n${own}`, `\n${margin}${closer}`, start);
}

/** Takes back what `wrap` does to an item's own text: the block's one line goes back behind the marker. */
function backIntoItem(state: EditorState, block: SyntaxNode): CursorEdit | null {
  const [first, last] = [state.doc.lineAt(block.from), state.doc.lineAt(block.to)];
  if (last.number !== first.number + 2 || isUnclosed(block) || block.getChild("Citation") || !block.parent) return null;
  const isHeld = textOf(state, block.parent) === BLOCK_HOLDER.opener + textOf(state, block) + BLOCK_HOLDER.closer;
  const outer = isHeld ? block.parent : block;
  const item = itemOf(state, outer.parent);
  if (!item || state.sliceDoc(item.textFrom, outer.from).trim()) return null;
  const line = state.doc.line(first.number + 1);
  const head = { from: item.textFrom, to: textStartOf(line), insert: item.spacing ? "" : " " };
  const changes = state.changes([head, { from: line.to, to: outer.to }]);
  return { changes, range: EditorSelection.range(changes.mapPos(head.to, 1), changes.mapPos(line.to)) };
}

/** Removes a block's first and last line. A quote's citations are the writer's text, so they stay. */
function unwrap(state: EditorState, block: SyntaxNode): { edit: CursorEdit; starts: Start[] } {
  const inItem = backIntoItem(state, block);
  if (inItem) return { edit: inItem, starts: [] };
  const { doc } = state;
  const [first, last] = [doc.lineAt(block.from), doc.lineAt(block.to)];
  const citationOn = (line: Line): SyntaxNode | undefined =>
    block.getChildren("Citation").find(({ from }) => from >= line.from && from <= line.to);
  // Core's toolbar adds an empty line on each side. One that is not needed goes again.
  const isSpare = (number: number, step: number): boolean =>
    number >= 1 && number <= doc.lines && isBlankLine(doc.line(number)) && !hasText(state, number + step);
  const [top, bottom] = [citationOn(first), citationOn(last)];
  const from = isSpare(first.number - 1, -1) ? doc.line(first.number - 1).from : first.from;
  const to = isSpare(last.number + 1, 1) ? doc.line(last.number + 1).to : last.to;
  const head = top ? { from: block.from, to: top.from } : { from, to: Math.min(doc.length, first.to + 1) };
  const tail = bottom
    ? { from: childrenWith(block, "closer").at(-1)?.from ?? bottom.from, to: bottom.from }
    : { from: Math.max(head.to, last.from - 1), to };
  const isOpen = isUnclosed(block);
  const changes = state.changes([head, isOpen || tail.from > tail.to ? [] : tail]);
  const range = EditorSelection.range(changes.mapPos(head.to), changes.mapPos(isOpen ? block.to : tail.from));
  return { edit: { changes, range }, starts: mapStarts(startBelow(state, block.to), changes) };
}

function toggling(wrapper: Wrapper): StateCommand {
  return (target) => {
    const { state } = target;
    if (!isEditableWikitext(state)) return false;
    const range = state.selection.main;
    const [first, last] = shownLineSpan(state, range);
    const block = ancestry(parsedTree(state).resolve(textStartOf(first), 1)).find(
      (node) => wrapper.isOwn(node) && node.to >= last.from,
    );
    const { edit, starts } = block ? unwrap(state, block) : { edit: wrap(state, range, wrapper), starts: [] };
    if (!edit)
      return showNotice(
        target,
        state.phrase("No code block can hold these lines, because they have both kinds of fence."),
      );
    const emptyLines = emptyLinesFor(state, state.changes(edit.changes), starts);
    return commit(target, "input.format", specOf(edit), { changes: emptyLines });
  };
}

/** Puts the lines of the main selection in a code block that stays in their item, or takes them out of the one that they are in. */
export const toggleCodeBlock = toggling({
  isOwn: (node) => roleOf(node, "closedBy") === "```",
  marksFor(text) {
    if (!/^[ \t]*```$/m.test(text)) return ["```", "```"];
    return /^[ \t]*\$\$\$$/m.test(text) ? null : ["$$$text/plain", "$$$"];
  },
});

/** As `toggleCodeBlock`, with a quote. */
export const toggleQuote = toggling({
  isOwn: (node) => is(node, "quote"),
  marksFor(text) {
    let mark = "<<<";
    while (new RegExp(`^\\s*${mark}(?!<)`, "m").test(text)) mark += "<";
    return [mark, mark];
  },
});
