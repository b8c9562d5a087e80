// Nothing that is drawn takes the focus or scrolls the page, unless the focus is in the drawing already.

import { swap, swapAll, type Realm, type Swap } from "./swap.js";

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
    let typingIn: HTMLElement | null = null;
    const noteKey = ({ key, target }: KeyboardEvent): unknown =>
      (typingIn = key === "Tab" ? null : (target as HTMLElement));
    // A page in a frame can take the focus once it has loaded. Only a click or Tab is meant to move it there.
    const takeBack = (): void => {
      const frame = page.activeElement;
      if (frame?.localName === "iframe" && container.contains(frame) && !frame.matches(":hover"))
        typingIn?.focus({ preventScroll: true });
    };
    page.addEventListener("keydown", noteKey, { capture: true, signal });
    page.addEventListener("pointerdown", () => (typingIn = null), { capture: true, signal });
    win.addEventListener("blur", () => win.setTimeout(takeBack), { signal });
  }

  swaps(): Swap[] {
    const { win, container } = this;
    if (container.contains(container.ownerDocument.activeElement)) return [];
    return [...noFocusIn(win), noFocusInFrames(win)];
  }
}
