// A cell's source is longer than what the cell shows, or less tall than its picture. So that no row moves when the cursor
// comes, the cell keeps its height, and the source of a one-line cell lies over its neighbours, as in a spreadsheet.
// That lasts until the first edit, which fits the table to its text again.

import type { Extension } from "@codemirror/state";
import { ViewPlugin, type EditorView, type ViewUpdate } from "@codemirror/view";
import { isCurrentCell, revealed } from "../revealed.js";
import { cellAround, hasMarkup } from "./cells.js";
import { elementAt } from "../../../editor/view/element-at.js";

const NAMES = ["height", "width", "most", "shift", "background"] as const;

type Style = Partial<Record<(typeof NAMES)[number], string>>;

/** In pixels. The source stays this far from the edges of the editor. */
const MARGIN = 6;

/** The style for the source of the cell at `pos`, from how that cell is shown now. */
function styleFor(view: EditorView, pos: number): Style {
  const cell = elementAt(view, pos, 1)?.closest<HTMLElement>(".cm-tw-cell");
  const grid = cell?.closest(".cm-tw-grid")?.getBoundingClientRect();
  if (!cell?.dataset.column || !grid) return {};
  const { direction, fontSize, paddingInlineStart } = getComputedStyle(cell);
  const [box, content] = [cell.getBoundingClientRect(), cell.ownerDocument.createRange()];
  content.selectNodeContents(cell);
  const height = `${box.height / view.scaleY}px`;
  if (content.getBoundingClientRect().height / view.scaleY > 2 * parseFloat(fontSize)) return { height };
  const isMirrored = direction === "rtl";
  const toEdge = (isMirrored ? box.right - grid.left : grid.right - box.left) / view.scaleX;
  const room = Math.max(
    box.width / view.scaleX - 2 * parseFloat(paddingInlineStart),
    toEdge - parseFloat(paddingInlineStart) - MARGIN,
  );
  return {
    height,
    width: "max-content",
    most: `${grid.width / view.scaleX - 2 * MARGIN}px`,
    shift: isMirrored ? `max(0px, 100% - ${room}px)` : `min(0px, ${room}px - 100%)`,
    background: "var(--cm-tw-background, Canvas)",
  };
}

/** Sizes the box of the current cell's source. */
export const sourceBox: Extension = ViewPlugin.define((view) => {
  const { style } = view.scrollDOM;
  const apply = (values: Style): void => {
    for (const name of NAMES) style.setProperty(`--cm-tw-source-${name}`, values[name] ?? null);
  };
  return {
    // The page still shows the state before the update.
    update({ state, startState, docChanged }: ViewUpdate): void {
      if (docChanged) return apply({});
      if (state.field(revealed) === (startState.field(revealed, false) ?? state.field(revealed))) return;
      const text = cellAround(state, state.selection.main)?.text;
      if (text && isCurrentCell(state, text) && !isCurrentCell(startState, text))
        apply(hasMarkup(state, text) ? styleFor(view, text.from) : {});
    },
    destroy: () => apply({}),
  };
});
