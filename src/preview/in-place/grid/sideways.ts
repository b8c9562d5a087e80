// A wide grid scrolls sideways by itself, which CodeMirror, drawing the cursor over it, does not notice.

import { completionStatus } from "@codemirror/autocomplete";
import { Prec, type Extension } from "@codemirror/state";
import { ViewPlugin, type EditorView, type ViewUpdate } from "@codemirror/view";
import { gridOnLine } from "./grids.js";

/** How many pixels stay in sight beside the cursor. */
const MARGIN = 24;

class Sideways {
  /** Where the cursor's grid was scrolled to when the cursor was last drawn. */
  private drawnAt = 0;

  private readonly scrolled = ({ target }: Event): void => {
    const { view } = this;
    const { state } = view;
    const dom = this.cursorsGrid();
    if (!dom || target !== dom || dom.scrollLeft === this.drawnAt) return;
    this.drawnAt = dom.scrollLeft;
    if (!view.composing && !completionStatus(state)) view.dispatch({ selection: state.selection, filter: false });
  };

  constructor(private readonly view: EditorView) {
    view.contentDOM.addEventListener("scroll", this.scrolled, true);
  }

  update({ transactions, state }: ViewUpdate): void {
    if (transactions.some(({ scrollIntoView }) => scrollIntoView) && gridOnLine(state, state.selection.main.head))
      this.view.requestMeasure({ key: this, read: () => this.showCursor() });
  }

  destroy(): void {
    this.view.contentDOM.removeEventListener("scroll", this.scrolled, true);
  }

  private cursorsGrid(): Element | null {
    const { state, contentDOM } = this.view;
    const grid = gridOnLine(state, state.selection.main.head);
    return grid && contentDOM.querySelector(`:scope > [data-grid="${grid.id}"]`);
  }

  private showCursor(): void {
    const { view } = this;
    const dom = this.cursorsGrid();
    if (!dom || dom.scrollWidth <= dom.clientWidth) return;
    const { head, from, assoc } = view.state.selection.main;
    const x = view.coordsAtPos(head, head > from || assoc < 0 ? -1 : 1)?.left;
    const { left, right } = dom.getBoundingClientRect();
    if (x !== undefined) dom.scrollLeft += Math.max(0, x + MARGIN - right) - Math.max(0, left + MARGIN - x);
    this.drawnAt = dom.scrollLeft;
  }
}

/** Keeps the cursor in sight in a wide grid, and at its text. It comes first, to scroll before the cursor is drawn. */
export const sideways: Extension = Prec.highest(ViewPlugin.fromClass(Sideways));
