import type { EditorView } from "@codemirror/view";

const MIN_SHARE = 0.15;
const KEY_STEP = 0.05;

/** Makes the handle that shares `frame` between the text and the pane, as `--cm-tw-pane-share`. A double click evens it. */
export function createDivider(view: EditorView, frame = view.dom): HTMLElement {
  const divider = frame.ownerDocument.createElement("div");
  Object.assign(divider, { className: "cm-tw-preview-divider", tabIndex: 0, role: "separator", ariaValueNow: "50" });
  divider.ariaLabel = view.state.phrase("Resize the preview");
  const isStacked = (): boolean => frame.dataset.twSplit === "stacked";

  let share = 0.5;
  const moveTo = (wanted: number): void => {
    share = Math.min(1 - MIN_SHARE, Math.max(MIN_SHARE, wanted));
    frame.style.setProperty("--cm-tw-pane-share", String(share));
    divider.setAttribute("aria-valuenow", String(Math.round(100 - share * 100)));
    view.requestMeasure();
  };
  const isMirrored = (): boolean => !isStacked() && getComputedStyle(frame).direction === "rtl";

  divider.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    divider.setPointerCapture(event.pointerId);
  });
  divider.addEventListener("pointermove", ({ pointerId, clientX, clientY }) => {
    if (!divider.hasPointerCapture(pointerId)) return;
    const { right, bottom, width, height } = frame.getBoundingClientRect();
    const beyond = isStacked() ? (bottom - clientY) / height : (right - clientX) / width;
    moveTo(isMirrored() ? 1 - beyond : beyond);
  });
  divider.addEventListener("dblclick", () => moveTo(0.5));
  divider.addEventListener("keydown", (event) => {
    const direction = { ArrowLeft: 1, ArrowUp: 1, ArrowRight: -1, ArrowDown: -1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    moveTo(share + direction * KEY_STEP * (isMirrored() ? -1 : 1));
  });
  return divider;
}
