// Bold and the other inline styles. Each character has a set of styles, and a key adds one to those that are selected,
// or removes it if they all have it.

import {
  ChangeSet,
  EditorSelection,
  type EditorState,
  type SelectionRange,
  type StateCommand,
} from "@codemirror/state";
import { childWith, is } from "../../../syntax/roles.js";
import { styleByTag, type Style } from "../../../syntax/styles.js";
import { isEditableWikitext } from "../../language/language.js";
import { hasText, type Span } from "../../language/lines.js";
import { blockStartingAt, placeAt, stateAfter, type Place } from "../../language/place.js";
import { isAtom, styleContent, styleOf } from "../../language/styles.js";
import { commit } from "../edit.js";
import { emptyLinesFor, mapStarts, startBelow, type Start } from "../keep-apart.js";
import { showNotice } from "../notice.js";
import { selectedRectangle, textsIn } from "../tables/shown-cells.js";
import { withClearCloser } from "./fused-closer.js";
import { overlap, stretchesOver, type Piece } from "./pieces.js";
import { hasStyle, restyle } from "./restyle.js";
import { isInEmptyCode, standInFor } from "./stand-in.js";
import { Draft, settle } from "./write-pieces.js";

/** The word of plain text that `pos` is inside. An apostrophe between two letters is part of it. */
function wordAround({ state, tree }: Place, pos: number): Span | null {
  const holder = tree.resolve(pos);
  if (!is(holder, "holdsText")) return null;
  const line = state.doc.lineAt(pos);
  const start = Math.max(line.from, holder.childBefore(pos)?.to ?? holder.from);
  const text = state.sliceDoc(start, Math.min(line.to, holder.childAfter(pos)?.from ?? holder.to));
  for (const { index, 0: word } of text.matchAll(/[\p{L}\p{M}\p{N}_]+(['’][\p{L}\p{M}\p{N}_]+)*/gu)) {
    const [from, to] = [start + index, start + index + word.length];
    if (from < pos && pos < to) return { from, to };
  }
  return null;
}

/** The word, link or code that a cursor is inside. Where that has the style, all the text between the style's marks. */
function subjectAt(place: Place, pos: number, style: Style): Span | null {
  const { state, nodes } = place;
  const code = nodes.find((node) => is(node, "inlineCode"));
  const content = code && styleContent(state, code);
  const isInCode = content && content.from < pos && pos < content.to;
  const word = nodes.findLast(isAtom) ?? (isInCode ? content : wordAround(place, pos));
  const styled = word && nodes.find((node) => styleOf(state, node) === style);
  return styled && !childWith(styled, "block") ? styled : word;
}

/** What a key is about at one range: a span of the text, a letter to insert, or nothing. */
type Target = { span: Span } | { letter: { from: number; insert: string } } | "declines" | "stays";

function targetOf(state: EditorState, range: SelectionRange, style: Style): Target {
  if (!range.empty) return { span: range };
  const place = placeAt(state, range.head);
  const isEmptyCode = isInEmptyCode(state, range.head);
  const span = !isEmptyCode && state.doc.lineAt(range.head).text.trim() && subjectAt(place, range.head, style);
  if (span) return { span };
  if (place.kind !== "prose" && !isEmptyCode && !place.nodes.some((node) => is(node, "inlineCode"))) return "declines";
  const letter = standInFor(state, range.head);
  return letter ? { letter } : "stays";
}

/** The blocks that have to start where they do once there is text at `pos`. On an empty line above text, that is a paragraph. */
function startsAround(state: EditorState, pos: number, changes: ChangeSet): Start[] {
  const line = state.doc.lineAt(pos);
  const below = mapStarts(startBelow(state, blockStartingAt(state, pos)?.to ?? pos), changes);
  const isBetweenBlocks = line.length === 0 && hasText(state, line.number + 1);
  return isBetweenBlocks ? [{ pos: changes.mapPos(pos, -1), kind: "paragraph" }, ...below] : below;
}

/** As core's toolbar leaves it: around the selected text and its new marks. */
function selecting(span: Span, shown: readonly Piece[], changes: ChangeSet): Span | null {
  const own = shown.filter((piece) => overlap(span, piece)).sort((a, b) => a.from - b.from);
  if (own.length === 0) return null;
  const [first, last] = [own[0], own[own.length - 1]];
  const from = Math.min(first.from, ...first.pairs.map((pair) => pair.from).filter((pos) => pos >= span.from));
  const to = Math.max(last.to, ...last.pairs.map((pair) => pair.to).filter((pos) => pos <= span.to));
  return { from: changes.mapPos(from, -1), to: changes.mapPos(to, 1) };
}

const ENDS_ADDRESS = /^(<\/.*|''|~~|\^\^|,,)$/;

function toggling(style: Style): StateCommand {
  return withClearCloser((target) => {
    const { state } = target;
    const { main, mainIndex } = state.selection;
    const rectangle = selectedRectangle(state);
    const cells = rectangle && textsIn(state, rectangle).filter(({ from, to }) => from < to);
    const ranges = cells?.map(({ from, to }) => EditorSelection.range(from, to)) ?? state.selection.ranges;
    if (!isEditableWikitext(state) || !placeAt(state, main.head).rules.on[style.rule]) return false;
    const targets = ranges.map((range) => targetOf(state, range, style));
    const letters = targets.map((each) => (typeof each === "object" && "letter" in each ? each.letter : null));
    const standIns = [...new Map(letters.flatMap((letter) => (letter ? [[letter.from, letter]] : []))).values()];
    const typing = state.changes(standIns);
    const typed = typing.empty ? state : stateAfter(state, typing);
    const letterAt = (pos: number): Span => ({ from: typing.mapPos(pos, 1) - 1, to: typing.mapPos(pos, 1) });
    const subjects = targets.map((each): Span | null => {
      if (typeof each === "string") return null;
      if ("letter" in each) return letterAt(each.letter.from);
      return { from: typing.mapPos(each.span.from, 1), to: typing.mapPos(each.span.to, -1) };
    });

    const spans = subjects.filter((span) => span !== null);
    const isShown = (piece: Piece): boolean =>
      (piece.kind === "text" || piece.kind === "atom") && spans.some((span) => overlap(span, piece));
    const stretches = spans.length > 0 ? stretchesOver(typed, spans).filter(({ pieces }) => pieces.some(isShown)) : [];
    const shown = stretches.flatMap(({ pieces }) => pieces.filter(isShown));
    if (shown.length === 0) return !!rectangle || targets.includes("stays");
    const isAdding = !shown.every((piece) => hasStyle(piece, style));
    const drafts = stretches.map((each) => new Draft(typed, each, restyle(each, spans, style, isAdding)));
    if (!settle(typed, drafts))
      return showNotice(target, state.phrase("The markup around this text would take the style's marks for its own."));

    const marks = typed.changes(drafts.map((draft) => draft.changes));
    const marked = typing.compose(marks);
    const starts = standIns.flatMap(({ from }) => startsAround(state, from, marked));
    const styling = starts.length > 0 ? marks.compose(emptyLinesFor(state, marked, starts)) : marks;
    const placeOf = ({ from }: Span): number => styling.mapPos(from, 1);
    const styled = styling.apply(typed.doc);
    const removal = ChangeSet.of(
      standIns.map(({ from, insert }) => {
        const letter = { from: placeOf(letterAt(from)), to: styling.mapPos(letterAt(from).to, -1) };
        // The space that kept the letter out of an address is not needed before a closer that does the same.
        const space = styling.mapPos(letterAt(from).from - 1, 1);
        const closes = !isAdding && insert === " x" && ENDS_ADDRESS.test(styled.sliceString(space + 1, letter.from));
        return closes && state.sliceDoc(from - 1, from).trim() ? [{ from: space, to: space + 1 }, letter] : letter;
      }),
      styling.newLength,
    );
    const changes = typing.compose(styling).compose(removal);
    if (rectangle) return commit(target, "input.format", { changes });
    const selection = ranges.map((range, index) => {
      const subject = subjects[index];
      if (subject && letters[index]) return EditorSelection.cursor(removal.mapPos(placeOf(subject)));
      const span = subject && !range.empty && selecting(subject, shown, styling);
      if (!span) return range.map(changes);
      const [from, to] = [removal.mapPos(span.from), removal.mapPos(span.to)];
      return range.head < range.anchor ? EditorSelection.range(to, from) : EditorSelection.range(from, to);
    });
    return commit(target, "input.format", { changes, selection: EditorSelection.create(selection, mainIndex) });
  });
}

/**
 * Makes the selection bold, block by block and cell by cell, or plain again if it all is bold. A cursor inside a word
 * takes the word, or all the bold text that the word is in. Any other cursor switches bold for what is typed next.
 * It declines in a code block and in tags.
 */
export const toggleBold = toggling(styleByTag.strong);
/** As `toggleBold`, with `//`. */
export const toggleItalic = toggling(styleByTag.em);
/** As `toggleBold`, with `__`. */
export const toggleUnderline = toggling(styleByTag.u);
/** As `toggleBold`, with `~~`. */
export const toggleStrikethrough = toggling(styleByTag.s);
/** As `toggleBold`, with `^^`. */
export const toggleSuperscript = toggling(styleByTag.sup);
/** As `toggleBold`, with `,,`. */
export const toggleSubscript = toggling(styleByTag.sub);
/** As `toggleBold`, with backticks. */
export const toggleInlineCode = toggling(styleByTag.code);
