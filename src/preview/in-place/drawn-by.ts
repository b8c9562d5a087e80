// Finds the markup for something in a drawn part that its source does not spell out, such as transcluded text or a picture.

import type { SyntaxNode } from "@lezer/common";
import { childrenOf, isEmptyElement } from "../../editor/language/language.js";
import type { Span } from "../../editor/language/lines.js";
import { is } from "../../syntax/roles.js";
import { twinOf, type Shown, type Written } from "../matching-words.js";

/** Elements that show something other than text. */
export const PICTURES = "img, svg, canvas";

/** The calls, transclusions, pictures and empty widgets below a node. */
function callsIn(node: SyntaxNode): SyntaxNode[] {
  return childrenOf(node).flatMap((child) => {
    if (isEmptyElement(child) || is(child, "computed")) return child;
    return is(child, "tag") ? [] : callsIn(child);
  });
}

const precedes = (a: Node, b: Node): boolean => !!(a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING);

/**
 * The markup below `root` that draws `piece`, a text or a picture in `holder`. It lies between the written words on either
 * side. Where several calls there cannot be told apart, it is all of them.
 */
export function markupOf(
  piece: Node,
  { root, holder, shown, written }: { root: SyntaxNode; holder: Element; shown: Shown[]; written: Written[] },
): Span | null {
  const words = new Set(written.filter(({ isProse }) => isProse).map(({ text }) => text));
  const foreign = new Set<Node>([piece, ...shown.filter(({ text }) => !words.has(text)).map(({ node }) => node)]);
  const before = shown.findLastIndex(({ node }) => !foreign.has(node) && precedes(node, piece));
  const after = shown.findIndex(({ node }) => !foreign.has(node) && precedes(piece, node));
  const [left, right] = [before, after].map((index) => (index < 0 ? undefined : twinOf(shown, index, written)));
  const calls = callsIn(root).filter(({ from, to }) => to > (left?.to ?? 0) && from < (right?.from ?? Infinity));
  if (calls.length === 0) return null;

  const pieces = [...new Set([...foreign, ...holder.querySelectorAll(PICTURES)])].filter(
    (node) => (!left || precedes(shown[before].node, node)) && (!right || precedes(node, shown[after].node)),
  );
  const own = pieces.length === calls.length ? [calls[pieces.filter((node) => precedes(node, piece)).length]] : calls;
  return { from: own[0].from, to: own[own.length - 1].to };
}
