// The pane inside a wiki: drawn beneath a widget, so that its variables and messages are the page's own.

import { ViewPlugin } from "@codemirror/view";
import { createDivider } from "../../../preview/pane/divider.js";
import { FitToWindow } from "../../../preview/pane/fit-to-window.js";
import { previewPane } from "../../../preview/pane/pane.js";
import type { Renderer, RendererHost } from "../../../preview/renderer.js";
import { WikiRendering } from "../../rendering/wiki-rendering.js";
import type { Widget, WikiChanges } from "../../core/types.js";
import type { BodyEditor } from "./body-editor.js";
import { editorNear } from "./open-editors.js";
import { SAVED_BODY, dressAsSavedFrame } from "../look/saved-look.js";

/** Connects a draft's editor to a preview pane in the place of a `<$tiddlymirror-pane>` widget. */
export class WikiPane {
  private drawing: { rendering: WikiRendering; host: RendererHost; container: HTMLElement } | null = null;

  /** Null where the draft has no editor of ours. */
  static open(widget: Widget, nextSibling: Node | null): WikiPane | null {
    const editor = editorNear(widget.parentDomNode, widget.getVariable("tv-tiddlymirror-draft") ?? "");
    if (!editor) return null;
    const element = widget.document.createElement("div");
    element.className = "tiddlymirror-pane";
    widget.parentDomNode.insertBefore(element, nextSibling);
    widget.domNodes.push(element);
    return new WikiPane(widget, editor, element);
  }

  private constructor(
    private readonly widget: Widget,
    private readonly editor: BodyEditor,
    private readonly element: HTMLElement,
  ) {
    const { document, wiki } = widget;
    const renderer: Renderer = {
      open: (container, host) => {
        const rendering = new WikiRendering($tw, container, (tree) =>
          wiki.makeWidget({ tree }, { document, parentWidget: widget }),
        );
        this.drawing = { rendering, host, container };
        this.dress();
        return rendering;
      },
    };
    const fit = ViewPlugin.define((view) => new FitToWindow(view, element, "var(--tiddlymirror-top, 0px)"));
    editor.setPane(this, [fit, previewPane({ renderer, parent: element })]);

    const frame = element.closest<HTMLElement>(".tc-tiddler-editor");
    const label = editor.view.state.phrase("Resize the preview");
    if (frame)
      element.append(
        createDivider({ frame, label, isStacked: () => false, onMove: () => editor.view.requestMeasure() }),
      );
  }

  get isShown(): boolean {
    return this.element.isConnected;
  }

  get hasEditor(): boolean {
    return this.editor.pane === this && !this.editor.isOrphan;
  }

  /** Returns false, because nothing outside the pane's own element changes. */
  refresh(changes: WikiChanges): false {
    this.dress();
    this.drawing?.rendering.follow(changes, this.drawing.host);
    return false;
  }

  close(): void {
    if (this.editor.pane === this) this.editor.setPane(null, []);
  }

  private dress(): void {
    const body = this.drawing?.container;
    body?.classList.add(SAVED_BODY);
    if (body?.parentElement) dressAsSavedFrame(body.parentElement, this.widget);
  }
}
