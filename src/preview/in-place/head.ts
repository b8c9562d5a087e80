import type { Tree } from "@lezer/common";

/** The end of a text's pragmas and definitions. It is 0 if it has none. */
export function headEndOf(tree: Tree): number {
  let end = 0;
  for (
    let node = tree.topNode.firstChild;
    node && (!node.type.is("Block") || node.name === "Comment");
    node = node.nextSibling
  )
    if (node.name === "Pragma" || node.name === "Definition") end = node.to;
  return end;
}
