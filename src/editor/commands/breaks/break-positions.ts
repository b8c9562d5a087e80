// Where in the text a soft break may go.

import type { EditorState } from "@codemirror/state";
import type { SyntaxNode, Tree } from "@lezer/common";
import { VERBATIM_ELEMENTS } from "../../../markup/line-breaks.js";
import { ancestry, isUnclosed } from "../../language/language.js";
import { STYLES, styleContent } from "../../language/styles.js";

/** How far a break may stray from the cursor to keep clear of markup. */
const MAX_DRIFT = 12;

/** Nodes whose own content is inline text. */
const PROSE = new Set([
  "Paragraph",
  "Heading",
  "ListItem",
  "TableCell",
  "TableHeader",
  "TableCaption",
  "Citation",
  "DotParagraph",
]);

/** Inline nodes that hold more inline text. Every other one must stay whole. */
const WRAPPERS = new Set([...STYLES, "HardBreaks", "Element", "Conditional", "CustomPair"]);

/** Parts at the start and at the end of a prose node that are not its text. */
const LEADING = new Set([
  "HeadingMark",
  "ListMark",
  "ClassName",
  "CellAlignment",
  "HeaderMark",
  "TableMark",
  "DotMark",
  "CustomMarker",
]);

interface Span {
  from: number;
  to: number;
}

/** The places to try for a break at `cursor`, best first. Null where a plain new line is right. */
export function breakPositions(state: EditorState, tree: Tree, cursor: number): number[] | null {
  const host = findHost(state, tree, cursor);
  if (!host) return null;
  // A cell that only joins its neighbour has no text to break, and a new line would end the table.
  if (host.name === "TableRow" || host.name === "TableClasses") return [];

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
  const pos = Math.max(cursor, line.to - line.text.trimStart().length);
  for (const side of pos > line.from + line.text.search(/\S|$/) ? ([-1, 1] as const) : ([1] as const)) {
    const nodes = ancestry(tree.resolve(pos, side));
    const host = nodes.find((node) => node.type.is("Block") || holdsText(state, node));
    if (host && holdsText(state, host)) return host.name === "TableRow" ? cellNear(host, pos) : host;
    if (host?.type.is("Block") && hasInlineContent(host)) return host;
  }
  return null;
}

function holdsText(state: EditorState, node: SyntaxNode): boolean {
  if (PROSE.has(node.name) || node.name === "TableRow" || node.name === "TableClasses") return true;
  // A one-line definition, or a text after `\parsermode inline`, has no blocks.
  const isBody = node.name === "DefinitionBody" || node.type.isTop;
  return isBody && !node.getChild("Block") && state.sliceDoc(bodyStart(node), node.to).trim() !== "";
}

/** A conditional or a custom marker can stand as a block and yet hold inline text. */
function hasInlineContent(block: SyntaxNode): boolean {
  return (block.name === "Conditional" || block.name === "CustomBlock") && !block.getChild("Block");
}

function bodyStart(body: SyntaxNode): number {
  let start = body.from;
  for (
    let child = body.firstChild;
    child?.name === "Pragma" || child?.name === "Definition";
    child = child.nextSibling
  ) {
    start = child.to + 1;
  }
  return Math.min(start, body.to);
}

/** The cell that touches `pos`, or at either end of the row the outermost one. */
function cellNear(row: SyntaxNode, pos: number): SyntaxNode {
  const cells = [...row.getChildren("TableCell"), ...row.getChildren("TableHeader")];
  const lastMark = row.lastChild?.from ?? row.to;
  const inside = Math.min(lastMark, Math.max(row.from + 1, pos));
  return cells.find(({ from, to }) => from <= inside && inside <= to) ?? row;
}

/** The range of a host's text, without its marks or the padding that aligns a cell. */
function textRange(state: EditorState, host: SyntaxNode): Span {
  let from = PROSE.has(host.name) ? host.from : bodyStart(host);
  let { to } = host;
  for (
    let child = host.firstChild;
    child && LEADING.has(child.name) && child.to < host.to + 1;
    child = child.nextSibling
  ) {
    if (host.name === "TableCaption" && child.from > host.from) break;
    from = child.to;
  }
  if (host.name === "TableCaption" || host.lastChild?.name === "CustomEnd") to = host.lastChild?.from ?? to;
  if (host.name === "Conditional") [from, to] = [host.firstChild?.to ?? from, host.lastChild?.from ?? to];

  const isAt = (pos: number, pattern: RegExp): boolean => pattern.test(state.sliceDoc(pos, pos + 1));
  while (from < to && isAt(from, /[^\S\n]/)) from++;
  const isCell = host.name === "TableCell" || host.name === "TableHeader";
  while (to > from && isAt(to - 1, isCell ? / / : /[\r\n]/) && !(host.lastChild && isUnclosed(host.lastChild))) to--;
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
    if (!WRAPPERS.has(node.name)) return node;
    const openerEnd = node.name === "StyledText" ? styleContent(state, node).from : node.from;
    if (pos < openerEnd) return { from: node.from, to: openerEnd };
  }
  return null;
}

/** Whether `pos` is in code or in something laid out over several lines, such as a long tag. */
function isVerbatim(state: EditorState, host: SyntaxNode, pos: number): boolean {
  const around = nodesAround(host, pos);
  const whole = around.find((node) => !WRAPPERS.has(node.name) && node.name !== "SoftBreak");
  if (whole && (isUnclosed(whole) || state.doc.lineAt(whole.from).to < whole.to)) return true;
  return [...ancestry(host), ...around].some((node) => {
    const tagName = node.name === "Element" ? node.firstChild?.getChild("TagName") : null;
    return !!tagName && VERBATIM_ELEMENTS.has(state.sliceDoc(tagName.from, tagName.to));
  });
}
