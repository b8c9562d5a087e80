import type { SyntaxNodeRef, Tree } from "@lezer/common";
import { MAX_DEPTH } from "../../../markup/rule-names.js";
import { is } from "../../../syntax/roles.js";

/** Whether the parser counts a node as one level of nesting. */
const nests = (node: SyntaxNodeRef): boolean =>
  is(node, "group", "holdsText") && !is(node, "prose") && !node.type.isTop;

/** The start of the first construct at the greatest depth that the parser follows, or null if none is so deep. */
export function tooDeepAt(tree: Tree): number | null {
  let depth = 0;
  let found: number | null = null;
  tree.iterate({
    enter(node) {
      if (found !== null) return false;
      if (nests(node) && ++depth >= MAX_DEPTH) found = node.from;
    },
    leave: (node) => void (nests(node) && depth--),
  });
  return found;
}
