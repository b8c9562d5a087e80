// What is typed in a cell of a grid is text. Where wikitext would take it for a bar, a sign or padding, it is written in
// another form, and it gets its own form back as soon as that is safe: `<` is `&#60;` until it becomes `<5`.

import { invertedEffects } from "@codemirror/commands";
import { MapMode, StateEffect, Transaction, type EditorState, type Extension } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { closest, is } from "../../../syntax/roles.js";
import { isUnclosed, treeAround } from "../../language/language.js";
import type { Span } from "../../language/lines.js";
import { stateAfter } from "../../language/place.js";
import { covers } from "../formatting/pieces.js";
import { cellAround } from "../paste/in-cell.js";
import { typingField } from "../typing/composition.js";
import type { TypingRule } from "../typing/rules.js";
import { readCell } from "./cell-text.js";
import { showsAsGrid, textInGrid } from "./in-grid.js";
import { editsAmongGrids } from "./own-cell.js";
import { nodeInGridAt } from "./shown-cells.js";

type Fix = Span & { readonly insert: string };

const BAR = "&#124;";

/** Stands for a space at the edge of a cell's text, where a plain one would align the cell. */
const HELD_SPACE = "\u00a0";

const holdSpace = StateEffect.define<number>({
  map: (pos, changes) => (changes.empty ? pos : (changes.mapPos(pos, 1, MapMode.TrackAfter) ?? undefined)),
});

/** Where we have written `HELD_SPACE`. One that the writer typed is left alone. */
const heldSpaces = typingField<readonly number[]>([], (old, { changes, effects, newDoc }) => {
  const kept = old.flatMap((pos) => changes.mapPos(pos, 1, MapMode.TrackAfter) ?? []);
  const added = effects.flatMap((effect) => (effect.is(holdSpace) ? effect.value : []));
  return [...new Set([...kept, ...added])].filter((pos) => newDoc.sliceString(pos, pos + 1) === HELD_SPACE);
});

/** Remembers the held spaces, through undo too. */
export const spacesHeld: Extension = [
  heldSpaces,
  invertedEffects.of(({ startState, docChanged }) =>
    docChanged ? startState.field(heldSpaces).map((pos) => holdSpace.of(pos)) : [],
  ),
];

/** Whether the start of `text` would be read as a sign, between this lead and this padding. */
function readsAsSign(lead: string, text: string, padding: string): boolean {
  const [meant, read] = [`${lead}x`, lead + text + padding].map(readCell);
  const isSpan = /^[~<>]$/.test(lead + text + padding);
  return !!text && (isSpan || meant.vertical !== read.vertical || meant.isHeader !== read.isHeader);
}

const fixesFor = (text: string, start: number, pattern: RegExp, insert: string): Fix[] =>
  [...text.matchAll(pattern)].map(({ index, 0: found }) => ({
    from: start + index,
    to: start + index + found.length,
    insert,
  }));

