import { foldService, syntaxTree } from "@codemirror/language";
import type { EditorState, Extension } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { ancestry } from "../language.js";
import { Item } from "../lists/item.js";

/** These keep their closer in view. */
const WITH_CLOSER = new Set([
  "Element",
  "Conditional",
  "Definition",
  "CustomBlock",
  "CodeBlock",
  "TypedBlock",
  "QuoteBlock",
  "StyleBlock",
]);
const CLOSERS = new Set(["CloseTag", "EndIfTag", "DefinitionEnd", "CustomEnd", "CodeMark", "QuoteMark", "StyleMark"]);

const levelOf = ({ firstChild }: SyntaxNode): number => (firstChild ? firstChild.to - firstChild.from : 0);

function foldEnd(state: EditorState, node: SyntaxNode): number {
  if (node.name === "ListItem") return new Item(state, node).family.at(-1)?.to ?? 0;
  if (node.name === "Indent" || node.name === "Comment") return node.to;
  if (WITH_CLOSER.has(node.name))
    return node.lastChild && CLOSERS.has(node.lastChild.name) ? node.lastChild.from : node.to;
  if (node.name !== "Heading") return 0;
  let last = node;
  for (let next = node.nextSibling; next?.type.is("Block"); next = next.nextSibling) {
    if (next.name === "Heading" && levelOf(next) <= levelOf(node)) break;
    last = next;
  }
  return last.to;
}

/** Folds the outermost construct that starts on a line and goes on below it. */
export const folding: Extension = foldService.of((state, lineFrom, lineTo) => {
  const tree = syntaxTree(state);
  const first = lineTo - state.sliceDoc(lineFrom, lineTo).trimStart().length;
  const around = [...ancestry(tree.resolve(first, 1)).reverse(), ...ancestry(tree.resolve(lineTo, -1)).reverse()];
  for (const node of around) {
    const to = node.from >= lineFrom ? foldEnd(state, node) : 0;
    if (to > lineTo) return { from: lineTo, to };
  }
  return null;
});
