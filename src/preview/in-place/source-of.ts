// Finds the source of what is pointed at in a drawn part. TiddlyWiki keeps no positions for text, so this lines up the words
// that are shown with those that are written.

import { syntaxTree } from "@codemirror/language";
import type { EditorState } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { cellsOf, textEndOf } from "../../editor/commands/tables/rows.js";
import { ancestry, childrenOf, holdsInlineText, textOf } from "../../editor/language/language.js";
import type { Span } from "../../editor/language/lines.js";
import { characterOf } from "./inline-marks.js";

/** A place on screen. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A word, or one character of another kind. White space has no tokens. */
interface Token extends Span {
  readonly text: string;
}

/** Prose is drawn as it is written. A value, such as a call's argument, may or may not be. */
interface Written extends Token {
  readonly isProse: boolean;
}

interface Shown extends Token {
  readonly node: Text;
}

const TOKEN = /[\p{L}\p{N}\p{M}]+|\S/gu;

/** How many neighbours on each side may tell a word from its namesakes. */
const CONTEXT = 8;

const tokensOf = (text: string, offset: number): Token[] =>
  [...text.matchAll(TOKEN)].map(({ 0: word, index }) => ({
    text: word,
    from: offset + index,
    to: offset + index + word.length,
  }));

function writtenIn(state: EditorState, root: SyntaxNode): Written[] {
  const tokens: Written[] = [];
  const add = (from: number, to: number, isProse: boolean): void => {
    for (const token of tokensOf(state.doc.sliceString(from, to), from)) tokens.push({ ...token, isProse });
  };
  const visit = (node: SyntaxNode): void => {
    const { name, from, to, parent } = node;
    if (name === "Entity" || name === "Dash")
      return void tokens.push({ from, to, text: characterOf(textOf(state, node)), isProse: true });
    if (/^(LinkText|CodeText|URL|SystemLink|WikiWord)$/.test(name)) return add(from, to, parent?.name !== "Maths");
    if (/^Link(Target|URL)$/.test(name)) return parent?.getChild("LinkText") ? undefined : add(from, to, true);
    if (/^((String|Unquoted|Substituted)Value|ArgumentText|Filter)$/.test(name)) return add(from, to, false);
    const hasText = holdsInlineText(node) || name === "Escape";
    let pos = from;
    for (const child of childrenOf(node)) {
      if (hasText) add(pos, child.from, true);
      visit(child);
      pos = child.to;
    }
    if (hasText) add(pos, to, true);
  };
  visit(root);
  return tokens;
}

function shownIn(holder: Element): Shown[] {
  const tokens: Shown[] = [];
  const walker = holder.ownerDocument.createTreeWalker(holder, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const node = walker.currentNode as Text;
    if (node.parentElement?.closest("style, script")) continue;
    for (const token of tokensOf(node.data, 0)) tokens.push({ ...token, node });
  }
  return tokens;
}

/** The written token that draws `shown[index]`. There is none for text that comes from elsewhere. */
function twinOf(shown: readonly Shown[], index: number, written: readonly Written[]): Written | undefined {
  const { text, node } = shown[index];
  const prose = written.filter(({ isProse }) => isProse);
  if (prose.length === shown.length && prose[index].text === text) return prose[index];

  const isNamesake = (token: Token): boolean => token.text === text;
  const [count, rank] = [shown, shown.slice(0, index)].map((tokens) => tokens.filter(isNamesake).length);
  let best: { token?: Written; score: number } = { score: 0 };
  for (const tokens of [prose, written]) {
    const counted = tokens.filter(isNamesake);
    tokens.forEach((token, place) => {
      if (!isNamesake(token)) return;
      const agreeing = (step: number): number => {
        let run = 0;
        const at = (start: number): number => start + step * (run + 1);
        while (run < CONTEXT && shown[at(index)] && shown[at(index)].text === tokens[at(place)]?.text) run++;
        return run;
      };
      // A word that is a text by itself, such as an argument, has no neighbours to show.
      const isAlone = node.data.trim() === text;
      const isInTurn = counted.length === count && counted[rank] === token;
      const score = agreeing(-1) + agreeing(1) + (isInTurn ? 1.5 : 0) + (isAlone ? 0.25 : 0);
      if (score > best.score) best = { token, score };
    });
  }
  return best.token;
}

