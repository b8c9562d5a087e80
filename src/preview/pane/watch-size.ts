// Notices the changes of the pane's size after which it has to find the editor's place again.

/** In pixels. An editor that grows with its text changes the pane's height by less. */
const HEIGHT_STEP = 150;

/** By so many milliseconds after such a change, the editor has found its own place again. */
const SETTLED = 400;

/** Calls back when an element's width changes or its height jumps, and again a moment later. Returns a function that stops it. */
export function watchSize(element: HTMLElement, changed: () => void): () => void {
  const Observer = element.ownerDocument.defaultView?.ResizeObserver;
  if (!Observer) return () => undefined;
  let last: { width: number; height: number } | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const observer = new Observer(() => {
    const { offsetWidth: width, offsetHeight: height } = element;
    if (last && (width !== last.width || Math.abs(height - last.height) > HEIGHT_STEP)) {
      changed();
      clearTimeout(timer);
      timer = setTimeout(changed, SETTLED);
    }
    last = { width, height };
  });
  observer.observe(element);
  return () => (observer.disconnect(), clearTimeout(timer));
}
