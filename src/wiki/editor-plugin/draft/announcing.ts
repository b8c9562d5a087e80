// Each key is written to its tiddler at once, so whoever reads the tiddler gets all that was typed. The costly part is
// the wiki's change event, at which core refreshes its stylesheets and the page. So that event, the announcement, waits.

import { wrapMethod } from "../../core/wrap.js";

/** In milliseconds. A window that is not shown paints no frames, so we wait no longer than this for one. */
const LONGEST_FRAME = 50;
/** The frame's own follow-up work comes first. */
const AFTER_FRAME = 10;
const PAUSE = 700;
/** A syncer saves only what has been announced. This leaves a busy page half a second to announce every 2 s. */
const LONGEST_WAIT = 1500;

/** What core would have run at its next tick. */
const held: (() => void)[] = [];
let heldSince = 0;
let pauseTimer = 0;
let isWriting = false;

function announce(): void {
  window.clearTimeout(pauseTimer);
  for (const run of held.splice(0)) run();
}

function announceAfterPaint(win: Window): void {
  const timer = setTimeout(() => (win.cancelAnimationFrame(frame), announce()), LONGEST_FRAME);
  const frame = win.requestAnimationFrame(() => (clearTimeout(timer), setTimeout(announce, AFTER_FRAME)));
}

/** Runs `write`. Its announcement waits until `win` has painted, or if it `isCostly` until typing pauses. */
export function announcingLater(win: Window, isCostly: boolean, write: () => void): void {
  if (held.length === 0) heldSince = Date.now();
  const unwrap = wrapMethod($tw.utils, "nextTick", (_, run) => void held.push(run));
  isWriting = true;
  try {
    write();
  } finally {
    isWriting = false;
    unwrap();
    window.clearTimeout(pauseTimer);
    const wait = isCostly ? Math.min(PAUSE, heldSince + LONGEST_WAIT - Date.now()) : 0;
    if (wait > 0) pauseTimer = window.setTimeout(announce, wait);
    else announceAfterPaint(win);
  }
}

/** Ends the wait. Core announces all changes in one event, so any change that is not a key's must call this. */
export function announceSoon(): void {
  if (held.length > 0 && !isWriting) window.setTimeout(announce);
}
