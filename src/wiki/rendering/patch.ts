// Changes a drawn widget tree to match new parse nodes, and leaves alone what is the same.

import { sameEnds } from "../../markup/same-ends.js";
import type { ParseNode, Widget } from "../core/types.js";
import { drawAlike, mirrorsChildren } from "./parse-nodes.js";

/** Gives the node to draw in place of one that threw. */
type Rescue = (error: unknown) => ParseNode;

/** Makes `parent`, whose children were made from `old`, draw `nodes`. Without `rescue`, errors pass on. */
export function patchChildren(
  parent: Widget,
  old: readonly ParseNode[],
  nodes: readonly ParseNode[],
  rescue?: Rescue,
): void {
  const same = sameEnds(old, nodes, Object.is);
  const [gone, come] = [old, nodes].map((each) => each.slice(same.first, each.length - same.last));
  const sources = matchNodes(gone, come);
  const container = parent.domNodes[0] ?? parent.parentDomNode;
  const end = parent.domNodes.length > 0 ? null : parent.findNextSiblingDomNode();

  const widgets = parent.children.slice(same.first, old.length - same.last);
  const used = new Uint8Array(gone.length);
  for (const source of sources) if (source >= 0) used[source] = 1;
  widgets.forEach((widget, index) => used[index] || widget.removeChildDomNodes());
  const children = parent.children.slice(0, same.first).concat(
    come.map((node, index) => widgets[sources[index]] ?? parent.makeChildWidget(node)),
    parent.children.slice(old.length - same.last),
  );
  parent.children = children;

  // Only old children have DOM nodes yet, so one search serves a whole run of new ones.
  let nextDrawn = -1;
  const domAfter = (index: number): Node | null => {
    nextDrawn = Math.max(nextDrawn, index + 1);
    while (nextDrawn < children.length && !children[nextDrawn].findFirstDomNode()) nextDrawn++;
    return children[nextDrawn]?.findFirstDomNode() ?? end;
  };

  const draw = (index: number): void => {
    const after = domAfter(index);
    const before = after ? after.previousSibling : container.lastChild;
    try {
      children[index].render(container, after);
    } catch (error) {
      if (!rescue) throw error;
      discard(children[index]);
      // A widget that threw may not have listed all that it drew.
      for (let stray; (stray = before ? before.nextSibling : container.firstChild) !== after && stray;) stray.remove();
      children[index] = parent.makeChildWidget(rescue(error));
      children[index].render(container, after);
    }
  };

  const update = (index: number, was: ParseNode | undefined, node: ParseNode): void => {
    if (!was) return draw(index);
    try {
      if (patchWidget(children[index], was, node) || drawAlike(was, node)) return;
    } catch (error) {
      if (!rescue) throw error;
    }
    discard(children[index]);
    children[index] = parent.makeChildWidget(node);
    draw(index);
  };

  come.forEach((node, index) => {
    const was = gone[sources[index]];
    if (was !== node) update(same.first + index, was, node);
  });
}

const isStripeOf = (was: ParseNode, node: ParseNode): boolean => node.tag === "tr" && was.children === node.children;

const isPlainText = ({ type, attributes }: ParseNode): boolean => type === "text" && !attributes;

/** Most keys change only a text, whose DOM node is kept. A new node would make live lists, such as `StyleGuard`'s, search the whole rendering. */
function patchText(widget: Widget, was: ParseNode, node: ParseNode): boolean {
  const [text] = widget.domNodes;
  // A `\widget` definition can put another in its place.
  if (widget.parseTreeNode.type !== "text" || widget.parseTreeNode.text !== was.text || !text) return false;
  widget.parseTreeNode = node;
  if (node.text !== was.text) text.nodeValue = String(node.text).replaceAll("\r", "");
  return true;
}

/** Keeps an element, and so its state, when only its content has changed. */
function patchWidget(widget: Widget, was: ParseNode, node: ParseNode): boolean {
  if (isPlainText(was) && isPlainText(node)) return patchText(widget, was, node);
  if (!was.children || !node.children || !mirrorsChildren(widget, was)) return false;
  if (isStripeOf(was, node)) {
    // A row that is added or removed changes the class of each row below it.
    widget.parseTreeNode = node;
    widget.computeAttributes();
    (widget.domNodes[0] as Element).setAttribute("class", String(node.attributes?.class.value));
    return true;
  }
  if (!drawAlike(was, node, "children")) return false;
  widget.parseTreeNode = node;
  patchChildren(widget, was.children, node.children);
  return true;
}

/** Removes a widget that may be only half built. */
export function discard(widget: Widget): void {
  try {
    widget.removeChildDomNodes();
  } catch {
    // The callers clear away the DOM nodes that this leaves.
  }
}

/** A row that `striped` gives another class is a new node, and is known by its list of cells, which stays the same. */
const identityOf = (node: ParseNode): object => (node.tag === "tr" && node.children) || node;

/** For each new node, the index of the old one whose widget it takes over, or -1. The indexes ascend. */
function matchNodes(old: readonly ParseNode[], nodes: readonly ParseNode[]): Int32Array {
  const sources = new Int32Array(nodes.length).fill(-1);

  function matchBetween(oldFrom: number, oldTo: number, from: number, to: number): void {
    // The last two are a pair whatever they hold, and comparing a long block at each level of its nesting is slow.
    const hasChoice = (): boolean => from < to && oldFrom < oldTo && to - from + oldTo - oldFrom > 2;
    while (hasChoice() && drawAlike(old[oldFrom], nodes[from])) sources[from++] = oldFrom++;
    while (hasChoice() && drawAlike(old[oldTo - 1], nodes[to - 1])) sources[--to] = --oldTo;
    while (from < to && oldFrom < oldTo) sources[from++] = oldFrom++;
  }

  // Nodes that were not read again come first, so that none swaps its state with a look-alike.
  const places = new Map(old.map((node, index) => [identityOf(node), index]));
  let [oldFrom, from] = [0, 0];
  for (let index = 0; index < nodes.length; index++) {
    const place = places.get(identityOf(nodes[index])) ?? -1;
    if (place < oldFrom) continue;
    matchBetween(oldFrom, place, from, index);
    sources[index] = place;
    [oldFrom, from] = [place + 1, index + 1];
  }
  matchBetween(oldFrom, old.length, from, nodes.length);
  return sources;
}
