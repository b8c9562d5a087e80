// One CodeMirror view on one tiddler. It outlives the widgets that core builds and rebuilds around it.

import { Compartment, type Extension, type Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { trackMarkupField } from "../../../editor/convert/markup-field.js";
import { essentials } from "../../../editor/essentials.js";
import { stateFromStored } from "../../../editor/line-ends.js";
import type { EditWidget } from "../../core/plugin-types.js";
import { afterComposition } from "./composition.js";
import { Configuration } from "./configuration.js";
import { handleDragAndPaste } from "../input/drag-and-paste.js";
import { Extensions } from "../modules/extensions.js";
import { fillsWindow, markFullWindow } from "../look/full-window.js";
import { handleKeys } from "../input/keys.js";
import { stampNewDraft } from "../draft/new-tiddlers.js";
import { TiddlerSync } from "../draft/tiddler-sync.js";
import { returnFocusFrom } from "../input/toolbar-focus.js";

const HEIGHT = "$:/config/TextEditor/EditorHeight/Height";

/**
 * A CodeMirror view kept in step with a tiddler. A rebuilt edit widget takes it over, so undo and the selection last.
 */
export class Editor {
  readonly view: EditorView;
  readonly sync: TiddlerSync;
  /** Carries the widget's classes, because CodeMirror manages those of its own element. */
  readonly frame: HTMLElement;
  /** What it edits, as the widget said at the start. */
  readonly subject: string;
  pane: { readonly isShown: boolean; close(): void } | null = null;
  isReleased = false;

  private readonly configuration = new Configuration(() => this.widget);
  private readonly extensions = new Extensions(this);
  private readonly paneSlot = new Compartment();
  private readonly listening = new AbortController();
  private hasBeenShown = false;
  private hadFocus = false;
  private isRefocusing = false;
  /** Of the editor and of all around it, which shrink for a moment in a rebuild. */
  private readonly scrollTops = new Map<Element, number>();

  constructor(public widget: EditWidget) {
    const current = (): EditWidget => this.widget;
    const { document } = widget;
    this.subject = subjectOf(widget);
    this.frame = document.createElement("div");
    const state = stateFromStored(widget.getEditInfo().value, [
      // First, so that an extension of the highest precedence gets a key before TiddlyWiki does.
      this.extensions.initial(),
      handleKeys(current),
      handleDragAndPaste(current),
      this.configuration.initial(),
      essentials,
      this.paneSlot.of([]),
      EditorView.updateListener.of((update) => this.sync.noteUpdate(update)),
      trackMarkupField((markup) => {
        const { wiki, editTitle } = this.widget;
        if (!this.sync.isOver)
          wiki.addTiddler(new $tw.Tiddler(wiki.getTiddler(editTitle), { title: editTitle, markup }));
      }),
    ]);
    this.view = new EditorView({
      state,
      parent: this.frame,
      root: document,
      dispatchTransactions: this.extensions.dispatch,
    });
    this.sync = new TiddlerSync(this.view, current);
    this.listen();
  }

  /** Whether its widget is gone. Before 5.4.0 a widget is not told, so the DOM has to show it. */
  get isOrphan(): boolean {
    this.hasBeenShown ||= this.frame.isConnected;
    const hasWindow = this.frame.ownerDocument.defaultView?.closed === false;
    return this.isReleased || (this.hasBeenShown && !this.frame.isConnected) || !hasWindow;
  }

  /** Whether an input method has letters in the text that it has yet to commit. */
  get isComposing(): boolean {
    return this.view.composing && this.view.root.activeElement === this.view.contentDOM;
  }

  /** Aborts when the editor is destroyed. */
  get lifetime(): AbortSignal {
    return this.listening.signal;
  }

  /** Puts the editor in a widget's place, as it was in the last one. */
  mount(widget: EditWidget, parent: HTMLElement, nextSibling: Node | null): void {
    this.widget = widget;
    this.isReleased = false;
    this.frame.className = `tiddlymirror-editor ${widget.editClass ?? ""}`;
    parent.insertBefore(this.frame, nextSibling);
    widget.domNodes.push(this.frame);
    this.hasBeenShown = this.frame.isConnected;
    if (fillsWindow(this.view)) markFullWindow(widget.document);
    this.followWiki();
    for (const [scroller, top] of this.scrollTops) scroller.scrollTop = top;
    if (this.hadFocus) this.refocus();
    returnFocusFrom(widget.toolbarNode, this);
  }

  /** Focuses the text after a command, and closes the menu that the command came from. */
  focus(): void {
    if (this.widget.editCancelPopups) $tw.popup.cancel(0);
    this.view.focus();
  }

  /** Gives the text its focus back. Unlike a writer who moves there, this closes no popup. */
  refocus(): void {
    this.isRefocusing = true;
    this.view.focus();
    this.isRefocusing = false;
  }

  /** Takes in the tiddler's text and type, and the wiki's settings. */
  readonly followWiki = (): void => {
    if (this.isOrphan || this.sync.isOver) return;
    this.sync.read();
    stampNewDraft(this.widget.wiki, this.widget.editTitle);
    this.setHeight();
    if (this.isComposing) return afterComposition(this, this.followWiki);
    const effects = this.configuration.changes();
    if (effects.length > 0) this.view.dispatch({ effects });
    this.extensions.followType();
  };

  /** Has the tiddler follow transactions that the view applied without telling its listeners. */
  noteMissed(transactions: readonly Transaction[]): void {
    this.sync.noteUpdate({ transactions, state: this.view.state });
  }

  setPane(pane: Editor["pane"], extension: Extension): void {
    this.pane = pane;
    this.view.dispatch({ effects: this.paneSlot.reconfigure(extension) });
  }

  destroy(): void {
    this.sync.stop();
    this.isReleased = true;
    this.pane = null;
    this.listening.abort();
    this.widget.wiki.removeEventListener("change", this.followWiki);
    if (fillsWindow(this.view)) markFullWindow(this.widget.document);
    this.view.destroy();
    this.extensions.destroy();
  }

  private setHeight(): void {
    const { editAutoHeight, editRows, editMinHeight, wiki } = this.widget;
    const fixed = Math.max(20, parseInt(wiki.getTiddlerText(HEIGHT) ?? "", 10) || 400);
    const { style } = this.frame;
    style.height = editAutoHeight ? "" : editRows ? `calc(${editRows} * 1.5em + 10px)` : `${fixed}px`;
    // Core's least height suits a form. A tiddler's body gets room to write.
    const least = this.widget.editShowToolbar ? `max(${editMinHeight}, 42vh)` : editMinHeight;
    style.minHeight = editAutoHeight ? least : "";
  }

  private listen(): void {
    const { view, frame } = this;
    const { signal } = this.listening;
    // Not at the widget's refresh: core holds that back while a draft keeps changing.
    this.widget.wiki.addEventListener("change", this.followWiki);

    const page = frame.ownerDocument;
    const noteScroll = ({ target }: Event): void => {
      const scroller = target === page ? page.scrollingElement : (target as Element);
      if (scroller?.contains(view.contentDOM)) this.scrollTops.set(scroller, scroller.scrollTop);
    };
    page.addEventListener("scroll", noteScroll, { capture: true, passive: true, signal });
    view.contentDOM.addEventListener("focus", () => {
      const { editCancelPopups, editFocusPopup, wiki } = this.widget;
      this.hadFocus = true;
      if (editCancelPopups && !this.isRefocusing) $tw.popup.cancel(0);
      if (editFocusPopup) $tw.popup.triggerPopup({ domNode: frame, title: editFocusPopup, wiki, force: true });
    });
    // Later, because a rebuild blurs the editor too, and then mounts it at once.
    view.contentDOM.addEventListener("blur", () =>
      queueMicrotask(() => (this.hadFocus = view.root.activeElement === view.contentDOM && view.hasFocus)),
    );
  }
}

/** A key for the tiddler and index that a widget edits, by which a rebuilt widget finds its old editor. */
export function subjectOf({ editTitle, editIndex }: Pick<EditWidget, "editTitle" | "editIndex">): string {
  return JSON.stringify([editTitle, editIndex ?? ""]);
}
