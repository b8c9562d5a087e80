// Each write of a tiddler has core refresh the wiki's stylesheets, which takes longer than all else that a key does.
// So the tiddler is written at once, for whoever reads it, but core tells its listeners only after the key is painted.

import { wrapMethod } from "../../core/wrap.js";

/** In milliseconds. A window that is not shown paints no frames. */
const LONGEST_WAIT = 50;

/** A frame's own follow-up work comes first. */
const AFTER_FRAME = 10;

function afterPaint(win: Window, run: () => void): void {
  const timer = setTimeout(() => (win.cancelAnimationFrame(frame), run()), LONGEST_WAIT);
  const frame = win.requestAnimationFrame(() => (clearTimeout(timer), setTimeout(run, AFTER_FRAME)));
}

/** Runs `write`, and holds back the wiki's change event until `win` has painted its next frame. */
export function paintingFirst(win: Window, write: () => void): void {
  const unwrap = wrapMethod($tw.utils, "nextTick", () => (run) => afterPaint(win, run));
  try {
    write();
  } finally {
    unwrap();
  }
}
