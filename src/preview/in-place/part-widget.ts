// What stands in the editor for a drawn part.

import { WidgetType, type EditorView } from "@codemirror/view";
import { wantsToFollow } from "../../editor/help/follow.js";
import { Drawing, drawings } from "./drawing.js";

/** These take the keyboard, so a click on them is left to the browser. */
const FIELDS = "input:not([type=checkbox], [type=radio]), select, textarea, audio, video, [contenteditable=true]";

/** These act on a click, and leave the keyboard with the editor. */
const BUTTONS = "button, input, label, summary, [role=button]";

/** The last height of each part by its source, so that a part that is scrolled away keeps its room. */
const heights = new Map<string, number>();
const MAX_REMEMBERED = 2000;

const hits = ({ target }: Event, selector: string): boolean =>
  !!(target as Element).closest(selector)?.closest(".cm-tw-part");

/** A press on a field or on the part's own scroll bar. */
function isForBrowser(event: MouseEvent): boolean {
  const target = event.target as Element;
  const isOnScrollBar =
    target.matches(".cm-tw-part") && event.offsetY >= target.clientHeight && target.clientHeight > 0;
  return event.button !== 0 || hits(event, FIELDS) || isOnScrollBar;
}

const isForWidget = (event: MouseEvent): boolean => hits(event, BUTTONS) || (hits(event, "a") && wantsToFollow(event));

function listen(view: EditorView, dom: HTMLElement): void {
  dom.addEventListener("mousedown", (event) => {
    if (isForBrowser(event) || !isForWidget(event)) return;
    event.preventDefault();
    // A label gives its checkbox the focus when the click ends.
    const takeBack = (): void => view.focus();
    const box = (event.target as Element).closest("label")?.control;
    if (view.hasFocus && box && !box.matches(FIELDS)) box.addEventListener("focus", takeBack, { once: true });
  });
  const keepFromLink = (event: MouseEvent): void => {
    // A click with no detail has come from the keyboard.
    if (!hits(event, "a") || hits(event, BUTTONS) || wantsToFollow(event) || event.detail === 0) return;
    event.preventDefault();
    event.stopPropagation();
  };
  dom.addEventListener("click", keepFromLink, true);
}

/** A part. `source` lacks the indentation of its item. */
export class PartWidget extends WidgetType {
  constructor(
    private readonly source: string,
    private readonly isBlock: boolean,
    private readonly takesLines: boolean,
  ) {
    super();
  }

  override eq(other: PartWidget): boolean {
    return other.source === this.source && other.isBlock === this.isBlock && other.takesLines === this.takesLines;
  }

  override get estimatedHeight(): number {
    return heights.get(this.source) || (this.isBlock ? 24 * this.source.split("\n").length : -1);
  }

  toDOM(view: EditorView): HTMLElement {
    const drawing = new Drawing(view, this.source, this.isBlock, this.takesLines);
    const all = view.plugin(drawings);
    listen(view, drawing.dom);
    all?.add(drawing, (height) => {
      if (heights.size > MAX_REMEMBERED) heights.clear();
      if (height > 0) heights.set(this.source, height);
    });
    removers.set(drawing.dom, () => all?.remove(drawing.dom));
    return drawing.dom;
  }

  /** A press on anything but a control points at the text, and a file that is dropped there is for the text too. */
  override ignoreEvent(event: Event): boolean {
    if ((event as DragEvent).dataTransfer?.types.includes("Files") && event.type !== "dragstart")
      return hits(event, FIELDS);
    return event.type !== "mousedown" || isForBrowser(event as MouseEvent) || isForWidget(event as MouseEvent);
  }

  override destroy(dom: HTMLElement): void {
    removers.get(dom)?.();
  }
}

/** A widget is not told of its editor when it goes. */
const removers = new WeakMap<HTMLElement, () => void>();
