// Bold and the other inline styles.

import {
  EditorSelection,
  type ChangeSpec,
  type EditorState,
  type SelectionRange,
  type StateCommand,
} from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import type { RuleName } from "../../../markup/rule-names.js";
import { ancestry, isEditableWikitext, isUnclosed, parsedTree, textOf } from "../../language/language.js";
import { isBlankLine, type Span } from "../../language/lines.js";
import { nodeStartingAt, placeAt, stateAfter } from "../../language/place.js";
import { STYLES, styleContent } from "../../language/styles.js";
import { commit, replace, type CursorEdit } from "../edit.js";
import { emptyPair } from "./empty-pair.js";
import { isAtom, runsIn, type Run } from "./runs.js";

interface Style {
  /** Of its node. */
  readonly name: string;
  readonly mark: string;
  readonly rule: RuleName;
  /** For where its marks would be misread, as `//` is after a URL. */
  readonly tag: string;
}

const moveTo = (pos: number): CursorEdit => replace(pos, pos, "");

const marksOf = ({ firstChild, lastChild }: SyntaxNode): Span[] =>
  [firstChild, lastChild].flatMap((mark) => (mark ? { from: mark.from, to: mark.to } : []));

/** Whether a node is the style, in marks or in tags. */
function isStyle(state: EditorState, node: SyntaxNode | null | undefined, { name, tag }: Style): node is SyntaxNode {
  return (
    node?.name === name ||
    (node?.name === "Element" && !isUnclosed(node) && textOf(state, node.firstChild) === `<${tag}>`)
  );
}

/** The node of a style that holds a run or is all of it. */
function nodeOver(state: EditorState, run: Run, style: Style): SyntaxNode | undefined {
  const child = run.holder.childAfter(run.from);
  return isStyle(state, child, style) && child.from <= run.from && child.to >= run.to ? child : undefined;
}

function styleAround(state: EditorState, { from, to }: Span, style: Style): SyntaxNode | undefined {
  return ancestry(parsedTree(state).resolve(from, 1)).find((node) => isStyle(state, node, style) && node.to >= to);
}

function add(state: EditorState, run: Run, style: Style, asTags = false): ChangeSpec[] {
  const inner: Span[] = [];
  parsedTree(state).iterate({
    ...run,
    enter({ from, to, node }) {
      if (from >= run.from && to <= run.to && isStyle(state, node, style)) inner.push(...marksOf(node));
    },
  });
  const backticks = state.sliceDoc(run.from, run.to).split("`").length - 1;
  const needsTwo = style.name === "InlineCode" && backticks > inner.reduce((sum, { from, to }) => sum + to - from, 0);
  const mark = needsTwo ? "``" : style.mark;
  const [opener, closer] = asTags ? [`<${style.tag}>`, `</${style.tag}>`] : [mark, mark];
  return [{ from: run.from, insert: opener }, inner, { from: run.to, insert: closer }];
}

/** Puts marks around each run, or tags around those where the marks would not be read as meant. */
function addToAll(state: EditorState, runs: readonly Run[], style: Style): ChangeSpec[] {
  const changes = state.changes(runs.map((run) => add(state, run, style)));
  const trial = stateAfter(state, changes);
  // The first misreading turns the later pairs inside out, so those are tried again without it.
  const misread = runs.findIndex((run) => {
    const node = nodeStartingAt(trial, changes.mapPos(run.from, -1), style.name);
    return !node || isUnclosed(node) || node.to !== changes.mapPos(run.to, 1);
  });
  if (misread < 0) return [changes];
  const others = runs.filter((_, index) => index !== misread);
  return [add(state, runs[misread], style, true), others.length > 0 ? addToAll(state, others, style) : []];
}

/** Takes the style off a part of its node, or off all of it if that part cuts through something else. */
function removeFrom(state: EditorState, node: SyntaxNode, part: Span): ChangeSpec[] {
  const [opener, closer] = marksOf(node);
  const mark = state.sliceDoc(opener.from, opener.to);
  const isOwnText = (pos: number): boolean => {
    const child = node.childBefore(pos);
    return !child || child.to <= pos || child.name === "CodeText";
  };
  const isCuttable = isOwnText(part.from) && isOwnText(part.to) && !!mark;
  return [
    isCuttable && part.from > opener.to ? { from: part.from, insert: mark } : opener,
    isCuttable && part.to < closer.from ? { from: part.to, insert: mark } : closer,
  ];
}

/** As core's toolbar leaves it: around the text and its new marks. */
function selecting(state: EditorState, specs: ChangeSpec[], { from, to }: Span): CursorEdit {
  const changes = state.changes(specs);
  return { changes, range: EditorSelection.range(changes.mapPos(from, -1), changes.mapPos(to, 1)) };
}

