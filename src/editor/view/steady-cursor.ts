// CodeMirror restarts the cursor's blinking at each key. To start an animation a browser needs a second frame, and Chromium
// holds back the page's other work until that is over. The cursor would not get to blink between two keys anyway.

import type { Extension } from "@codemirror/state";
import { EditorView, ViewPlugin } from "@codemirror/view";

const TYPING = "data-tw-typing";

/** How many milliseconds without a key let the cursor blink again. */
const REST = 600;

const markTyping = ViewPlugin.define(({ scrollDOM }) => {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const rest = (): void => scrollDOM.removeAttribute(TYPING);
  return {
    update({ docChanged }): void {
      if (!docChanged) return;
      scrollDOM.toggleAttribute(TYPING, true);
      clearTimeout(timer);
      timer = setTimeout(rest, REST);
    },
    destroy(): void {
      clearTimeout(timer);
      rest();
    },
  };
});

/** Keeps the cursor of `drawSelection` from blinking while the writer types. */
export const steadyCursor: Extension = [
  markTyping,
  EditorView.baseTheme({ [`[${TYPING}] > .cm-cursorLayer`]: { animationName: "none !important" } }),
];
