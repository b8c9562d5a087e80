// Fits pasted wikitext to its place, so that it stays in its item, indent or cell, and what is below stays as it is.

import type { ChangeSet, EditorState } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { ITEM_SIGN, isStep, listKinds, withoutDash } from "../../../markup/lists.js";
import { parser } from "../../../syntax/parser.js";
import { childrenWith, is } from "../../../syntax/roles.js";
import type { Item } from "../../language/item.js";
import { childrenOf, configuredRules, isUnclosed } from "../../language/language.js";
import { indentationOf, isBlankLine, textStartOf, type Span } from "../../language/lines.js";
import { marginOfGap, nodeStartingAt, opensBlocks, placeAt, stateAfter, type Place } from "../../language/place.js";
import { lines } from "../edit.js";
import { BLOCK_HOLDER } from "../lists/block-holder.js";
import { cellAround } from "./in-cell.js";
import { extendedRules } from "../../../markup/rule-names.js";

/** Text to put in the place of a stretch. */
export interface Insertion extends Span {
  readonly text: string;
  /** What is added after the cursor. */
  readonly after?: string;
}

/** The changes that make an insertion. */
export const changesOf = (state: EditorState, { from, to, text, after = "" }: Insertion): ChangeSet =>
  state.changes({ from, to, insert: lines(text + after) });

/** One insertion that does the work of two. The first made `edited`, by putting `length` characters in the place of `span`. */
export function withEarlierEdit(edited: EditorState, insertion: Insertion, span: Span, length: number): Insertion {
  const [from, end] = [Math.min(span.from, insertion.from), Math.max(span.from + length, insertion.to)];
  return {
    from,
    to: end - length + span.to - span.from,
    text: edited.sliceDoc(from, insertion.from) + insertion.text,
    after: (insertion.after ?? "") + edited.sliceDoc(insertion.to, end),
  };
}

/** Empty lines stay empty, but for the last, which the cursor or the rest of the old line will stand on. */
export function indented(text: string, margin: string): string {
  return text.replace(/\n(?![ \t]*\n)/g, () => `\n${margin}`);
}

/** Whether each line that has text starts with `margin`. */
export const hasMargin = (texts: readonly string[], margin: string): boolean =>
  texts.every((line) => line.startsWith(margin) || !line.trim());

/** Whether a block counts only on lines of its own, as plain text does not. */
const isBlock = (node?: SyntaxNode): boolean => !!node && !is(node, "paragraph", "indent");

const STARTS_AS_ITEM = new RegExp(`^${ITEM_SIGN}+ `);

/** The rules of a place, as a configuration names them, for reading a text by itself. */
export function rulesInForce({ state, rules }: Place): string[] {
  const switches = [...extendedRules, "custom" as const].map((name) => (rules.on[name] ? name : `-${name}`));
  return [...state.facet(configuredRules).filter((name) => !/extended|custom/.test(name)), ...switches];
}

const blocksOf = (text: string, place: Place): SyntaxNode[] =>
  childrenWith(parser.configure({ rules: rulesInForce(place) }).parse(`${text}\n`).topNode, "block");

/** The marker that a pasted row gets at an item's depth. Among siblings it takes their kind. */
function markerAt(item: Item, pasted: string): string {
  const hasSiblings = item.sharesList(item.previous) || item.sharesList(item.next);
  const own = item.marker.slice(-1);
  const isJoined =
    listKinds(own) === listKinds(pasted[0]) ? own === "-" : hasSiblings && isStep(own) && isStep(pasted[0]);
  const marker = item.marker.slice(0, -1) + (isJoined ? own : pasted[0]) + pasted.slice(1);
  return marker.length > 1 ? withoutDash(marker) : marker;
}

function fitList(state: EditorState, { from, to, text }: Insertion, list: SyntaxNode, item: Item): Insertion {
  const ownIndentation = text.slice(0, list.from).replace(/^[^]*\n/, "");
  let rows = "";
  let done = list.from;
  for (const { firstChild: mark } of childrenOf(list)) {
    if (!mark) continue;
    const marker = markerAt(item, text.slice(mark.from, mark.to));
    rows += text.slice(done, mark.from) + marker + (marker === "-" && text[mark.to] !== " " ? " " : "");
    done = mark.to;
  }
  rows = (rows + text.slice(done)).replace(/\n+$/, "").replaceAll(`\n${ownIndentation}`, "\n");
  const hasRest = state.doc.lineAt(to).to > to;
  // Text after the cursor keeps a marker of its own, which a paragraph below the pasted list would swallow.
  const newLine = `${text.slice(list.to).trim() ? "\n" : ""}\n${item.indentation}`;
  const isAtStart = from <= item.textFrom;
  const marker = isAtStart ? state.sliceDoc(item.markFrom, from) : item.marker + item.spacing;
  const after = hasRest ? newLine + marker : "";
  if (isAtStart) return { from: item.markFrom, to, text: indented(rows, item.indentation), after };
  return { from, to, text: indented(`\n${rows}`, item.indentation), after };
}

/** Some lines as the text of one cell. */
export const onOneLine = (text: string): string => text.replace(/^\n+|\n+$/g, "").replace(/[ \t]*\n[ \t]*/g, "<br>");