/** Escapes each bar that would end the cell, and brings back one that has come to lie in a link or in code. */
function barFixes({ startState, changes, state }: Transaction, span: Span, text: string): Fix[] {
  const nodeAt = (each: EditorState, pos: number): SyntaxNode => treeAround(each, pos).resolve(pos, 1);
  // A line end would hide the row from the parser.
  const breaks = fixesFor(text, span.from, /\n/g, " ");
  const row = breaks.length > 0 ? stateAfter(state, breaks) : state;
  const endsCell = (each: EditorState, pos: number): boolean => is(nodeAt(each, pos).parent, "row");
  const isNowMarkup = ({ from }: Fix): boolean => {
    const markup = closest(nodeAt(row, from), "syntax", "verbatim");
    if (!markup || isUnclosed(markup) || !covers(span, markup)) return false;
    // On the way to `{{a||b}}`, a transclusion is none while it ends with a bar.
    if (row.sliceDoc(markup.from, markup.from + 2) === "{{")
      return !!changes.invertedDesc.touchesRange(markup.from, markup.to);
    const old = changes.invertedDesc.mapPos(from, 1, MapMode.TrackAfter);
    return old !== null && is(nodeAt(startState, old), "character");
  };
  const escapes = fixesFor(text, span.from, /\|/g, BAR).filter(({ from }) => endsCell(row, from));
  const bars = fixesFor(text, span.from, /&#124;/g, "|").filter(isNowMarkup);
  if (bars.length === 0) return escapes;
  const trial = row.update({ changes: bars, filter: false });
  return bars.some(({ from }) => endsCell(trial.state, trial.changes.mapPos(from))) ? escapes : [...escapes, ...bars];
}

/** Escapes a first character that would be a sign, and brings back one that no longer would. */
function signFixes({ startState, changes }: Transaction, node: SyntaxNode, old: Span, span: Span, text: string): Fix[] {
  const [lead, padding] = [startState.sliceDoc(node.from, old.from), startState.sliceDoc(old.to, node.to)];
  // Held spaces may go, so they shield no sign.
  const isSign = (each: string): boolean => readsAsSign(lead, each.trim(), padding);
  const [, spaces = "", escape = "", code, rest] =
    /^(\s*)(&#(33|44|60|62|94|126);)(.*)/.exec(startState.sliceDoc(old.from, old.to)) ?? [];
  const sign = String.fromCharCode(Number(code));
  const from = changes.mapPos(old.from + spaces.length, 1);
  const wasOurs = !!escape && isSign(sign + rest) && text.startsWith(escape, from - span.from);
  const plain = wasOurs ? text.slice(0, from - span.from) + sign + text.slice(from - span.from + escape.length) : text;
  const first = span.from + plain.search(/\S/);
  if (wasOurs && first === from && isSign(plain)) return [];
  return [
    ...(wasOurs ? [{ from, to: from + escape.length, insert: sign }] : []),
    ...(isSign(plain) ? [{ from: first, to: first + 1, insert: `&#${plain.trim().charCodeAt(0)};` }] : []),
  ];
}

/** Rewrites what an edit has left in a cell, so that the cell keeps its bars, its kind and its alignment. */
export const keepAsText: TypingRule = (transaction) => {
  // A paste has escaped its bars and signs, but its spaces are as typed ones are.
  const isPaste = transaction.isUserEvent("input.paste") && transaction.startState.facet(showsAsGrid).length > 0;
  if (!isPaste && !editsAmongGrids(transaction)) return null;
  const { startState: state, changes, newDoc } = transaction;
  const fixes: Fix[] = [];
  let done = -1;
  changes.iterChangedRanges((from, to) => {
    const node = from > done && nodeInGridAt(state, from);
    const old = node && !is(node, "cellSpan") && textInGrid(state, node);
    if (!node || !old || !covers(old, { from, to })) return;
    done = old.to;
    const span = { from: changes.mapPos(old.from, -1), to: changes.mapPos(old.to, 1) };
    const text = newDoc.sliceString(span.from, span.to);
    if (isPaste && text.includes("|") && !cellAround(transaction.state, span)) return;
    fixes.push(...fixesFor(text, span.from, /\n/g, "<br>"));
    if (!is(node, "cell")) return;
    fixes.push(...fixesFor(text, span.from, /(?<=^ *) | (?= *$)/g, HELD_SPACE));
    if (isPaste) return;
    fixes.push(...signFixes(transaction, node, old, span, text));
    if (/\||&#124;/.test(text)) fixes.push(...barFixes(transaction, span, text));
  });
  if (fixes.length === 0) return null;
  const fixing = transaction.state.changes(fixes);
  const held = fixes.filter(({ insert }) => insert === HELD_SPACE);
  const effects = held.map(({ to }) => holdSpace.of(fixing.mapPos(to, -1) - 1));
  return [transaction, { changes: fixing, effects, sequential: true }];
};

/** Makes a held space a plain one once it has text on both sides, and drops it once the cursor has left its cell. */
export const settleSpaces: TypingRule = (transaction) => {
  const { startState, newDoc, newSelection, docChanged, selection, effects } = transaction;
  const hasSome = startState.field(heldSpaces).length > 0 || effects.some((effect) => effect.is(holdSpace));
  if (!hasSome || !(docChanged || selection)) return null;
  const held = transaction.state.field(heldSpaces);
  const changes = held.flatMap((from) => {
    const line = newDoc.lineAt(from);
    const [before, after] = [newDoc.sliceString(line.from, from), newDoc.sliceString(from, line.to)];
    if (!/^\s*\|/.test(after) && !/\|[\^,]? *!?\u00a0*$/.test(before)) return { from, to: from + 1, insert: " " };
    const isInCell = ({ head }: { head: number }): boolean =>
      newDoc.lineAt(head).from === line.from &&
      !/\|/.test(newDoc.sliceString(Math.min(head, from), Math.max(head, from)));
    return newSelection.ranges.some(isInCell) ? [] : { from, to: from + 1 };
  });
  if (changes.length === 0) return null;
  // A move of the cursor is nothing to undo.
  const annotations = docChanged ? [] : Transaction.addToHistory.of(false);
  return [transaction, { changes, annotations, sequential: true }];
};
