import { ensureSyntaxTree, foldService, syntaxTree } from "@codemirror/language";
import type { EditorState, Extension } from "@codemirror/state";
import type { SyntaxNode, Tree } from "@lezer/common";
import { is } from "../../syntax/roles.js";
import { NEARBY, ancestry, parsedTree } from "../language/language.js";
import { Item } from "../language/item.js";
import { LONG_LINE } from "./crowded-lines.js";

const levelOf = ({ firstChild }: SyntaxNode): number => (firstChild ? firstChild.to - firstChild.from : 0);

/** Where the fold of a node ends, or 0 if it has none. A closer stays in view. */
function foldEnd(state: EditorState, node: SyntaxNode): number {
  if (is(node, "item")) return new Item(state, node).last.to;
  if (is(node, "folds")) return node.lastChild && is(node.lastChild, "closer") ? node.lastChild.from : node.to;
  if (!is(node, "heading")) return 0;
  let last = node;
  for (let next = node.nextSibling; next && is(next, "block"); next = next.nextSibling) {
    if (is(next, "heading") && levelOf(next) <= levelOf(node)) break;
    last = next;
  }
  return last.to;
}

/** Where the outermost construct ends that starts on a line and goes on below it. */
function lineFoldEnd(state: EditorState, tree: Tree, lineFrom: number, lineTo: number): number | null {
  const first = lineTo - state.sliceDoc(lineFrom, lineTo).trimStart().length;
  const around = [...ancestry(tree.resolve(first, 1)).reverse(), ...ancestry(tree.resolve(lineTo, -1)).reverse()];
  for (const node of around) {
    const to = node.from >= lineFrom ? foldEnd(state, node) : 0;
    if (to > lineTo) return to;
  }
  return null;
}

/** How many milliseconds the parser gets to catch up, once for each state. */
const PATIENCE = 10;

const isSlowToParse = new WeakSet<EditorState>();

/** Lets a line fold a heading's section, an item's family, or a construct of several lines. */
export const folding: Extension = foldService.of((state, lineFrom, lineTo) => {
  // The gutter asks about every line on screen, so it must not wait for a long parse.
  const ahead =
    isSlowToParse.has(state) || lineTo - lineFrom > LONG_LINE
      ? null
      : ensureSyntaxTree(state, Math.min(state.doc.length, lineTo + NEARBY), PATIENCE);
  if (!ahead) isSlowToParse.add(state);
  const tree = ahead ?? syntaxTree(state);
  const end = lineFoldEnd(state, tree, lineFrom, lineTo);
  if (end === null) return null;
  if (tree.length === state.doc.length) return { from: lineTo, to: end };
  return {
    from: lineTo,
    // The end may lie in text that is not parsed yet. Only an actual fold reads it.
    get to(): number {
      return lineFoldEnd(state, parsedTree(state), lineFrom, lineTo) ?? end;
    },
  };
});