function caretAt({ x, y }: Point, page: Document): { node: Node; offset: number } | null {
  const position = page.caretPositionFromPoint?.(x, y);
  if (position) return { node: position.offsetNode, offset: position.offset };
  const range = page.caretRangeFromPoint?.(x, y);
  return range ? { node: range.startContainer, offset: range.startOffset } : null;
}

function boxOf(node: Text, from: number, to: number): DOMRect {
  const range = node.ownerDocument.createRange();
  range.setStart(node, Math.max(0, from));
  range.setEnd(node, Math.min(node.length, to));
  return range.getBoundingClientRect();
}

/** The cell of a drawn table that holds `target`, and its node. */
function cellAt(table: SyntaxNode, dom: Element, target: Element): { node: SyntaxNode; dom: Element } | null {
  const rows = [...(dom.querySelector("table")?.querySelectorAll(":scope > * > tr") ?? [])];
  const row = rows.findIndex((each) => each.contains(target));
  const cells = [...(rows[row]?.children ?? [])];
  const column = cells.findIndex((each) => each.contains(target));
  const node = cellsOf(table.getChildren("TableRow")[row] ?? null).filter(({ name }) => name !== "CellSpan")[column];
  return node ? { node, dom: cells[column] } : null;
}

/** The position in `part` for a point on `target`, in the part's element `dom`. It is null if the source has no such text. */
export function sourceOfPoint(
  state: EditorState,
  part: Span,
  dom: Element,
  target: Element,
  point: Point,
): { pos: number; side: -1 | 1; y: number } | null {
  const root = ancestry(syntaxTree(state).resolve(part.from, 1)).find(({ to }) => to >= part.to);
  if (!root) return null;
  const cell = root.name === "Table" ? cellAt(root, dom, target) : null;
  const inCell = cell && { pos: textEndOf(state, cell.node), side: -1 as const, y: point.y };
  const holder = cell?.dom ?? dom.querySelector(":scope > :not([hidden])") ?? dom;
  const caret = target.closest("img, svg, canvas") ? null : caretAt(point, dom.ownerDocument);
  const shown = shownIn(holder);
  // In white space, the caret goes by the token before it if there is one.
  const before = shown.findLastIndex(({ node, from }) => node === caret?.node && from <= caret.offset);
  const index = before < 0 ? shown.findIndex(({ node }) => node === caret?.node) : before;
  if (!caret || index < 0) return inCell;

  const written = holder.matches(".cm-tw-part-source")
    ? tokensOf(textOf(state, root), root.from).map((token) => ({ ...token, isProse: true }))
    : writtenIn(state, cell?.node ?? root);
  const twin = twinOf(shown, index, written);
  if (!twin) return inCell;
  const { node, from, to } = shown[index];
  const { offset } = caret;
  const [previous, next] = [boxOf(node, offset - 1, offset), boxOf(node, offset, offset + 1)];
  const distance = ({ left, right, top, bottom }: DOMRect): number =>
    Math.hypot(Math.max(0, left - point.x, point.x - right), Math.max(0, top - point.y, point.y - bottom));
  const side = offset === node.length || (offset > 0 && distance(previous) < distance(next)) ? -1 : 1;
  const { top, height } = side < 0 ? previous : next;
  // In an empty stretch of a tall part, the nearest text can be far off screen.
  const y = Math.abs(top + height / 2 - point.y) < 2 * height ? top + height / 2 : point.y;
  const pos = offset >= to ? twin.to + offset - to : twin.from + offset - from;
  return { pos: Math.max(part.from, Math.min(part.to, pos)), side, y };
}
