// Comparing TiddlyWiki's parse nodes, and matching them with the widgets made from them.

import type { ParseNode, Widget } from "../core/types.js";

/** Places in the source, which have no bearing on what is drawn. */
export const POSITION = /^(start|end)$|[a-z](Start|End)$/;

/** Widgets that draw each child once, in order, whatever the children are. */
const PLAIN_PARENTS = new Set(["element", "let", "vars", "set", "tiddler", "parameters"]);

type Fields = Record<string, unknown>;

/** Whether two nodes, or lists of nodes, would be drawn alike. */
export function drawAlike(a: unknown, b: unknown, ignoredKey?: string): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, index) => drawAlike(item, b[index]));
  const keys = Object.keys(a);
  if (keys.length !== Object.keys(b).length) return false;
  return keys.every((key) => {
    const [first, second] = [(a as Fields)[key], (b as Fields)[key]];
    if (first === second) return key in b;
    if (key === ignoredKey || (key === "text" && (a as Fields).type === "void")) return true;
    return typeof first === "number" ? POSITION.test(key) : drawAlike(first, second);
  });
}

/** Whether `widget` has one child for each child of `node`, so that each can be handled alone. */
export function mirrorsChildren(widget: Widget, node: ParseNode): boolean {
  return (
    PLAIN_PARENTS.has(node.type) &&
    // A `\widget` definition or an error can put another in its place.
    drawAlike(widget.parseTreeNode, node, "children") &&
    (node.type !== "element" || widget.domNodes.length === 1) &&
    widget.children.length === node.children?.length
  );
}
