// Parse nodes as TiddlyWiki's widgets expect them.

import type { ParseNode } from "../core/types.js";

/** A parse node that is sure to have a list of children. */
export type Parent = ParseNode & { children: ParseNode[] };

/** The parse node of an HTML element, made by the rule named `rule`. The caller sets `end` once the content is read. */
export function element(tag: string, rule: string, start: number, children: ParseNode[] = []): Parent {
  return { type: "element", tag, rule, start, end: start, children };
}

/** Gives a parse node an attribute whose value is a plain string. */
export function setAttribute(node: ParseNode, name: string, value: string): void {
  $tw.utils.addAttributeToParseTreeNode(node, name, value);
}

/** Adds to a parse node's classes. With no names, it adds no `class` attribute either. */
export function addClasses(node: ParseNode, names: readonly string[]): void {
  if (names.length > 0) $tw.utils.addClassToParseTreeNode(node, names.join(" "));
}

/** The parse node of a `$codeblock` widget that shows `code` with no language. */
export function codeBlock(code: string): ParseNode {
  return { type: "codeblock", attributes: { code: { type: "string", value: code } } };
}

/** `push(...nodes)` overflows the stack on a long list. */
export function append(target: ParseNode[], nodes: readonly ParseNode[]): void {
  for (const node of nodes) target.push(node);
}
