// At each key, several decorations look for their nodes in the visible text. One walk of the tree serves them all.

import { syntaxTree } from "@codemirror/language";
import type { EditorState } from "@codemirror/state";
import type { SyntaxNode, Tree } from "@lezer/common";

const wanted = new Set<string>();

const latestWalks = new WeakMap<Tree, { from: number; to: number; nameCount: number; nodes: SyntaxNode[] }>();

function wantedNodes(tree: Tree, from: number, to: number): SyntaxNode[] {
  const latest = latestWalks.get(tree);
  if (latest?.from === from && latest.to === to && latest.nameCount === wanted.size) return latest.nodes;
  const nodes: SyntaxNode[] = [];
  tree.iterate({ from, to, enter: (each) => void (wanted.has(each.name) && nodes.push(each.node)) });
  latestWalks.set(tree, { from, to, nameCount: wanted.size, nodes });
  return nodes;
}

/** Gives a function that finds the nodes with these names that touch a stretch of text, outer ones first. */
export function nodeFinder(names: Iterable<string>): (state: EditorState, from: number, to: number) => SyntaxNode[] {
  const own = new Set(names);
  for (const name of own) wanted.add(name);
  return (state, from, to) => wantedNodes(syntaxTree(state), from, to).filter(({ name }) => own.has(name));
}
