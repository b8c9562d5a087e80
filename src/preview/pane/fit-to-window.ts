// Beside an editor that grows with its text, the pane is sticky in a cell that is as high as the editor. It is only as high as
// what the window shows of that cell, so that both ends of the rendering can be scrolled into sight.

import type { EditorView, ViewUpdate } from "@codemirror/view";

/** Sets the height of a sticky pane as the page scrolls. */
export class FitToWindow {
  private cellTop = NaN;
  private readonly listening = new AbortController();
  private readonly request = { key: this, read: () => this.read(), write: (top: number) => this.write(top) };

  /** `bars` is the CSS length at which the pane sticks. */
  constructor(
    private readonly view: EditorView,
    private readonly pane: HTMLElement,
    private readonly bars = "0px",
  ) {
    const options = { capture: true, passive: true, signal: this.listening.signal };
    for (const type of ["scroll", "resize"])
      pane.ownerDocument.defaultView?.addEventListener(type, () => this.write(this.read()), options);
    view.requestMeasure(this.request);
  }

  /** The cell also moves without a scroll, as when a row of tags is added above it. */
  update({ selectionSet, geometryChanged, focusChanged }: ViewUpdate): void {
    if (selectionSet || geometryChanged || focusChanged) this.view.requestMeasure(this.request);
  }

  destroy(): void {
    this.listening.abort();
  }

  private read(): number {
    return Math.round(this.pane.parentElement?.getBoundingClientRect().top ?? 0);
  }

  private write(top: number): void {
    if (top === this.cellTop) return;
    this.cellTop = top;
    // A height with a percentage in it has no say in the cell's own, so scrolling never changes the page's length.
    const shown = `min(100% - max(0px, ${this.bars} - ${top}px), 100dvh - max(${this.bars}, ${top}px) - 2px)`;
    this.pane.style.height = `max(min(100%, 6em), ${shown})`;
  }
}
