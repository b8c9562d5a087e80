import { syntaxTree } from "@codemirror/language";
import { findClusterBreak, type EditorState } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { textEndOf } from "../../editor/commands/tables/rows.js";
import { characterOf } from "../../editor/language/entities.js";
import { ancestry, childrenOf, textOf } from "../../editor/language/language.js";
import type { Span } from "../../editor/language/lines.js";
import { childrenWith, is, shownChild } from "../../syntax/roles.js";
import { shownIn, tokensOf, twinOf, type Shown, type Written } from "../matching-words.js";
import { PICTURES, markupOf } from "./drawn-by.js";

/** A place on screen. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A click this many pixels past a line's last character is beside the line, and no longer on that character. */
export const BESIDE = 2;

/** Text in the pointer's own row is nearer than any in another. */
const ROW_WEIGHT = 1000;

/** The tokens of a node that its drawing may show. With `asSource`, the drawing has failed and its source shows. */
function writtenIn(state: EditorState, root: SyntaxNode, asSource: boolean): Written[] {
  const tokens: Written[] = [];
  const add = ({ from, to }: Span, isProse: boolean): void => {
    for (const token of tokensOf(state.doc.sliceString(from, to), from)) tokens.push({ ...token, isProse });
  };
  const visit = (node: SyntaxNode): void => {
    const { from, to } = node;
    if (is(node, "character"))
      return void tokens.push({ from, to, text: characterOf(textOf(state, node)), isProse: true });
    if (is(node, "link")) return add(shownChild(node) ?? { from, to: from }, true);
    if (is(node, "codeText")) return add(node, !is(node.parent, "computed"));
    if (is(node, "bareLink", "value")) return add(node, is(node, "bareLink"));
    const hasText = is(node, "holdsText") || node.name === "Escape";
    let pos = from;
    for (const child of childrenOf(node)) {
      if (hasText) add({ from: pos, to: child.from }, true);
      visit(child);
      pos = child.to;
    }
    if (hasText) add({ from: pos, to }, true);
  };
  if (asSource) add(root, true);
  else visit(root);
  return tokens;
}

function boxesOf({ node, from, to }: Omit<Shown, "text">): DOMRect[] {
  const range = node.ownerDocument.createRange();
  range.setStart(node, from);
  range.setEnd(node, to);
  return [...range.getClientRects()];
}

/** The piece nearest to a point. `caretPositionFromPoint` would slip out of a part at its edges, and out of text that cannot be selected. */
export function nearest<Piece extends Omit<Shown, "text">>(
  pieces: readonly Piece[],
  { x, y }: Point,
): Piece | undefined {
  let best: { piece?: Piece; distance: number } = { distance: Infinity };
  for (const piece of pieces) {
    for (const { left, right, top, bottom } of boxesOf(piece)) {
      const distance = Math.max(0, left - x, x - right) + ROW_WEIGHT * Math.max(0, top - y, y - bottom);
      if (distance < best.distance) best = { piece, distance };
    }
  }
  return best.piece;
}

/** The edge of a token's character that is nearest to a point, and the side of that edge which the character is on. */
export function caretIn(
  { node, from, to }: Shown,
  point: Point,
): { offset: number; side: -1 | 1; y: number; isBeside: boolean } {
  const characters = [];
  for (let start = from, end; start < to; start = end)
    characters.push({ node, from: start, to: (end = Math.min(to, findClusterBreak(node.data, start))) });
  const character = nearest(characters, point) ?? characters[0];
  const [{ left, width, top, height }] = boxesOf(character);
  const [start] = boxesOf({ ...character, to: character.from });
  const isRightToLeft = !!start && Math.abs(start.left - left - width) < Math.abs(start.left - left);
  const isAfter = point.x > left + width / 2 !== isRightToLeft;
  // In an empty stretch of a tall part, the nearest text can be far off screen.
  const y = Math.abs(top + height / 2 - point.y) < 2 * height ? top + height / 2 : point.y;
  const isBeside = Math.abs(point.x - left - width / 2) >= width / 2 + BESIDE;
  return { offset: isAfter ? character.to : character.from, side: isAfter ? -1 : 1, y, isBeside };
}

/** The cell of a drawn table that holds `target`, and its node. */
function cellAt(table: SyntaxNode, dom: Element, target: Element): { node: SyntaxNode; dom: Element } | null {
  const rows = [...(dom.querySelector("table")?.querySelectorAll(":scope > * > tr") ?? [])];
  const row = rows.findIndex((each) => each.contains(target));
  const cells = [...(rows[row]?.children ?? [])];
  const column = cells.findIndex((each) => each.contains(target));
  const node = childrenWith(childrenWith(table, "row")[row], "cell")[column];
  return node ? { node, dom: cells[column] } : null;
}

/**
 * The position in `part` for a point on `target`, in the part's element `dom`. `whole` is the markup that draws what is
 * there, if the source does not spell that out. It is null if that markup is the part itself.
 */
export function sourceOfPoint(
  state: EditorState,
  part: Span,
  dom: Element,
  target: Element,
  point: Point,
): { pos: number; side: -1 | 1; y: number; whole?: Span } | null {
  const node = ancestry(syntaxTree(state).resolve(part.from, 1)).find(({ to }) => to >= part.to);
  if (!node) return null;
  // A table's only row is as long as the table.
  const outer = node.parent && is(node.parent, "table") ? node.parent : node;
  const cell = is(outer, "table") ? cellAt(outer, dom, target) : null;
  const inCell = cell && { pos: textEndOf(state, cell.node), side: -1 as const, y: point.y };
  const root = cell?.node ?? outer;
  const holder = cell?.dom ?? dom.querySelector(":scope > :not([hidden])") ?? dom;
  const shown = shownIn([holder]).filter(({ node }) => !node.parentElement?.closest("style, script"));
  const written = writtenIn(state, root, holder.matches(".cm-tw-part-source"));
  const picture = target.closest(PICTURES);
  const token = nearest(picture ? [] : shown.filter(({ node }) => target.contains(node)), point);
  const twin = token && twinOf(shown, shown.indexOf(token), written);
  if (!twin) {
    const piece = picture ?? token?.node ?? target.querySelector(PICTURES);
    const whole = piece && markupOf(piece, { root, holder, shown, written });
    return whole ? { pos: whole.to, side: -1, y: point.y, whole } : inCell;
  }
  const { offset, side, y } = caretIn(token, point);
  // An entity is longer in the source.
  return { pos: offset === token.to ? twin.to : twin.from + offset - token.from, side, y };
}
