// One text, drawn by TiddlyWiki's widgets and kept up to date.

import type { DrawnBlock, Outline, Renderer, RendererHost, Rendering } from "../../preview/renderer.js";
import { markupIndexOf, type ParseNode, type TiddlyWiki, type Widget, type WikiChanges } from "../core/types.js";
import { Definitions, differInDefinitions, pragmaChain } from "./definitions.js";
import { drawnBlocks } from "./drawn-blocks.js";
import { discard, patchChildren } from "./patch.js";
import { PiecewiseParse, type Parse } from "./piecewise-parse.js";
import { SelfTransclusion, limitSelfTransclusion } from "./self-transclusion.js";

/** Makes the root widget for some parse nodes, inside whatever variables and imports the text should see. */
type MakeRoot = (nodes: ParseNode[], document: Document) => Widget;

/** The functions that are told of the wiki's changes. A `Set` will do. */
type Followers = Record<"add" | "delete", (follow: (changes: WikiChanges) => void) => unknown>;

/** Draws beneath the widgets that `makeRoot` gives. Each rendering is among `followers` until it is destroyed. */
export const widgetRenderer = ($tw: TiddlyWiki, makeRoot: MakeRoot, followers: Followers): Renderer => ({
  open: (container, host) => new WikiRendering($tw, container, host, makeRoot, followers),
});

/** The `Rendering` behind the pane and behind each part that is drawn in place. */
class WikiRendering implements Rendering {
  private readonly parse: PiecewiseParse;
  private outline: Outline | null = null;
  private markupVersion?: number;
  private latest: Parse | null = null;
  private root: Widget | null = null;
  /** The pragmas that `root` was built with, less the body. */
  private head: ParseNode[] = [];
  /** Holds the blocks. Its children are kept current, because a pragma's widget may redraw it at any refresh. */
  private readonly body = { type: "widget", isNotRemappable: true, children: [] as ParseNode[] };
  private definitions: Definitions | null = null;
  private drawn: DrawnBlock[] | null = null;

  constructor(
    private readonly $tw: TiddlyWiki,
    private readonly container: HTMLElement,
    private readonly host: RendererHost,
    private readonly makeRoot: MakeRoot,
    private readonly followers: Followers,
  ) {
    this.parse = new PiecewiseParse($tw);
    followers.add(this.follow);
  }

  update(outline: Outline): boolean {
    if (this.hasNewDefinitions) this.parse.forget();
    this.markupVersion = markupIndexOf(this.$tw.wiki)?.version;
    this.outline = outline;
    const parse = this.parse.update(outline);
    this.draw(parse, !this.followHead(parse.head));
    return parse.complete;
  }

  /** Returns false if the drawing has to start anew. */
  private followHead(head: ParseNode[]): boolean {
    const { definitions, head: old } = this;
    this.head = head;
    if (head === old) return true;
    try {
      return (
        !!definitions &&
        differInDefinitions(old, head) &&
        this.guarded(() => definitions.follow(head)) &&
        !this.hasFailures
      );
    } catch {
      return false;
    }
  }

  /** A block that threw has no widgets to notice that the cause is gone. */
  private get hasFailures(): boolean {
    return !!this.bodyWidget()?.children.some(({ parseTreeNode }) => "mayMend" in parseTreeNode);
  }

  /** Follows changes to other tiddlers, under the guards of whoever shows the rendering. */
  private readonly follow = (changes: WikiChanges): void => {
    const refresh = (): boolean => this.refresh(changes);
    if (this.host.guard ? this.host.guard(refresh) : refresh()) this.host.redrawn();
  };

