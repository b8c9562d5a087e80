// The full-window mode. The stylesheet spreads the tiddler's whole frame, so its toolbar and its save button come along.

import type { EditorView } from "@codemirror/view";
import { holdScrollPosition } from "../../../editor/view/scrolling.js";
import type { EditWidget } from "../../core/plugin-types.js";
import type { WidgetMessage, WikiChanges } from "../../core/types.js";
import { disableCovered } from "./covered.js";

const EDIT_FRAME = ".tc-tiddler-edit-frame";

/** The mode of each page that is in it. */
const modes = new WeakMap<Document, FullWindow>();

/** Whether the editor fills the window. */
export const fillsWindow = (view: EditorView): boolean => modes.get(view.dom.ownerDocument)?.view === view;

/** Follows the editor that fills a page into another frame, or ends the mode if it has gone. Call it when an editor comes or goes. */
export function markFullWindow(page: Document): void {
  modes.get(page)?.mark();
}

/** Leaves the mode, or enters it if `widget` is given. It declines outside a tiddler's edit frame. */
export function toggleFullWindow(view: EditorView, widget?: EditWidget): boolean {
  const page = view.dom.ownerDocument;
  if (fillsWindow(view)) holdScrollPosition(view, () => modes.get(page)?.end());
  else if (!widget || !view.dom.closest(EDIT_FRAME)) return false;
  else {
    modes.get(page)?.end();
    holdScrollPosition(view, () => modes.set(page, new FullWindow(view, widget)));
  }
  return true;
}

class FullWindow {
  private readonly page: Document;
  /** The page is shorter without the frame, so the browser forgets this. */
  private readonly scrollTop: number;
  private readonly storyTitle: string;
  private readonly historyTitle: string;
  private story: string[];
  private frame: HTMLElement | null = null;
  private disabled: HTMLElement[] = [];
  private readonly listening = new AbortController();

  constructor(
    readonly view: EditorView,
    private readonly widget: EditWidget,
  ) {
    this.page = view.dom.ownerDocument;
    this.scrollTop = this.page.scrollingElement?.scrollTop ?? 0;
    this.storyTitle = widget.getVariable("tv-story-list") ?? "";
    this.historyTitle = widget.getVariable("tv-history-list") ?? "";
    this.story = widget.wiki.getTiddlerList(this.storyTitle);
    const { signal } = this.listening;
    widget.wiki.addEventListener("change", this.followStory);
    // Before the edit template, which takes Escape to mean "discard". The editor's own panels get the key first.
    this.page.addEventListener("keydown", (event) => this.onPageKey(event), { capture: true, signal });
    view.dom.parentElement?.addEventListener("keydown", (event) => this.leaveOnEscape(event), { signal });
    this.mark();
  }

  mark(): void {
    const frame = this.view.dom.isConnected ? this.view.dom.closest<HTMLElement>(EDIT_FRAME) : null;
    if (!frame) return this.end();
    if (frame === this.frame) return;
    this.setFrame(frame);
    this.disabled = disableCovered(frame);
  }

  end(): void {
    modes.delete(this.page);
    this.listening.abort();
    this.widget.wiki.removeEventListener("change", this.followStory);
    this.setFrame(null);
    this.page.scrollingElement?.scrollTo({ top: this.scrollTop, behavior: "instant" });
  }

  private setFrame(frame: HTMLElement | null): void {
    for (const element of this.disabled.splice(0)) element.inert = false;
    this.frame?.removeAttribute("data-holds-full-window");
    this.frame = frame;
    for (const holder of [this.page.body, frame]) holder?.toggleAttribute("data-holds-full-window", !!frame);
    this.view.dom.parentElement?.toggleAttribute("data-full-window", !!frame);
    // CodeMirror looks for what scrolls around it only now and then.
    this.page.defaultView?.dispatchEvent(new Event("resize"));
  }

  private onPageKey(event: KeyboardEvent): void {
    const { frame, page, view } = this;
    const target = event.target as Node;
    if (!frame || !view.dom.isConnected) return;
    // A refresh may have drawn something new behind the frame.
    if (event.key === "Tab") this.disabled.push(...disableCovered(frame));
    if (target === page.body || (frame.contains(target) && !view.dom.contains(target))) this.leaveOnEscape(event);
  }

  /** An open menu closes first. */
  private leaveOnEscape(event: KeyboardEvent): void {
    if (event.key !== "Escape" || event.isComposing || event.defaultPrevented) return;
    event.preventDefault();
    event.stopPropagation();
    if ($tw.popup.popups.length === 0) return void toggleFullWindow(this.view);
    $tw.popup.cancel(0);
    if ((event.target as Element).closest(".tc-editor-toolbar")) this.view.focus();
  }

  /** A tiddler that opens, as by a link or by saving, would open unseen. So the mode ends, and the page goes to that tiddler. */
  private readonly followStory = (changes: WikiChanges): void => {
    const { wiki, editTitle } = this.widget;
    if (!changes[this.storyTitle] && !changes[this.historyTitle] && !changes[editTitle]?.deleted) return;
    const before = this.story;
    this.story = wiki.getTiddlerList(this.storyTitle);
    const visited = changes[this.historyTitle] && wiki.getTiddler(this.historyTitle)?.getFieldString("current-tiddler");
    const opened = visited || this.story.find((title) => !before.includes(title));
    const isClosed = !wiki.tiddlerExists(editTitle) || (before.includes(editTitle) && !this.story.includes(editTitle));
    if (!isClosed && (!opened || opened === editTitle)) return;
    this.end();
    const frames = this.page.querySelectorAll<HTMLElement>(".tc-tiddler-frame:not(.tiddlymirror-stand-in)");
    const target = [...frames].find(({ dataset }) => dataset.tiddlerTitle === opened);
    if (target) $tw.rootWidget.dispatchEvent({ type: "tm-scroll", target } as WidgetMessage);
  };
}
