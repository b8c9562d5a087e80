// Ties what TiddlyWiki drew to where it stands in the text.

import type { DrawnBlock } from "../../preview/renderer.js";
import type { ParseNode, Widget } from "../core/types.js";
import { mirrorsChildren } from "./parse-nodes.js";
import type { Piece } from "./piecewise-parse.js";
import type { Placing } from "./stepping-parser.js";

const BLOCK_TAGS = /^(p|h[1-6]|li|dt|dd|tr)$/;

class WidgetBlock implements DrawnBlock {
  /** Each move of the cursor asks for them, and a table may have thousands. A new drawing makes new blocks. */
  private knownParts?: readonly DrawnBlock[];

  constructor(
    readonly from: number,
    readonly to: number,
    private readonly parseNodes: readonly ParseNode[],
    /** The widgets of `parseNodes` are those from `first` on. */
    private readonly siblings: readonly Widget[],
    private readonly first: number,
    /** Tells where the positions in `parseNodes` stand in the text. */
    private readonly placing: Placing,
  ) {}

  nodes(): Node[] {
    return this.siblings.slice(this.first, this.first + this.parseNodes.length).flatMap(domNodesOf);
  }

  parts(): readonly DrawnBlock[] {
    return (this.knownParts ??= this.findParts());
  }

  private findParts(): DrawnBlock[] {
    const found: { from: number; node: ParseNode; widget: Widget; placing: Placing }[] = [];
    const search = (parent: ParseNode, parentWidget: Widget, outer: Placing): void => {
      if (!mirrorsChildren(parentWidget, parent)) return;
      parent.children?.forEach((node, index) => {
        const own = outer.placings?.get(node);
        const placing = own ? { ...own, from: outer.from + own.from } : outer;
        const from = (node.start ?? NaN) + placing.from + placing.shift;
        const widget = parentWidget.children[index];
        // TiddlyWiki's positions are not always right, so only starts that fit are used.
        const fits = from >= (found.at(-1) ?? this).from && from < this.to;
        if (fits && (node.isBlock || node.rule === "ticktext" || BLOCK_TAGS.test(node.tag ?? "")))
          found.push({ from, node, widget, placing });
        else search(node, widget, placing);
      });
    };
    this.parseNodes.forEach((node, index) => search(node, this.siblings[this.first + index], this.placing));
    return found.map(
      ({ from, node, widget, placing }, index) =>
        new WidgetBlock(from, found[index + 1]?.from ?? this.to, [node], [widget], 0, placing),
    );
  }
}

function domNodesOf(widget: Widget): Node[] {
  return widget.domNodes.length > 0 ? widget.domNodes : widget.children.flatMap(domNodesOf);
}

/** `widgets` holds one widget for each node of each piece. */
export function drawnBlocks(pieces: readonly Piece[], widgets: readonly Widget[]): DrawnBlock[] {
  let next = 0;
  return pieces.map(({ from, to, step: { nodes, shift, placings } }) => {
    const first = next;
    next += nodes.length;
    return new WidgetBlock(from, to, nodes, widgets, first, { from, shift, placings });
  });
}
