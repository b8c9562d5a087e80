// A paste adds its styles to those of its place. Marks only toggle, so `''two''` pasted into bold would come out plain,
// and no pair of marks can hold several blocks.

import { EditorState, type ChangeSpec } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { is } from "../../../syntax/roles.js";
import { styleByTag, type Style, type StyleTag } from "../../../syntax/styles.js";
import { ancestry, isUnclosed, parsedTree, textOf, wikitextLanguage } from "../../language/language.js";
import type { Span } from "../../language/lines.js";
import { placeAt, stateAfter } from "../../language/place.js";
import { styleOf } from "../../language/styles.js";
import { lines } from "../edit.js";
import { overlap, stretchesOver } from "../formatting/pieces.js";
import { changesOf, fit, rulesInForce, withEarlierEdit, type Insertion } from "./fit.js";
import { runsOver } from "./runs.js";

/** A longer paste is not read for its styles, so that it does not wait. */
const MAX_LENGTH = 200_000;

/** A node that gives a style. */
interface StyleNode {
  readonly node: SyntaxNode;
  readonly style: Style;
  /** Its opener and its closer, if they are tags. */
  readonly tags?: readonly [string, string];
}

/** The style that `<b>` or `<i>` gives, if a span starts with one. */
function styleOfShortTag(state: EditorState, { from }: Span): Style | undefined {
  const opener = state.sliceDoc(from, from + 3);
  return opener === "<b>" ? styleByTag.strong : opener === "<i>" ? styleByTag.em : undefined;
}

/** The style that a node gives, if any. Code is left out: it holds no markup, so its marks are never in the way. */
function pairOf(state: EditorState, node: SyntaxNode): StyleNode[] {
  const isPairOfTags = is(node, "element") && !is(node, "block") && is(node.lastChild, "closer");
  const style = styleOf(state, node) ?? (isPairOfTags ? styleOfShortTag(state, node) : undefined);
  if (!style || style.tag === "code") return [];
  const opener = textOf(state, node.firstChild);
  return [{ node, style, tags: is(node, "element") ? [opener, opener.replace("<", "</")] : undefined }];
}

function pairsIn(state: EditorState): StyleNode[] {
  const pairs: StyleNode[] = [];
  parsedTree(state).iterate({ enter: ({ node }) => void pairs.push(...pairOf(state, node)) });
  return pairs;
}

/** The characters of the prose in a span, each with its styles and `added`, in a form that can be compared. */
function styledText(state: EditorState, span: Span, added: readonly StyleTag[] = []): string {
  return stretchesOver(state, [span])
    .flatMap(({ pieces }) => pieces)
    .filter((piece) => overlap(piece, span) && piece.kind !== "fixed" && !is(piece, "element", "softBreak"))
    .sort((a, b) => a.from - b.from)
    .map(({ from, to, pairs }) => {
      const tags = new Set([
        ...added,
        ...pairs.flatMap((pair) => (pair.style ?? styleOfShortTag(state, pair))?.tag ?? []),
      ]);
      const text = state.sliceDoc(Math.max(from, span.from), Math.min(to, span.to));
      return text.replace(/\s+/g, "").replace(/./g, `$&${[...tags].sort().join()};`);
    })
    .join("");
}

/** Changes that take the marks of `around` out of a pasted text, and that may write its other styles as tags. */
function withoutRepeats(pairs: readonly StyleNode[], around: readonly StyleNode[], asTags: boolean): ChangeSpec[] {
  return pairs.flatMap(({ node, style }) => {
    const isRepeat = around.some((pair) => pair.style === style);
    if (!isRepeat && !asTags) return [];
    return [node.firstChild ?? node, node.lastChild ?? node].map(({ from, to }, isCloser) => ({
      from,
      to,
      insert: isRepeat ? "" : `<${isCloser ? "/" : ""}${style.tag}>`,
    }));
  });
}

/** What opens some pairs, which are given innermost first, and what closes them. */
function signsOf(pairs: readonly StyleNode[], asTags: boolean): [string, string] {
  const signs = pairs.map(
    ({ tags, style: { mark, tag } }) => tags ?? (asTags ? [`<${tag}>`, `</${tag}>`] : [mark, mark]),
  );
  return [signs.reduce((all, [opener]) => opener + all, ""), signs.map(([, closer]) => closer).join("")];
}

/** Changes that put the prose of each line between two signs. */
function wrapping(state: EditorState, start: number, [opener, closer]: [string, string]): ChangeSpec[] {
  const changes: ChangeSpec[] = [];
  for (let pos = start; pos < state.doc.length; pos++) {
    const runs = runsOver(state, { from: pos, to: state.doc.lineAt(pos).to }).flat();
    for (const { from, to } of runs) changes.push({ from, insert: opener }, { from: to, insert: closer });
    pos = state.doc.lineAt(Math.max(pos, runs.at(-1)?.to ?? 0)).to;
  }
  return changes;
}

