// Ties what TiddlyWiki drew to where it stands in the text.

import type { DrawnBlock } from "../../preview/renderer.js";
import type { ParseNode, Widget } from "../core/types.js";
import { mirrorsChildren } from "./parse-nodes.js";
import type { Piece } from "./piecewise-parse.js";

const BLOCK_TAGS = /^(p|h[1-6]|li|dt|dd|tr)$/;

class WidgetBlock implements DrawnBlock {
  constructor(
    readonly from: number,
    readonly to: number,
    private readonly parseNodes: readonly ParseNode[],
    /** The widgets of `parseNodes` are those from `first` on. */
    private readonly siblings: readonly Widget[],
    private readonly first: number,
    /** Turns a position in `parseNodes` into one in the text. */
    private readonly offset: number,
  ) {}

  nodes(): Node[] {
    return this.siblings.slice(this.first, this.first + this.parseNodes.length).flatMap(domNodesOf);
  }

  parts(): DrawnBlock[] {
    const found: { from: number; node: ParseNode; widget: Widget }[] = [];
    const search = (parent: ParseNode, parentWidget: Widget): void => {
      if (!mirrorsChildren(parentWidget, parent)) return;
      parent.children?.forEach((node, index) => {
        const from = (node.start ?? NaN) + this.offset;
        const widget = parentWidget.children[index];
        // TiddlyWiki's positions are not always right, so only starts that fit are used.
        const fits = from >= (found.at(-1) ?? this).from && from < this.to;
        if (fits && (node.isBlock || node.rule === "ticktext" || BLOCK_TAGS.test(node.tag ?? "")))
          found.push({ from, node, widget });
        else search(node, widget);
      });
    };
    this.parseNodes.forEach((node, index) => search(node, this.siblings[this.first + index]));
    return found.map(
      ({ from, node, widget }, index) =>
        new WidgetBlock(from, found[index + 1]?.from ?? this.to, [node], [widget], 0, this.offset),
    );
  }
}

function domNodesOf(widget: Widget): Node[] {
  return widget.domNodes.length > 0 ? widget.domNodes : widget.children.flatMap(domNodesOf);
}

/** `widgets` holds one widget for each node of each piece. */
export function drawnBlocks(pieces: readonly Piece[], widgets: readonly Widget[]): DrawnBlock[] {
  let next = 0;
  return pieces.map(({ from, to, step: { nodes, shift } }) => {
    const first = next;
    next += nodes.length;
    return new WidgetBlock(from, to, nodes, widgets, first, from + shift);
  });
}
