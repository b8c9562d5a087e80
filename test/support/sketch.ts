/** A tree as text, with a line for each top-level node. A leaf shows the text that it covers. */
export function sketch(text, tree) {
  const childrenOf = (node) => {
    const children = [];
    for (let child = node.firstChild; child; child = child.nextSibling) children.push(describe(child));
    return children;
  };
  const describe = (node) =>
    node.firstChild ? `${node.name}(${childrenOf(node).join(" ")})` : `${node.name}‹${text.slice(node.from, node.to)}›`;
  return childrenOf(tree.topNode).join("\n");
}