/**
 * Closes the pairs `around` before a text that has its own, and opens them again after it. A pair that would be left
 * empty goes. Their positions are those with one letter in the place of the selection.
 */
function fitBetween(state: EditorState, given: Insertion, around: readonly StyleNode[]): Insertion {
  const shift = given.to - given.from - 1;
  let [from, to] = [given.from, given.from + 1];
  const before: StyleNode[] = [];
  const after: StyleNode[] = [];
  for (const pair of around) {
    if (pair.node.firstChild?.to === from) from = pair.node.from;
    else before.push(pair);
    if (pair.node.lastChild?.from === to) to = pair.node.to;
    else after.push(pair);
  }
  const [[continuing, closers], [openers, ending]] = [signsOf(before, false), signsOf(after, false)];
  const cut = stateAfter(state, { from, to: to + shift, insert: closers + openers });
  const gap = from + closers.length;
  // The empty lines that set blocks apart from the marks are not needed where the marks have gone.
  const line = cut.doc.lineAt(gap);
  const hasRoom = (number: number): boolean => number < 1 || number > cut.doc.lines || !cut.doc.line(number).length;
  let { text } = given;
  if (gap === line.from && hasRoom(line.number - 1)) text = text.replace(/^\n+/, "");
  if (gap === line.to && hasRoom(line.number + 1)) text = text.replace(/\n+$/, "");

  let fitted = fit(cut, { from: gap, to: gap, text });
  // A paragraph at either end of the text stays in the pair that it meets.
  if (fitted.from === gap && fitted.text.startsWith(continuing))
    fitted = { ...fitted, from, text: fitted.text.slice(continuing.length) };
  if (openers && fitted.to === gap && !fitted.after && fitted.text.endsWith(ending))
    fitted = { ...fitted, to: gap + openers.length, text: fitted.text.slice(0, -ending.length) };
  return withEarlierEdit(cut, fitted, { from, to: to + shift }, closers.length + openers.length);
}

/**
 * As `fit`, but each character keeps its own styles and gains those of the place. It tries the plainest way to write
 * that first, and parses to see whether it holds. Null if there are no styles, if the text has half a pair,
 * or if no way holds.
 */
export function fitWithStyles(state: EditorState, given: Insertion): Insertion | null {
  const { from, to, text } = given;
  if (text.length > MAX_LENGTH) return null;
  const typed = stateAfter(state, { from, to, insert: "x" });
  const around = ancestry(parsedTree(typed).resolve(from, 1)).flatMap((node) => pairOf(typed, node));
  if (around.length === 0 && !/(['/_~^,])\1/.test(text)) return null;
  const place = placeAt(typed, from + 1);
  // Rows go below the row, and so out of its styles.
  if (place.kind !== "prose" || fit(state, given).from > to) return null;

  // After a word, one line cannot be read as a block.
  const lead = text.includes("\n") ? "" : "x ";
  const own = EditorState.create({ doc: lines(`${lead + text}\n`), extensions: wikitextLanguage(rulesInForce(place)) });
  const pairs = pairsIn(own);
  if (pairs.some(({ node }) => isUnclosed(node))) return null;

  const start = state.doc.lineAt(from).from;
  const end = typed.doc.lineAt(from).to;
  const added = around.map(({ style }) => style.tag);
  const wanted =
    styledText(typed, { from: start, to: from }) +
    styledText(own, { from: lead.length, to: own.doc.length }, added) +
    styledText(typed, { from: from + 1, to: end });
  const holds = (insertion: Insertion): boolean => {
    const changes = changesOf(state, insertion);
    const span = { from: changes.mapPos(start, -1), to: changes.mapPos(state.doc.lineAt(to).to, 1) };
    return styledText(stateAfter(state, changes), span) === wanted;
  };
  const written = (...changes: ChangeSpec[]): Insertion => ({
    ...given,
    text: own.changes(changes).apply(own.doc).toString().slice(lead.length, -1),
  });
  const inside = (asTags: boolean): Insertion => fit(state, written(withoutRepeats(pairs, around, asTags)));
  const between = (asTags: boolean): Insertion =>
    fitBetween(
      state,
      written(wrapping(own, lead.length, signsOf(around, asTags)), withoutRepeats(pairs, around, asTags)),
      around,
    );
  const ways = around.length === 0 ? [inside] : /\n[ \t]*\n/.test(text) ? [between] : [inside, between];
  for (const way of ways) {
    for (const asTags of [false, true]) {
      const insertion = way(asTags);
      if (holds(insertion)) return insertion;
    }
  }
  return null;
}
