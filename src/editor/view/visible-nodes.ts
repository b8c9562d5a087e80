// At each key, several decorations look for their nodes in the visible text. One walk of the tree serves them all.

import { syntaxTree } from "@codemirror/language";
import type { EditorState } from "@codemirror/state";
import type { SyntaxNode, Tree } from "@lezer/common";
import { is, type Role } from "../../syntax/roles.js";

const wanted = new Set<Role>();

const latestWalks = new WeakMap<Tree, { from: number; to: number; roleCount: number; nodes: SyntaxNode[] }>();

function wantedNodes(tree: Tree, from: number, to: number): SyntaxNode[] {
  const latest = latestWalks.get(tree);
  if (latest?.from === from && latest.to === to && latest.roleCount === wanted.size) return latest.nodes;
  const nodes: SyntaxNode[] = [];
  const roles = [...wanted];
  tree.iterate({ from, to, enter: (each) => void (is(each, ...roles) && nodes.push(each.node)) });
  latestWalks.set(tree, { from, to, roleCount: wanted.size, nodes });
  return nodes;
}

/** Gives a function that finds the nodes with a role that touch a stretch of text, outer ones first. */
export function nodeFinder(role: Role): (state: EditorState, from: number, to: number) => SyntaxNode[] {
  wanted.add(role);
  return (state, from, to) => wantedNodes(syntaxTree(state), from, to).filter((node) => is(node, role));
}
