// Puts the pane inside the editor's own element: beside the text, or below it where that is too narrow.

import type { EditorView } from "@codemirror/view";
import { createDivider } from "./divider.js";

const STACK_BELOW_WIDTH = 640;

/** Adds the pane and its divider to the editor, until `signal`. */
export function splitEditor(view: EditorView, pane: HTMLElement, signal: AbortSignal): void {
  const { dom } = view;
  const divider = createDivider(view);
  const arrange = (): void => {
    const isStacked = dom.clientWidth > 0 && dom.clientWidth < STACK_BELOW_WIDTH;
    dom.dataset.twSplit = isStacked ? "stacked" : "beside";
    divider.setAttribute("aria-orientation", isStacked ? "horizontal" : "vertical");
  };
  // A frame later, because rearranging can resize what is being observed.
  let frame = 0;
  const observer =
    typeof ResizeObserver === "function" ? new ResizeObserver(() => (frame = requestAnimationFrame(arrange))) : null;

  const cell = Object.assign(dom.ownerDocument.createElement("div"), { className: "cm-tw-preview-cell" });
  cell.append(divider, pane);
  dom.append(cell);
  arrange();
  observer?.observe(dom);
  signal.addEventListener("abort", () => {
    observer?.disconnect();
    cancelAnimationFrame(frame);
    cell.remove();
    delete dom.dataset.twSplit;
  });
}
