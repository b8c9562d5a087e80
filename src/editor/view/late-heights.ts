// CodeMirror measures its lines again when their total height changes. A text that is shorter than the editor is stretched
// to fill it, which hides a line's growth, as by a stylesheet, a font or a picture. Clicks would land on the wrong line.

import { Compartment, type Extension } from "@codemirror/state";
import { EditorView, ViewPlugin } from "@codemirror/view";

/** A change of theme is the public way to have every line measured. */
const theme = new Compartment();
const EMPTY_THEMES = [EditorView.theme({}), EditorView.theme({})];

function isMisjudged(view: EditorView, line: Element): boolean {
  if (line.parentNode !== view.contentDOM || line.matches(".cm-gap")) return false;
  const { top, height } = line.getBoundingClientRect();
  return height > 0 && Math.abs(view.elementAtHeight(top + height / 2 - view.documentTop).height - height) > 1;
}

class LineSizes {
  private watched = new Set<Element>();
  private readonly sizes =
    typeof ResizeObserver === "undefined" ? null : new ResizeObserver((entries) => this.check(entries));

  constructor(private readonly view: EditorView) {
    // The lines do not exist yet.
    view.requestMeasure({ read: () => this.docViewUpdate() });
  }

  docViewUpdate(): void {
    const lines = new Set(this.view.contentDOM.children);
    for (const line of this.watched) if (!lines.has(line)) this.sizes?.unobserve(line);
    for (const line of lines) if (!this.watched.has(line)) this.sizes?.observe(line);
    this.watched = lines;
  }

  destroy(): void {
    this.sizes?.disconnect();
  }

  /** Measuring may redraw lines, which the browser reports as an error while it is telling of sizes. */
  private check(entries: readonly ResizeObserverEntry[]): void {
    const { view } = this;
    requestAnimationFrame(() => {
      if (view.plugin(lineSizes) !== this || !entries.some(({ target }) => isMisjudged(view, target))) return;
      const other = EMPTY_THEMES.find((each) => each !== theme.get(view.state));
      view.dispatch({ effects: theme.reconfigure(other ?? []) });
    });
  }
}

const lineSizes: ViewPlugin<LineSizes> = ViewPlugin.fromClass(LineSizes);

/** Keeps CodeMirror's heights true when a line's own changes without an edit. */
export const lateHeights: Extension = [lineSizes, theme.of([])];
