// At each key a browser lays out and walks all the siblings of the block that changed. In a long
// rendering we therefore show the blocks through the slots of a shadow tree, a group in each.
// The rendering's own DOM stays as it was drawn, so its HTML, selectors and margins are unchanged.

const GROUP_SIZE = 64;
const GROUP_FROM = 4 * GROUP_SIZE;

/** A group starts only at one of these, so that no line of inline content is cut in two. */
const BLOCK_TAG = /^(p|h[1-6]|ul|ol|dl|hr|pre|table|blockquote)$/;

/** Watches the pane's output, and once it has many children shows them in groups that the browser lays out apart. */
export class LayoutGroups {
  private shadow: ShadowRoot | null = null;
  private readonly observer: MutationObserver | null = null;
  private groups = new Map<HTMLSlotElement, Node[]>();
  /** By the first node of its group. */
  private readonly slots = new WeakMap<Node, HTMLSlotElement>();

  constructor(
    private readonly output: HTMLElement,
    signal: AbortSignal,
  ) {
    const win = output.ownerDocument.defaultView;
    if (!win || !("assign" in win.HTMLSlotElement.prototype)) return;
    this.observer = new win.MutationObserver(() => this.regroup());
    this.observer.observe(output, { childList: true });
    signal.addEventListener("abort", () => this.observer?.disconnect());
  }

  /** Shows new blocks now, for a caller that is about to measure them. */
  flush(): void {
    if (this.observer?.takeRecords().length) this.regroup();
  }

  private regroup(): void {
    if (!this.shadow && this.output.childNodes.length < GROUP_FROM) return;
    const shadow = (this.shadow ??= this.output.attachShadow({ mode: "closed", slotAssignment: "manual" }));
    const old = this.groups;
    this.groups = this.divide();
    for (const slot of old.keys()) if (!this.groups.has(slot)) slot.remove();

    let place = shadow.firstChild;
    for (const [slot, nodes] of this.groups) {
      if (slot === place) place = slot.nextSibling;
      else shadow.insertBefore(slot, place);
      const was = old.get(slot);
      const isSame = was?.length === nodes.length && was.every((node, index) => node === nodes[index]);
      if (!isSame) slot.assign(...(nodes as Element[]));
    }
  }

  /** Groups start where they did before, because a node that moves to another is laid out anew. */
  private divide(): Map<HTMLSlotElement, Node[]> {
    const groups = new Map<HTMLSlotElement, Node[]>();
    let nodes: Node[] | null = null;
    for (let node = this.output.firstChild; node; node = node.nextSibling) {
      if (node.nodeType === node.COMMENT_NODE) continue;
      const canStart = BLOCK_TAG.test((node as Element).localName);
      if (!nodes || (canStart && (nodes.length >= GROUP_SIZE || this.slots.has(node)))) {
        groups.set(this.slotFor(node), (nodes = []));
      }
      nodes.push(node);
    }
    return groups;
  }

  private slotFor(first: Node): HTMLSlotElement {
    const known = this.slots.get(first);
    if (known) return known;
    const slot = this.output.ownerDocument.createElement("slot");
    // Isolation gives it a layer, whose painted extent the browser remembers. `contain` would also change the layout.
    Object.assign(slot.style, { display: "block", isolation: "isolate" });
    slot.addEventListener("click", () => this.freePopUps(slot), true);
    this.slots.set(first, slot);
    return slot;
  }

  /** An isolated group would keep its pop-ups under the groups that follow. */
  private freePopUps(clicked: HTMLSlotElement): void {
    for (const slot of this.groups.keys()) slot.style.isolation = slot === clicked ? "auto" : "isolate";
  }
}
