// Nothing that is drawn takes the focus or scrolls the page, unless the focus is in the drawing already.

import { swap, swapAll, type Realm, type Swap } from "./swap.js";

/** A click comes no sooner than this after a key, in milliseconds. */
const REACH_FOR_MOUSE = 300;

/** In pixels. Over a frame of another site the page hears nothing of the pointer, so its last place outside counts. */
const POINTER_STRIDE = 100;

function isNear({ clientX, clientY }: PointerEvent, frame: Element): boolean {
  const { left, right, top, bottom } = frame.getBoundingClientRect();
  return Math.max(left - clientX, clientX - right, top - clientY, clientY - bottom) < POINTER_STRIDE;
}

const doNothing = () => (): void => {};

const noFocusIn = (win: Realm): Swap[] => [
  swap(win.HTMLElement.prototype, "focus", doNothing),
  swap(win.HTMLInputElement.prototype, "select", doNothing),
  swap(win.HTMLTextAreaElement.prototype, "select", doNothing),
  swap(win.Element.prototype, "scrollIntoView", doNothing),
];

/** Core's editor with a toolbar lives in a frame. That has DOM classes of its own, reached through `contentWindow`. */
function noFocusInFrames({ HTMLIFrameElement: { prototype } }: Realm): Swap {
  return () => {
    const original = Object.getOwnPropertyDescriptor(prototype, "contentWindow") ?? {};
    const undos = new Map<Realm, () => void>();
    function get(this: HTMLIFrameElement): unknown {
      const inner = original.get?.call(this);
      // Only a frame of the page's own site has a document.
      if (this.contentDocument && !undos.has(inner)) undos.set(inner, swapAll(noFocusIn(inner)));
      return inner;
    }
    Object.defineProperty(prototype, "contentWindow", { ...original, get });
    return () => {
      Object.defineProperty(prototype, "contentWindow", original);
      for (const undo of undos.values()) undo();
    };
  };
}

/** Keeps the focus where the writer put it. */
export class FocusGuard {
  constructor(
    private readonly container: HTMLElement,
    private readonly win: Realm,
    signal: AbortSignal,
  ) {
    const page = container.ownerDocument;
    let lastKey: KeyboardEvent | null = null;
    let lastMove: PointerEvent | null = null;
    // A page in a frame can take the focus once it has loaded. Only a click or Tab is meant to move it there.
    const takeBack = (): void => {
      const frame = page.activeElement;
      if (!(frame instanceof win.HTMLIFrameElement) || !container.contains(frame) || !lastKey || lastKey.key === "Tab")
        return;
      const isPointedAt = frame.matches(":hover") || (!!lastMove && isNear(lastMove, frame));
      const mayBeClick = isPointedAt && win.performance.now() - lastKey.timeStamp > REACH_FOR_MOUSE;
      if (mayBeClick || frame.getAttribute("sandbox") === "") return;
      // Nothing else keeps it from doing so again, so it is loaded anew with no scripts. Inserting it ends the old page.
      frame.setAttribute("sandbox", "");
      frame.parentNode?.insertBefore(frame, frame.nextSibling);
      win.focus();
      (lastKey.target as HTMLElement).focus({ preventScroll: true });
    };
    // Core sends a copy of each key to the element around the editor.
    page.addEventListener("keydown", (event) => event.isTrusted && (lastKey = event), { capture: true, signal });
    page.addEventListener("pointerdown", () => (lastKey = null), { capture: true, signal });
    page.addEventListener("pointermove", (event) => (lastMove = event), { capture: true, passive: true, signal });
    win.addEventListener("blur", () => win.setTimeout(takeBack), { signal });
  }

  swaps(): Swap[] {
    const { win, container } = this;
    if (container.contains(container.ownerDocument.activeElement)) return [];
    return [...noFocusIn(win), noFocusInFrames(win)];
  }
}
