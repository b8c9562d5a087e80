// What stands in the editor for a drawn part.

import { WidgetType, type EditorView } from "@codemirror/view";
import { wantsToFollow } from "../../editor/help/follow.js";
import { Drawing, drawings } from "./drawing.js";
import { hold } from "./revealed.js";
import { sourceOfClick } from "./source-of.js";

/** These take the keyboard, so a click on them is left to the browser. */
const FIELDS = "input:not([type=checkbox], [type=radio]), select, textarea, audio, video, [contenteditable=true]";

/** These act on a click, and leave the keyboard with the editor. */
const BUTTONS = "button, input, label, summary, [role=button]";

/** The last height of each part by its source, so that a part that is scrolled away keeps its room. */
const heights = new Map<string, number>();
const MAX_REMEMBERED = 2000;

function listen(view: EditorView, dom: HTMLElement): void {
  const hits = (event: Event, selector: string): boolean => dom.contains((event.target as Element).closest(selector));
  dom.addEventListener("mousedown", (event) => {
    // A press on the part's own scroll bar is not meant for its text.
    const isOnScrollBar = event.target === dom && event.offsetY >= dom.clientHeight && dom.clientHeight > 0;
    if (event.button !== 0 || hits(event, FIELDS) || isOnScrollBar) return;
    event.preventDefault();
    // A label gives its checkbox the focus when the click ends.
    const takeBack = (): void => view.focus();
    const box = (event.target as Element).closest("label")?.control;
    if (view.hasFocus && box && !box.matches(FIELDS)) box.addEventListener("focus", takeBack, { once: true });
    if (hits(event, BUTTONS) || (hits(event, "a") && wantsToFollow(event))) return;
    const from = view.posAtDOM(dom);
    const head = sourceOfClick(
      view.state,
      { from, to: Math.min(view.state.doc.length, from + Number(dom.dataset.length)) },
      dom,
      event,
    );
    hold(view);
    view.dispatch({
      selection: { anchor: event.shiftKey ? view.state.selection.main.anchor : head, head },
      userEvent: "select.pointer",
    });
    view.focus();
  });
  const keepFromLink = (event: MouseEvent): void => {
    // A click with no detail has come from the keyboard.
    if (!hits(event, "a") || hits(event, BUTTONS) || wantsToFollow(event) || event.detail === 0) return;
    event.preventDefault();
    event.stopPropagation();
  };
  dom.addEventListener("click", keepFromLink, true);
}

/** A part. `source` lacks the indentation of its item, and `length` is that of the text that it replaces. */
export class PartWidget extends WidgetType {
  constructor(
    private readonly source: string,
    private readonly length: number,
    private readonly isBlock: boolean,
    private readonly takesLines: boolean,
  ) {
    super();
  }

  override eq(other: PartWidget): boolean {
    return (
      other.source === this.source &&
      other.length === this.length &&
      other.isBlock === this.isBlock &&
      other.takesLines === this.takesLines
    );
  }

  override get estimatedHeight(): number {
    return heights.get(this.source) || (this.isBlock ? 24 * this.source.split("\n").length : -1);
  }

  toDOM(view: EditorView): HTMLElement {
    const drawing = new Drawing(view, this.source, this.isBlock, this.takesLines);
    const all = view.plugin(drawings);
    drawing.dom.dataset.length = String(this.length);
    listen(view, drawing.dom);
    all?.add(drawing, (height) => {
      if (heights.size > MAX_REMEMBERED) heights.clear();
      if (height > 0) heights.set(this.source, height);
    });
    removers.set(drawing.dom, () => all?.remove(drawing.dom));
    return drawing.dom;
  }

  override destroy(dom: HTMLElement): void {
    removers.get(dom)?.();
  }
}

/** A widget is not told of its editor when it goes. */
const removers = new WeakMap<HTMLElement, () => void>();