/** Whether one line looks like a row. With a single cell, as in `|x|`, it may as well be a formula. */
export const isLikeRow = (text: string): boolean => /^\|.*[^|].*\|[fh]?$/.test(text) && text.split("|").length > 3;

/** A line end would cut the row in two. Whole rows go below it instead. */
function fitInRow(state: EditorState, insertion: Insertion, margin: string, blocks: SyntaxNode[]): Insertion {
  const text = insertion.text.replace(/^\n+|\n+$/g, "");
  const line = state.doc.lineAt(insertion.to);
  const end = line.to;
  const isEmptyRow = /^[\s|]+$/.test(line.text) && is(blocks[0], "table");
  if (isEmptyRow) return { from: textStartOf(line), to: end, text: indented(text, margin) };
  const holdsBars = state.sliceDoc(insertion.from, insertion.to).includes("|") && !cellAround(state, insertion);
  if (is(blocks[0], "table") && !holdsBars) {
    // A `~` joins the cell above it, so no row may come between the two.
    let above = line;
    while (above.to < state.doc.length && /^\s*(\|.*)?\|~\|/.test(state.doc.line(above.number + 1).text))
      above = state.doc.line(above.number + 1);
    return { from: above.to, to: above.to, text: indented(`\n${text}`, margin) };
  }
  if (insertion.from === end)
    return { from: end, to: end, text: indented(`\n${insertion.text.replace(/^\n/, "")}`, margin) };
  return { ...insertion, text: onOneLine(text) };
}

/** Under `contain`, an empty line or an item ends inline code, whose closer then opens more. Such text goes in as one line. */
function keepCodeWhole(state: EditorState, given: Insertion, fitted: Insertion): Insertion {
  const { from, to, text } = given;
  const code = /^[^`]*\n[^`]*$/.test(text) && placeAt(state, from).nodes.find((node) => is(node, "inlineCode"));
  if (!code || isUnclosed(code) || to >= code.to) return fitted;
  const changes = changesOf(state, fitted);
  const after = nodeStartingAt(stateAfter(state, changes), code.from, "inlineCode");
  return after?.to === changes.mapPos(code.to) ? fitted : { from, to, text: text.replace(/\s*\n\s*/g, " ") };
}

/** What to insert for pasted text. `state` has the text before the paste. */
export const fit = (state: EditorState, insertion: Insertion): Insertion =>
  keepCodeWhole(state, insertion, fitLines(state, insertion));

function fitLines(state: EditorState, insertion: Insertion): Insertion {
  const { from, to, text } = insertion;
  const line = state.doc.lineAt(from);
  const hasLines = text.includes("\n") || (isLikeRow(text) && !!cellAround(state, insertion));
  if (!hasLines && !STARTS_AS_ITEM.test(text) && !isBlankLine(line) && from >= textStartOf(line)) return insertion;

  const place = placeAt(state, from);
  const { item, margin } = place;
  // Lines that bring their own indentation to the start of a line are where the writer wants them.
  const isIndented = /^[ \t]/.test(text) && (place.kind === "prose" || hasMargin(text.split("\n"), margin));
  if (from === line.from && isIndented) return insertion;
  if (to <= line.to && !text.startsWith("\n") && opensBlocks(state, line))
    return { from: line.from, to: line.to, text: indented(`\n${text}`, margin) };
  const gap = to <= line.to ? marginOfGap(state, from) : "";
  if (gap.length > line.length) return { from: line.from, to: line.to, text: indented(`\n${text}`, gap).slice(1) };
  const isInRow = place.containers.some(({ kind }) => kind === "row") && to <= line.to;
  const blocks = place.kind === "prose" && (item || isInRow) ? blocksOf(text, place) : [];
  const isInText = from > textStartOf(line);
  if (item && isInText && is(blocks[0], "list") && (hasLines || (item.isEmpty && from >= item.textFrom)))
    return fitList(state, insertion, blocks[0], item);
  const isInMargin = isBlankLine(line) ? place.containers[0]?.kind === "block" : from < textStartOf(line);
  if (!hasLines && !isInMargin) return insertion;
  if (isInRow) return fitInRow(state, insertion, margin, blocks);
  // Without its own lines, a fence is inline code that swallows the items below.
  const isInLine = item && isInText && !margin && isBlock(blocks[0]) && !is(blocks[0], "list");
  if (isInLine)
    return { from, to, text: BLOCK_HOLDER.opener + text.replace(/^\n+|\n+$/g, ""), after: BLOCK_HOLDER.closer };
  if (!margin) return insertion;

  // A block counts only on lines of its own.
  const above = isInText && isBlock(blocks[0]) && !text.startsWith("\n") ? "\n" : "";
  const hasRest = state.sliceDoc(to, state.doc.lineAt(to).to).trim() !== "";
  const after = hasRest && isBlock(blocks.at(-1)) && !text.endsWith("\n") ? `\n${margin}` : "";
  if (isInText || from - line.from >= margin.length) return { from, to, text: indented(above + text, margin), after };
  const old = Math.min(margin.length, indentationOf(line).length);
  return { from: line.from, to: Math.max(to, line.from + old), text: indented(`\n${text}`, margin).slice(1), after };
}
