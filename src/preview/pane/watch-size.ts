// Notices what moves the rendering without a key: a new size of the pane, a picture that loads, a font that arrives.

/**
 * Calls back when the pane or its content changes size, before the frame that shows it. The callback must not change
 * a size itself, which browsers report as an error. It stops at `signal`.
 */
export function watchSize(
  scroller: HTMLElement,
  content: HTMLElement,
  signal: AbortSignal,
  changed: (hasNewWidth: boolean) => void,
): void {
  const Observer = scroller.ownerDocument.defaultView?.ResizeObserver;
  if (!Observer) return;
  let width: number | undefined;
  const observer = new Observer(() => {
    const hasNewWidth = width !== undefined && width !== scroller.offsetWidth;
    width = scroller.offsetWidth;
    changed(hasNewWidth);
  });
  observer.observe(scroller);
  observer.observe(content);
  signal.addEventListener("abort", () => observer.disconnect());
}
