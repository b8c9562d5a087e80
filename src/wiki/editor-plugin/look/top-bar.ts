// Keeps the cursor, the search panel, the pane and the tooltips clear of whatever is fixed across the top of the window.

import type { Extension } from "@codemirror/state";
import { EditorView, ViewPlugin, tooltips, type ViewUpdate } from "@codemirror/view";
import { coveredTop, scrollsItself } from "../../../editor/view/scrolling.js";

/** The room between the bars and the cursor, in pixels. */
const CLEARANCE = 24;

/** Anything that covers more of the window's height is no bar, but a dialogue's backdrop or the like. */
const LARGEST_SHARE = 0.4;

/** By so many milliseconds after an edit, the editor has measured its effect. */
const SETTLED = 300;

const toolbarOf = (editor: HTMLElement): HTMLElement | null =>
  editor.closest(".tc-tiddler-editor")?.querySelector<HTMLElement>(":scope > .tc-editor-toolbar") ?? null;

/** How far down the window is covered, above the editor. Bars may be stacked, as a sticky title is below a menu. */
function coveredHeight({ dom }: EditorView): number {
  const page = dom.ownerDocument;
  const win = page.defaultView ?? window;
  const { left, width } = dom.getBoundingClientRect();
  const bottomOfBar = (hit: Element): number => {
    // The editor's own search panel and toolbar are sticky too.
    if (dom.contains(hit) || toolbarOf(dom)?.contains(hit)) return 0;
    for (let each: Element | null = hit; each && !each.contains(dom); each = each.parentElement) {
      const { position, top } = win.getComputedStyle(each);
      const box = each.getBoundingClientRect();
      const isPinned = position === "fixed" || (position === "sticky" && top !== "auto");
      if (isPinned && box.bottom < win.innerHeight * LARGEST_SHARE) return box.bottom;
    }
    return 0;
  };
  for (let covered = 0; ;) {
    const bottom = Math.max(0, ...page.elementsFromPoint(left + width / 2, covered + 2).map(bottomOfBar));
    if (bottom <= covered) return covered;
    covered = bottom;
  }
}

const topBar = ViewPlugin.fromClass(
  class {
    /** Of the page's bars and the toolbar together. */
    height = 0;
    private pageHeight = 0;
    private typedAt = 0;
    private readonly listening = new AbortController();

    constructor(private readonly view: EditorView) {
      const options = { passive: true, capture: true, signal: this.listening.signal };
      for (const type of ["scroll", "resize"])
        view.dom.ownerDocument.defaultView?.addEventListener(type, () => this.measure(), options);
      this.measure();
    }

    update({ focusChanged, geometryChanged, docChanged }: ViewUpdate): void {
      // Typing changes the editor's geometry too, a moment after its text, but moves no bar.
      if (docChanged) this.typedAt = Date.now();
      if (focusChanged || (geometryChanged && Date.now() - this.typedAt > SETTLED)) this.measure();
    }

    destroy(): void {
      this.listening.abort();
    }

    private measure(): void {
      this.view.requestMeasure({
        key: this,
        read: (view) => [view.inView ? coveredHeight(view) : this.pageHeight, toolbarOf(view.dom)?.offsetHeight ?? 0],
        write: ([page, toolbar], { dom }) => {
          [this.pageHeight, this.height] = [page, page + toolbar];
          // The pane is not inside the editor, but beside it.
          const holder = dom.closest<HTMLElement>(".tc-tiddler-editor") ?? dom;
          holder.style.setProperty("--tiddlymirror-page-top", `${page}px`);
          holder.style.setProperty("--tiddlymirror-toolbar", `${toolbar}px`);
          holder.style.setProperty("--tiddlymirror-top", `${this.height}px`);
          holder.toggleAttribute("data-sticky-toolbar", toolbar > 0);
        },
      });
    }
  },
);

const heightIn = (view: EditorView): number => view.plugin(topBar)?.height ?? 0;

/** For an editor in `page`. It also takes the tooltips out of the story, whose transforms would displace and clip them. */
export function clearOfTopBar(page: Document): Extension {
  return [
    topBar,
    coveredTop.of(heightIn),
    EditorView.scrollMargins.of((view) => (scrollsItself(view) ? null : { top: heightIn(view) + CLEARANCE })),
    tooltips({
      parent: page.body,
      tooltipSpace: (view) => {
        const { clientWidth, clientHeight } = page.documentElement;
        return { top: heightIn(view), left: 0, right: clientWidth, bottom: clientHeight };
      },
    }),
  ];
}