function toggleSelection(state: EditorState, range: SelectionRange, style: Style): CursorEdit | null {
  const text = state.sliceDoc(range.from, range.to);
  const trimmed = { from: range.to - text.trimStart().length, to: range.from + text.trimEnd().length };
  const around = trimmed.from < trimmed.to && styleAround(state, trimmed, style);
  if (around) return selecting(state, removeFrom(state, around, trimmed), trimmed);

  const runs = runsIn(state, parsedTree(state).topNode, range, style.name);
  if (runs.length === 0) return null;
  const whole = { from: runs[0].from, to: runs[runs.length - 1].to };
  const plain = runs.filter((run) => !nodeOver(state, run, style));
  if (plain.length > 0) return selecting(state, addToAll(state, plain, style), whole);
  return selecting(
    state,
    runs.flatMap((run) => marksOf(nodeOver(state, run, style) ?? run.holder)),
    whole,
  );
}

/** An apostrophe between two letters is part of the word. */
function wordAt(state: EditorState, pos: number): Span | null {
  const word = state.wordAt(pos);
  const across = (sign: number, other: number): SelectionRange | null =>
    sign >= 0 && other >= 0 && other <= state.doc.length && /^['’]$/.test(state.sliceDoc(sign, sign + 1))
      ? state.wordAt(other)
      : null;
  return (
    word && {
      from: across(word.from - 1, word.from - 1)?.from ?? word.from,
      to: across(word.to, word.to + 1)?.to ?? word.to,
    }
  );
}

function toggleAtCursor(state: EditorState, pos: number, style: Style): CursorEdit | null {
  const { mark, name } = style;
  const { nodes, kind, tree } = placeAt(state, pos);
  if (isBlankLine(state.doc.lineAt(pos))) return kind === "prose" ? emptyPair(state, pos, mark) : null;
  const keepingCursor = (specs: ChangeSpec[]): CursorEdit => {
    const changes = state.changes(specs);
    return { changes, range: EditorSelection.cursor(changes.mapPos(pos)) };
  };
  const inside = nodes.find((node) => isStyle(state, node, style));
  const isEmptyPair =
    state.sliceDoc(pos - mark.length, pos + mark.length) === mark + mark && inside?.from === pos - mark.length;
  if (isEmptyPair) return replace(pos - mark.length, pos + mark.length, "");
  if (inside) {
    // Styles inside this one that end here too go on after it.
    const inner = nodes.slice(0, nodes.indexOf(inside)).filter((node) => STYLES.includes(node.name));
    const closers = inner.map((node) => textOf(state, node.lastChild));
    if (state.sliceDoc(pos, styleContent(state, inside).to) !== closers.join("")) return keepingCursor(marksOf(inside));
    if (isUnclosed(inside)) return replace(pos, pos, mark);
    return replace(inside.to, inside.to, [...closers].reverse().join(""), closers.join(""));
  }
  // Beside the style, typing goes on inside it.
  const [before, after] = ([-1, 1] as const).map((side) => tree.resolve(pos, side).parent);
  if (before?.name === name && before.to === pos) return moveTo(styleContent(state, before).to);
  if (after?.name === name && after.from === pos) return moveTo(styleContent(state, after).from);

  const word = nodes.findLast(isAtom) ?? wordAt(state, pos);
  if (word && word.from < pos && pos < word.to) {
    const runs = runsIn(state, tree.topNode, word, name);
    return runs.length > 0 ? keepingCursor(addToAll(state, runs, style)) : null;
  }
  return kind === "prose" ? emptyPair(state, pos, mark) : null;
}

function toggling(name: string, mark: string, rule: RuleName, tag: string): StateCommand {
  const style = { name, mark, rule, tag };
  return (target) => {
    const { state } = target;
    if (!isEditableWikitext(state) || !placeAt(state, state.selection.main.head).rules.on[rule]) return false;
    let doneTo = -1;
    let applies = false;
    const edits = state.changeByRange((range) => {
      const edit = range.empty ? toggleAtCursor(state, range.head, style) : toggleSelection(state, range, style);
      applies ||= !!edit;
      // Two cursors in one word toggle it once.
      if (!edit || range.from < doneTo) return { range };
      state.changes(edit.changes).iterChangedRanges((_, to) => (doneTo = to));
      return edit;
    });
    return applies && commit(target, "input.format", edits);
  };
}

/**
 * Makes the selection bold, block by block and cell by cell, or plain again if it all is bold. A cursor in a word takes
 * the word, one in bold text takes that off, and one at its end steps out. It declines in code and in tags.
 */
export const toggleBold = toggling("Bold", "''", "bold", "strong");
/** As `toggleBold`, with `//`. */
export const toggleItalic = toggling("Italic", "//", "italic", "em");
/** As `toggleBold`, with `__`. */
export const toggleUnderline = toggling("Underline", "__", "underscore", "u");
/** As `toggleBold`, with `~~`. */
export const toggleStrikethrough = toggling("Strikethrough", "~~", "strikethrough", "s");
/** As `toggleBold`, with `^^`. */
export const toggleSuperscript = toggling("Superscript", "^^", "superscript", "sup");
/** As `toggleBold`, with `,,`. */
export const toggleSubscript = toggling("Subscript", ",,", "subscript", "sub");
/** As `toggleBold`, with backticks. */
export const toggleInlineCode = toggling("InlineCode", "`", "codeinline", "code");
