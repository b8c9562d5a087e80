// Parse nodes as TiddlyWiki's widgets expect them.

import type { ParseNode } from "../core/types.js";

export type Parent = ParseNode & { children: ParseNode[] };

export function element(tag: string, rule: string, start: number, children: ParseNode[] = []): Parent {
  return { type: "element", tag, rule, start, end: start, children };
}

export function setAttribute(node: ParseNode, name: string, value: string): void {
  $tw.utils.addAttributeToParseTreeNode(node, name, value);
}

export function addClasses(node: ParseNode, names: readonly string[]): void {
  if (names.length > 0) $tw.utils.addClassToParseTreeNode(node, names.join(" "));
}

export function codeBlock(code: string): ParseNode {
  return { type: "codeblock", attributes: { code: { type: "string", value: code } } };
}

/** `push(...nodes)` overflows the stack on a long list. */
export function append(target: ParseNode[], nodes: readonly ParseNode[]): void {
  for (const node of nodes) target.push(node);
}
