const MIN_SHARE = 0.15;
const KEY_STEP = 0.05;

/** What the divider needs from the split view that it resizes. */
export interface DividerOptions {
  /** Holds both halves. It gets the pane's share of the space as `--cm-tw-pane-share`. */
  frame: HTMLElement;
  label: string;
  isStacked(): boolean;
  onMove(): void;
}

/** Makes the handle that shares the space between editor and pane. A double click shares it evenly. */
export function createDivider({ frame, label, isStacked, onMove }: DividerOptions): HTMLElement {
  const divider = frame.ownerDocument.createElement("div");
  divider.className = "cm-tw-preview-divider";
  divider.tabIndex = 0;
  divider.setAttribute("role", "separator");
  divider.setAttribute("aria-label", label);
  divider.setAttribute("aria-valuenow", "50");

  let share = 0.5;
  const moveTo = (wanted: number): void => {
    share = Math.min(1 - MIN_SHARE, Math.max(MIN_SHARE, wanted));
    frame.style.setProperty("--cm-tw-pane-share", String(share));
    divider.setAttribute("aria-valuenow", String(Math.round(100 - share * 100)));
    onMove();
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
