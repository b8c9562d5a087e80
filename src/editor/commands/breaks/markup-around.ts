import type { SyntaxNode, Tree } from "@lezer/common";
import { ancestry } from "../../language/language.js";

/** The inline constructs of the block at `pos`, by name and start. `place` moves a start, or drops the node with null. */
export function markupAround(tree: Tree, pos: number, place: (from: number) => number | null): string {
  const startsParagraph = ancestry(tree.resolve(pos, 1)).some(({ name, from }) => name === "Paragraph" && from === pos);
  const inner = tree.resolve(pos, startsParagraph || tree.resolve(pos, -1).type.isTop ? 1 : -1);
  const scope: SyntaxNode =
    ancestry(inner).find(({ name, type }) => name === "ListItem" || type.is("Block")) ?? tree.topNode;
  const found = [scope.name];
  scope.cursor().iterate((node) => {
    if (node.type === scope.type && node.from === scope.from) return true;
    if (node.name === "TableCell" || node.name === "Citation" || node.from === node.to) return true;
    const from = place(node.from);
    if (from !== null) found.push(`${node.name} ${from}`);
    return from !== null;
  });
  return found.join();
}
