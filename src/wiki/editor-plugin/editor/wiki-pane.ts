// The pane inside a wiki: drawn beneath a widget, so that its variables and messages are the page's own.

import { ViewPlugin } from "@codemirror/view";
import { createDivider } from "../../../preview/pane/divider.js";
import { FitToWindow } from "../../../preview/pane/fit-to-window.js";
import { previewPane } from "../../../preview/pane/pane.js";
import type { Renderer } from "../../../preview/renderer.js";
import type { DrawingParent } from "../../core/plugin-types.js";
import type { BodyEditor } from "./body-editor.js";
import { editorNear } from "./open-editors.js";
import { rendererBeneath } from "../look/layout.js";
import { SAVED_BODY, dressAsSavedFrame } from "../look/saved-look.js";

/** Connects a draft's editor to a preview pane in the place of a `<$tiddlymirror-pane>` widget. */
export class WikiPane {
  /** What holds the rendering, which stands for the saved tiddler's body. */
  private body?: HTMLElement;

  /** Null where the draft has no editor of ours. */
  static open(widget: DrawingParent, nextSibling: Node | null): WikiPane | null {
    const editor = editorNear(widget.parentDomNode, widget.getVariable("tv-tiddlymirror-draft") ?? "");
    if (!editor) return null;
    const element = widget.document.createElement("div");
    element.className = "tiddlymirror-pane";
    widget.parentDomNode.insertBefore(element, nextSibling);
    widget.domNodes.push(element);
    return new WikiPane(widget, editor, element);
  }

  private constructor(
    private readonly widget: DrawingParent,
    private readonly editor: BodyEditor,
    private readonly element: HTMLElement,
  ) {
    const renderer: Renderer = {
      open: (container, host) => {
        this.body = container;
        this.dress();
        return rendererBeneath(widget).open(container, host);
      },
    };
    const fit = ViewPlugin.define((view) => new FitToWindow(view, element, "var(--tiddlymirror-top, 0px)"));
    editor.setPane(this, [fit, previewPane({ renderer, parent: element })]);

    const frame = element.closest<HTMLElement>(".tc-tiddler-editor");
    if (frame) element.append(createDivider(editor.view, frame));
  }

  get isShown(): boolean {
    return this.element.isConnected;
  }

  get hasEditor(): boolean {
    return this.editor.pane === this && !this.editor.isOrphan;
  }

  close(): void {
    if (this.editor.pane === this) this.editor.setPane(null, []);
  }

  /** Gives the elements around the rendering the classes that the saved tiddler's would have now. */
  dress(): void {
    this.body?.classList.add(SAVED_BODY);
    if (this.body?.parentElement) dressAsSavedFrame(this.body.parentElement, this.widget);
  }
}
