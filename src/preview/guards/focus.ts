// Nothing that is drawn takes the focus or scrolls the page, unless the focus is in the drawing already.

/** A click comes no sooner than this after a key, in milliseconds. */
const REACH_FOR_MOUSE = 300;

/** In pixels. Over a frame of another site the page hears nothing of the pointer, so its last place outside counts. */
const POINTER_STRIDE = 100;

function isNear({ clientX, clientY }: PointerEvent, frame: Element): boolean {
  const { left, right, top, bottom } = frame.getBoundingClientRect();
  return Math.max(left - clientX, clientX - right, top - clientY, clientY - bottom) < POINTER_STRIDE;
}

/**
 * Core's editor with a toolbar lives in a frame, into which `inert` does not reach. So in each frame that a widget opens,
 * an element that asks for the focus is made inert itself. Returns a function that ends this.
 */
function blockFrames({ HTMLIFrameElement: { prototype } }: typeof window): () => void {
  const original = Object.getOwnPropertyDescriptor(prototype, "contentWindow") ?? {};
  const undos: (() => void)[] = [() => Object.defineProperty(prototype, "contentWindow", original)];
  function get(this: HTMLIFrameElement): unknown {
    const inner: typeof window = original.get?.call(this);
    // Only a frame of the page's own site has a document.
    if (!this.contentDocument) return inner;
    const elements = inner.HTMLElement.prototype;
    const { focus } = elements;
    undos.push(() => (elements.focus = focus));
    elements.focus = function () {
      undos.push(makeInert(this));
    };
    return inner;
  }
  Object.defineProperty(prototype, "contentWindow", { ...original, get });
  return () => undos.reverse().forEach((undo) => undo());
}

/** Neither `focus()` nor `select()` moves the focus into an inert element. Returns a function that puts it back as it was. */
function makeInert(element: HTMLElement): () => void {
  const { inert } = element;
  element.inert = true;
  return () => (element.inert = inert);
}

/** Keeps the focus where the writer put it. */
export class FocusGuard {
  constructor(
    private readonly container: HTMLElement,
    private readonly win: typeof window,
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
      // The frame would take the focus again, so it is loaded anew with no scripts. Inserting it again ends its old page.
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

  /** Keeps widgets from taking the focus or scrolling the page, until the function that it returns is called. */
  block(): () => void {
    const { win, container } = this;
    if (container.contains(container.ownerDocument.activeElement)) return () => {};
    const undos = [makeInert(container), blockFrames(win)];
    // An inert element can still be scrolled to.
    const { prototype } = win.Element;
    const { scrollIntoView } = prototype;
    prototype.scrollIntoView = () => {};
    return () => {
      prototype.scrollIntoView = scrollIntoView;
      for (const undo of undos) undo();
    };
  }
}