  /** Returns whether anything was redrawn. */
  private refresh(changes: WikiChanges): boolean {
    this.drawn = null;
    if (!this.root || !this.latest || !this.outline) return false;
    const isReread = this.hasNewDefinitions;
    if (isReread) this.update(this.outline);
    try {
      const { root } = this;
      const body = this.bodyWidget();
      const refreshed = this.guarded(() => root.refresh(changes));
      // A pragma that was redrawn has new variables, which were read before they could be watched.
      if (this.bodyWidget() !== body) this.definitions = null;
      return this.retryFailures() || refreshed || isReread;
    } catch {
      // Drawn block by block, the error shows at its cause.
      this.draw(this.latest, true);
      return true;
    }
  }

  blocks(): readonly DrawnBlock[] {
    const widgets = this.bodyWidget()?.children;
    return (this.drawn ??= this.latest && widgets ? drawnBlocks(this.latest.pieces, widgets) : []);
  }

  destroy(): void {
    this.followers.delete(this.follow);
    this.clear();
  }

  private clear(): void {
    if (this.root) discard(this.root);
    this.container.replaceChildren();
    this.root = this.drawn = null;
    this.body.children = [];
  }

  private get hasNewDefinitions(): boolean {
    return this.markupVersion !== markupIndexOf(this.$tw.wiki)?.version;
  }

  private draw(parse: Parse, fromScratch: boolean): void {
    this.drawn = null;
    if (fromScratch || !this.root) this.drawHead(parse);
    const old = this.body.children;
    this.latest = parse;
    this.definitions?.watch();
    this.body.children = [];
    for (const { step } of parse.pieces) for (const node of step.nodes) this.body.children.push(node);
    this.patchBody(old);
  }

  private patchBody(old: readonly ParseNode[]): void {
    const widget = this.bodyWidget();
    if (widget) this.guarded(() => patchChildren(widget, old, this.body.children, (error) => this.errorNode(error)));
  }

  private guarded<T>(draw: () => T): T {
    const widget = this.bodyWidget();
    return widget ? limitSelfTransclusion(widget.wiki, widget.getVariable("currentTiddler"), draw) : draw();
  }

  /** Draws the blocks that threw again. Returns whether there were any. */
  private retryFailures(): boolean {
    const shown = this.bodyWidget()?.children.map((widget) => widget.parseTreeNode) ?? [];
    if (!shown.some((node) => node.mayMend)) return false;
    this.patchBody(shown.map((node, index) => (node.mayMend ? node : this.body.children[index])));
    return true;
  }

  private drawHead({ head, slot }: Parse): void {
    this.clear();
    this.head = head;
    const withBody = (nodes: ParseNode[]): ParseNode[] =>
      nodes === slot
        ? [...nodes, this.body]
        : nodes.map((node) => ({ ...node, children: withBody(node.children ?? []) }));
    const render = (nodes: ParseNode[]): void => {
      this.root = this.makeRoot(nodes, this.container.ownerDocument);
      this.root.render(this.container, null);
    };
    try {
      const nodes = withBody(head);
      const pragmas = pragmaChain(nodes).filter((node) => node !== this.body);
      this.definitions = new Definitions(this.$tw, pragmas, () => this.bodyWidget());
      render(nodes);
    } catch (error) {
      this.clear();
      this.definitions = null;
      render([this.errorNode(error), this.body]);
    }
  }

  private bodyWidget(widget = this.root): Widget | null {
    if (!widget || widget.parseTreeNode === this.body) return widget;
    for (const child of widget.children) {
      const found = this.bodyWidget(child);
      if (found) return found;
    }
    return null;
  }

  private errorNode(error: unknown): ParseNode {
    const isRecursion = error instanceof SelfTransclusion || error instanceof this.$tw.utils.TranscludeRecursionError;
    const message = isRecursion ? this.$tw.language.getString("Error/RecursiveTransclusion") : String(error);
    return {
      type: "element",
      tag: "div",
      mayMend: !isRecursion,
      isNotRemappable: true,
      attributes: { class: { type: "string", value: "tc-error cm-tw-preview-error" } },
      children: [{ type: "text", text: message, isNotRemappable: true }],
    };
  }
}
