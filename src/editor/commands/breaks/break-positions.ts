import type { EditorState } from "@codemirror/state";
import type { SyntaxNode, Tree } from "@lezer/common";
import { childWith, childrenWith, is, roleOf } from "../../../syntax/roles.js";
import { ancestry, isUnclosed, isVerbatimElement } from "../../language/language.js";
import type { Span } from "../../language/lines.js";
import { styleContent } from "../../language/styles.js";

/** How far a break may stray from the cursor to keep clear of markup. */
const MAX_DRIFT = 12;

/** A row of cells or of classes has no text of its own, as a caption has. */
const isBareRow = (node: SyntaxNode): boolean => roleOf(node, "container") === "row" && !is(node, "prose");

/** The places to try for a break at `cursor`, best first. Null where a plain new line is right. */
export function breakPositions(state: EditorState, tree: Tree, cursor: number): number[] | null {
  const host = findHost(state, tree, cursor);
  if (!host) return null;
  // A cell that only joins its neighbour has no text to break, and a new line would end the table.
  if (isBareRow(host)) return [];

  const text = textRange(state, host);
  const start = Math.min(text.to, Math.max(text.from, cursor));
  if (isVerbatim(state, host, start)) return null;

  const clear = (pos: number, side: "from" | "to"): number => wholeAround(state, host, pos)?.[side] ?? pos;
  const positions = [clear(start, "to")];
  for (let drift = 1; drift <= MAX_DRIFT; drift++)
    positions.push(clear(positions[0] + drift, "to"), clear(start - drift, "from"));
  return [...new Set(positions)].filter((pos) => pos >= text.from && pos <= text.to);
}

/** The innermost node at the cursor that holds inline text. */
function findHost(state: EditorState, tree: Tree, cursor: number): SyntaxNode | null {
  const line = state.doc.lineAt(cursor);
  // In a line's indentation, the cursor belongs to what follows.
  const textStart = line.to - line.text.trimStart().length;
  const pos = Math.max(cursor, textStart);
  for (const side of pos > textStart ? ([-1, 1] as const) : ([1] as const)) {
    const nodes = ancestry(tree.resolve(pos, side));
    const host = nodes.find((node) => is(node, "block") || holdsText(state, node));
    if (host && holdsText(state, host)) return is(host, "row") ? cellNear(host, pos) : host;
    // A condition or a custom marker can stand as a block and yet hold inline text.
    if (is(host, "holdsText") && !is(host, "element") && !childWith(host, "block")) return host ?? null;
  }
  return null;
}

function holdsText(state: EditorState, node: SyntaxNode): boolean {
  if (is(node, "prose") || isBareRow(node)) return true;
  // A one-line definition, or a text after `\parsermode inline`, has no blocks.
  return is(node, "root") && !childWith(node, "block") && state.sliceDoc(bodyStart(node), node.to).trim() !== "";
}

function bodyStart(body: SyntaxNode): number {
  let start = body.from;
  for (let child = body.firstChild; child && is(child, "pragma"); child = child.nextSibling) {
    start = child.to + 1;
  }
  return Math.min(start, body.to);
}

/** The cell that touches `pos`, or at either end of the row the outermost one. */
function cellNear(row: SyntaxNode, pos: number): SyntaxNode {
  const lastMark = row.lastChild?.from ?? row.to;
  const inside = Math.min(lastMark, Math.max(row.from + 1, pos));
  return childrenWith(row, "cell").find(({ from, to }) => from <= inside && inside <= to) ?? row;
}

/** The range of a host's text, without its marks or the padding that aligns a cell. */
function textRange(state: EditorState, host: SyntaxNode): Span {
  const isCaption = roleOf(host, "container") === "row";
  let from = is(host, "prose") ? host.from : bodyStart(host);
  let { to } = host;
  for (let child = host.firstChild; child && is(child, "lead"); child = child.nextSibling) {
    if (isCaption && child.from > host.from) break;
    from = child.to;
  }
  if (isCaption || is(host.lastChild, "closer")) to = host.lastChild?.from ?? to;
  if (is(host, "condition")) [from, to] = [host.firstChild?.to ?? from, host.lastChild?.from ?? to];

  const isAt = (pos: number, pattern: RegExp): boolean => pattern.test(state.sliceDoc(pos, pos + 1));
  while (from < to && isAt(from, /[^\S\n]/)) from++;
  if (host.lastChild && isUnclosed(host.lastChild)) return { from, to };
  while (to > from && isAt(to - 1, is(host, "cell") ? / / : /[\r\n]/)) to--;
  return { from, to };
}

/** The nodes below `host` that hold `pos`, outermost first. */
function nodesAround(host: SyntaxNode, pos: number): SyntaxNode[] {
  const nodes: SyntaxNode[] = [];
  for (let node = host.childBefore(pos); node && (node.to > pos || isUnclosed(node)); node = node.childBefore(pos)) {
    nodes.push(node);
  }
  return nodes;
}

/** The outermost stretch at `pos` that a break must not enter. */
function wholeAround(state: EditorState, host: SyntaxNode, pos: number): Span | null {
  for (const node of nodesAround(host, pos)) {
    if (!is(node, "wrapper")) return node;
    const openerEnd = node.name === "StyledText" ? styleContent(state, node).from : node.from;
    if (pos < openerEnd) return { from: node.from, to: openerEnd };
  }
  return null;
}

/** Whether `pos` is in code or in something laid out over several lines, such as a long tag. */
function isVerbatim(state: EditorState, host: SyntaxNode, pos: number): boolean {
  const around = nodesAround(host, pos);
  const whole = around.find((node) => !is(node, "wrapper", "softBreak"));
  if (whole && (isUnclosed(whole) || state.doc.lineAt(whole.from).to < whole.to)) return true;
  return [...ancestry(host), ...around].some((node) => isVerbatimElement(state, node));
}
