// The one answer to "where am I?", which every key, paste and button asks.

import { Text, type ChangeSpec, type EditorState, type Line } from "@codemirror/state";
import type { NodeType, SyntaxNode, Tree } from "@lezer/common";
import type { RuleSet } from "../../markup/rule-set.js";
import { childWith, is, roleOf, type Role, type RoleValues } from "../../syntax/roles.js";
import { Item, itemOf } from "./item.js";
import { isVerbatimElement, ancestry, isUnclosed, parsedTree, rulesAt } from "./language.js";
import { indentationOf, isBlankLine, textStartOf } from "./lines.js";

/** Something that holds lines or text. */
export interface Container {
  readonly kind: RoleValues["container"];
  readonly node: SyntaxNode;
}

/** What surrounds a position. On an empty line it tells what would surround a letter typed there. */
export interface Place {
  /** The state and the tree that the nodes belong to. Up to the position, they are those that were asked about. */
  readonly state: EditorState;
  readonly tree: Tree;
  /** The nodes that the position is inside, innermost first. One whose closer it follows is not among them. */
  readonly nodes: readonly SyntaxNode[];
  /** Innermost first. */
  readonly containers: readonly Container[];
  /** A `tag` is also the inside of a call, a link or a pragma. `code` is all other text that is not read as markup. */
  readonly kind: "prose" | "code" | "tag" | "filter";
  /** The indentation that a new line needs to stay in all the containers. */
  readonly margin: string;
  /** The item that is the innermost container, if one is. */
  readonly item: Item | null;
  readonly rules: RuleSet;
}

/** The state as it would be after a change. */
export const stateAfter = (state: EditorState, changes: ChangeSpec): EditorState =>
  state.update({ changes, filter: false }).state;

function kindOf(state: EditorState, node: SyntaxNode): Place["kind"] | undefined {
  if (isVerbatimElement(state, node)) return "code";
  // The body of a definition on one line is mostly a value, such as a title or an address.
  const isValue = is(node, "root") && node.parent && node.parent.from >= state.doc.lineAt(node.from).from;
  if (isValue || is(node, "verbatim")) return "code";
  return is(node, "filter") ? "filter" : is(node, "syntax") ? "tag" : undefined;
}

function marginOf(state: EditorState, tree: Tree, around: readonly SyntaxNode[], line: Line, pos: number): string {
  let isInlineBlock = false;
  for (const node of around) {
    if (is(node, "block") && is(node.parent, "item", "indent")) return indentationOf(state.doc.lineAt(node.from));
    isInlineBlock ||= is(node, "embedsBlocks") && node.from < pos && (pos < node.to || isUnclosed(node));
    if (!is(node, "item") || pos <= node.from || !rulesAt(tree, node).on.listblocks) continue;
    const item = new Item(state, node);
    const isFurtherLine = line.from > item.from && indentationOf(line).length > item.indentation.length;
    if (isFurtherLine) return indentationOf(line);
    if (!isInlineBlock) return item.bodyIndentation;
  }
  return "";
}

function read(state: EditorState, cursor: number): Place {
  const tree = parsedTree(state);
  const line = state.doc.lineAt(cursor);
  // In a line's indentation, the cursor belongs to what follows.
  const isLeading = cursor <= textStartOf(line);
  const pos = isLeading ? textStartOf(line) : cursor;
  const around = ancestry(tree.resolve(pos, isLeading ? 1 : -1));
  const nodes = around.filter(
    (node) =>
      (node.from < pos || node.type.isTop || is(node, "indent")) &&
      (pos < node.to || is(node, "openEnded") || isUnclosed(node)),
  );
  const containers = nodes.flatMap((node) => {
    const kind = roleOf(node, "container");
    return kind ? { kind, node } : [];
  });
  return {
    state,
    tree,
    nodes,
    containers,
    kind: nodes.map((node) => kindOf(state, node)).find(Boolean) ?? "prose",
    margin: marginOf(state, tree, around, line, pos),
    item: itemOf(state, containers[0]?.node),
    rules: rulesAt(tree, around[0]),
  };
}

/** Where `pos` is. To learn where it will be after a key, ask about `stateAfter` that key. */
export function placeAt(state: EditorState, pos: number): Place {
  const line = state.doc.lineAt(pos);
  const asItIs = read(state, pos);
  if (!isBlankLine(line)) return asItIs;
  // An empty line in an item's code has no indentation, and a letter on it would cut that code short.
  const isInIndentedBlock = asItIs.containers[0]?.kind === "block" && asItIs.margin.length > line.length;
  if (isInIndentedBlock) return asItIs;
  const withText = (text: string): Place =>
    read(stateAfter(state, { from: line.to, insert: Text.of(text.split("\n")) }), line.to + text.length);
  const place = withText("x");
  // Prose directly below an item would join it, but a line with no indentation looks to be outside.
  return place.item && line.length === 0 ? withText("\nx") : place;
}

/** On an empty line between two blocks of an item or an indent, the indentation that text needs not to cut that in two. */
export function marginOfGap(state: EditorState, pos: number): string {
  const holder = parsedTree(state).resolve(pos);
  const below = is(holder, "item", "indent") && isBlankLine(state.doc.lineAt(pos)) && holder.childAfter(pos);
  return below && is(below, "block") ? indentationOf(state.doc.lineAt(below.from)) : "";
}

/** Whether `line` is the empty line that makes an element or a condition hold blocks. Text on it would undo them all. */
export function opensBlocks(state: EditorState, line: Line): boolean {
  if (line.number === 1 || !isBlankLine(line)) return false;
  const above = state.doc.line(line.number - 1);
  const tag = parsedTree(state).resolve(above.from + above.text.trimEnd().length, -1).parent;
  return !isBlankLine(above) && is(tag, "opensBody") && !!childWith(tag?.parent, "block");
}

/** The outermost block that starts at `pos`, or null. */
export function blockStartingAt(state: EditorState, pos: number): SyntaxNode | null {
  const nodes = ancestry(parsedTree(state).resolve(pos, 1));
  return nodes.findLast((node) => node.from === pos && is(node, "block") && !is(node, "indent")) ?? null;
}

/** The innermost node that starts at `pos` and has a role, or the name of a type. Null if there is none. */
export function nodeStartingAt(state: EditorState, pos: number, kind: Role | NodeType): SyntaxNode | null {
  const fits = (node: SyntaxNode): boolean => (typeof kind === "string" ? is(node, kind) : node.name === kind.name);
  return ancestry(parsedTree(state).resolve(pos, 1)).find((node) => node.from === pos && fits(node)) ?? null;
}
