// One CodeMirror view on one tiddler. It outlives the widgets that core builds and rebuilds around it.

import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { compositionEndListener } from "../../../editor/commands/typing/composition.js";
import { trackMarkupField } from "../../../editor/convert/markup-field.js";
import { essentials } from "../../../editor/essentials.js";
import { stateFromStored } from "../../../editor/line-ends.js";
import type { EditWidget } from "../../core/plugin-types.js";
import { Configuration } from "./configuration.js";
import { handleDragAndPaste } from "../input/drag-and-paste.js";
import { Extensions } from "../modules/extensions.js";
import { handleKeys } from "../input/keys.js";
import { TiddlerSync } from "../draft/tiddler-sync.js";
import { returnFocusFrom } from "../input/toolbar-focus.js";

const HEIGHT = "$:/config/TextEditor/EditorHeight/Height";

/** A CodeMirror view kept in step with a tiddler. A rebuilt edit widget takes it over, so undo and the selection last. */
export class Editor {
  readonly view: EditorView;
  readonly sync: TiddlerSync;
  /** Carries the widget's classes, because CodeMirror manages those of its own element. */
  readonly frame: HTMLElement;
  /** What it edits. The widget cannot tell later, because core may turn that to another tiddler. */
  readonly subject: string;
  /** Whether its widget has let go of it, and no other has taken it over. */
  isReleased = false;

  private readonly configuration = new Configuration(() => this.widget);
  private readonly extensions = new Extensions(this);
  private readonly listening = new AbortController();
  private hasBeenShown = false;
  private hadFocus = false;
  private isRefocusing = false;
  /** How far the editor and the elements around it are scrolled. A rebuild empties them for a moment, which resets that. */
  private readonly scrollTops = new Map<Element, number>();
  private readonly awaitingComposition = new Set<() => void>();

  constructor(
    public widget: EditWidget,
    extension: Extension = [],
  ) {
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
      extension,
      compositionEndListener.of(() => this.stopAwaiting()),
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
    this.didMove();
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
    this.readTiddler();
    this.setHeight();
    if (this.isComposing) return this.afterComposition(this.followWiki);
    const effects = this.configuration.changes();
    if (effects.length > 0) this.view.dispatch({ effects });
    this.extensions.followType();
  };

  /** Calls `run` once the present composition is over. By then the next may have begun, so `run` has to check. */
  afterComposition(run: () => void): void {
    this.awaitingComposition.add(run);
  }

  destroy(): void {
    this.sync.stop();
    this.isReleased = true;
    this.listening.abort();
    this.widget.wiki.removeEventListener("change", this.followWiki);
    this.stopAwaiting();
    this.didMove();
    this.view.destroy();
    this.extensions.destroy();
  }

  /** Called when the editor has been put on the page, and when it leaves for good. */
  protected didMove(): void {}

  protected readTiddler(): void {
    this.sync.read();
  }

  /** Later, because one Korean key can end a composition and begin the next. */
  private stopAwaiting(): void {
    for (const run of this.awaitingComposition) setTimeout(run);
    this.awaitingComposition.clear();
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
    // The widget's own refresh would come too late, because core holds that back while a draft keeps changing.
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
    view.contentDOM.addEventListener("blur", () => {
      this.stopAwaiting();
      // Later, because a rebuild blurs the editor too, and then mounts it at once.
      queueMicrotask(() => (this.hadFocus = view.root.activeElement === view.contentDOM && view.hasFocus));
    });
  }
}

/** A key for the tiddler and the field or index that a widget edits, by which a rebuilt widget finds its old editor. */
export function subjectOf(widget: Pick<EditWidget, "editTitle" | "editField" | "editIndex">): string {
  // Core ignores the field if there is an index.
  return JSON.stringify([widget.editTitle, widget.editIndex ? { index: widget.editIndex } : widget.editField]);
}
