// Where a place in the text is on the screen, in the editor and in the pane. All heights are relative to the window.

import type { EditorView } from "@codemirror/view";
import type { Heights } from "../../editor/view/scrolling.js";
import { firstPast } from "../../markup/binary-search.js";
import type { DrawnBlock } from "../renderer.js";

/** The heights of one place in both halves. */
export type Level = Readonly<Record<Half, number>>;

/** One of the two sides of the split view. */
export type Half = "editor" | "pane";

/** For an element of whose children some are left out of the layout: where such a child would stand. */
export const leftOutSpans = new WeakMap<Element, (child: Element) => Heights | null>();

function leftOutSpanOf(node: Node): Heights | null {
  for (let child = node; child.parentElement; child = child.parentElement) {
    const span = leftOutSpans.get(child.parentElement)?.(child as Element);
    if (span) return span;
  }
  return null;
}

/** Null for a block that shows nothing. */
export function spanOf(block: DrawnBlock): Heights | null {
  let top = Infinity;
  let bottom = -Infinity;
  for (const node of block.nodes()) {
    const rect = rectOf(node);
    const span = rect?.height ? rect : leftOutSpanOf(node);
    if (!span) continue;
    top = Math.min(top, span.top);
    bottom = Math.max(bottom, span.bottom);
  }
  return top < bottom ? { top, bottom } : null;
}

/** The row that shows a character of a text node. Null if it is hidden, as in a closed `details`. */
export function shownSpanOf(text: Node, offset: number): (Heights & { left?: number }) | null {
  const range = text.ownerDocument?.createRange();
  range?.setStart(text, offset);
  range?.setEnd(text, offset + 1);
  const rect = text.parentElement?.checkVisibility?.() === false ? null : range?.getBoundingClientRect?.();
  return rect?.height ? { top: rect.top, bottom: rect.bottom, left: rect.left } : leftOutSpanOf(text);
}

function rectOf(node: Node): DOMRect | undefined {
  if (node.nodeType === node.ELEMENT_NODE) return (node as Element).getBoundingClientRect();
  const range = node.ownerDocument?.createRange();
  range?.selectNodeContents(node);
  return range?.getBoundingClientRect?.();
}

/** The part of an element that the window shows. */
export function visibleSpan(element: HTMLElement): Heights {
  const { top, bottom } = element.getBoundingClientRect();
  return { top: Math.max(0, top), bottom: Math.min(element.ownerDocument.documentElement.clientHeight, bottom) };
}

/** The blocks that hold `pos`, from the innermost one out. */
export function blocksAround(blocks: readonly DrawnBlock[], pos: number): DrawnBlock[] {
  const block = blocks[firstPast(blocks, ({ from }) => from > pos) - 1] as DrawnBlock | undefined;
  return block && pos <= block.to ? [...blocksAround(block.parts(), pos), block] : [];
}

/** The innermost block that drew `node`. */
export function blockOf(blocks: readonly DrawnBlock[], node: Node): DrawnBlock | null {
  const block = blocks.find((each) => each.nodes().some((outer) => outer.contains(node)));
  return block ? (blockOf(block.parts(), node) ?? block) : null;
}

/** The level at which `half` stands at `height`, judged between the starts of the nearest blocks. */
export function levelAt(
  view: EditorView,
  output: HTMLElement,
  blocks: readonly DrawnBlock[],
  half: Half,
  height: number,
): Level {
  const drawn = output.getBoundingClientRect();
  let above: Level = { editor: view.documentTop, pane: drawn.top };
  let below: Level = { editor: view.documentTop + view.lineBlockAt(view.state.doc.length).bottom, pane: drawn.bottom };

  const startOf = (block: DrawnBlock): Level | null => {
    const span = spanOf(block);
    return span && { editor: view.documentTop + view.lineBlockAt(block.from).top, pane: span.top };
  };

  for (let siblings = blocks; siblings.length > 0;) {
    let holder: DrawnBlock | null = null;
    for (let low = 0, high = siblings.length; low < high;) {
      const middle = (low + high) >> 1;
      let index = middle;
      let level: Level | null = null;
      while (index < high && !(level = startOf(siblings[index]))) index++;
      if (level && level[half] <= height) {
        [above, holder, low] = [level, siblings[index], index + 1];
      } else {
        [below, high] = [level ?? below, middle];
      }
    }
    siblings = holder?.parts() ?? [];
  }

  const fraction = Math.min(1, Math.max(0, (height - above[half]) / (below[half] - above[half]) || 0));
  const between = (each: Half): number => above[each] + fraction * (below[each] - above[each]);
  return { editor: between("editor"), pane: between("pane") };
}
