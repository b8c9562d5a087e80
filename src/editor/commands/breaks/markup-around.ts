import type { Tree } from "@lezer/common";
import { closest, is } from "../../../syntax/roles.js";

/** Whether a paragraph starts at `pos`. */
export const startsParagraph = (tree: Tree, pos: number): boolean =>
  closest(tree.resolve(pos, 1), "paragraph")?.from === pos;

/** The inline constructs of the block at `pos`, by name and start. `place` moves a start, or drops the node with null. */
export function markupAround(tree: Tree, pos: number, place: (from: number) => number | null): string {
  const inner = tree.resolve(pos, startsParagraph(tree, pos) || tree.resolve(pos, -1).type.isTop ? 1 : -1);
  const scope = closest(inner, "item", "block") ?? tree.topNode;
  const found = [scope.name];
  scope.cursor().iterate((node) => {
    if (node.type === scope.type && node.from === scope.from) return true;
    // These start with their text, so a break in front of that does not move them.
    if (is(node, "cell") || node.name === "Citation" || node.from === node.to) return true;
    const from = place(node.from);
    if (from !== null) found.push(`${node.name} ${from}`);
    return from !== null;
  });
  return found.join();
}
