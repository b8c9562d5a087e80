// Many of the toolbar's buttons and menu items leave the focus on themselves or nowhere, so that the next key is lost.

import type { EditorView } from "@codemirror/view";

/** Core draws a button anew when its menu opens, which drops the focus. A menu with a field takes it itself. */
function focusOpenMenu(toolbar: HTMLElement): void {
  const observer = new MutationObserver(() => {
    observer.disconnect();
    const { activeElement, body } = toolbar.ownerDocument;
    const button = [...toolbar.querySelectorAll<HTMLElement>("[aria-expanded=true]")].at(-1);
    if (activeElement === body) button?.focus({ preventScroll: true });
  });
  observer.observe(toolbar, { childList: true, subtree: true });
}

/** Has the keyboard go back to the text from whatever is chosen in the toolbar, and from a menu that Escape closes. */
export function returnFocusFrom(toolbar: HTMLElement | undefined, editor: { view: EditorView; refocus(): void }): void {
  // Captured, because core's buttons keep their clicks, and so that an action can still send the focus elsewhere.
  toolbar?.addEventListener(
    "click",
    ({ target }) => {
      const control = (target as Element).closest("a, button, input[type=radio]");
      if (control?.matches("[aria-expanded=false]")) focusOpenMenu(toolbar);
      else if (control && !control.closest(".tc-tab-buttons")) editor.refocus();
    },
    { capture: true },
  );
  toolbar?.addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || event.isComposing || !toolbar.querySelector(".tc-drop-down")) return;
    // Or the draft would be cancelled.
    event.stopPropagation();
    $tw.popup.cancel(0);
    editor.view.focus();
  });
}
