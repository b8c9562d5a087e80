// What the full window covers must not take the focus. What lies above it, such as a modal or an alert, must keep working.

const CONTROLS = "a[href], button, input, select, textarea, summary, iframe, [tabindex], [contenteditable]";

/** Makes inert all that has controls outside `frame`, unless it shows above it. Returns the elements that it changed. */
export function disableCovered(frame: HTMLElement): HTMLElement[] {
  const page = frame.ownerDocument;
  const isCovered = (element: HTMLElement): boolean => {
    const controls = [element, ...element.querySelectorAll(CONTROLS)];
    const control = controls.find((each) => each.matches(CONTROLS) && each.getClientRects().length > 0);
    if (!control) return false;
    const { left, top, width, height } = control.getBoundingClientRect();
    return !element.contains(page.elementFromPoint(left + width / 2, top + height / 2));
  };
  const covered: HTMLElement[] = [];
  // The body's other children are modals and tooltips, which may be off screen as they slide in.
  for (let inner = frame; inner.parentElement && inner.parentElement !== page.body; inner = inner.parentElement) {
    const siblings = [...inner.parentElement.children] as HTMLElement[];
    covered.push(...siblings.filter((each) => each !== inner && !each.inert && isCovered(each)));
  }
  for (const element of covered) element.inert = true;
  return covered;
}
