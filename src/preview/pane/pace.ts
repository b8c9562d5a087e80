// Decides whether the pane draws a change at once, or puts it off so that the keys stay quick.

/** A drawing that takes this many milliseconds, layout included, holds a key back by two frames. */
const SLOW = 32;

/** A single drawing as slow as this makes the next one wait. */
const VERY_SLOW = 200;

/** The pause in typing that a slow drawing waits for, as a multiple of its cost, within these bounds. */
const PAUSE = { times: 3, least: 300, most: 3000 };

/**
 * While the keys keep coming, a slow drawing still gets one part in so many of the time. One that was slow only once may
 * have met a busy moment, and is soon tried again.
 */
const SHARE = { once: 3, again: 25 };

/** The cost of the last drawings, whatever made them slow: reading, widgets or layout. */
export class Pace {
  private cost = 0;
  private costBefore = 0;
  private drawnAt = 0;
  private unfinished = 0;

  /** Records work that started at a time, for a drawing that a later frame will finish. */
  notePart(started: number): void {
    this.unfinished += Date.now() - started;
  }

  /** Records a drawing that started at a time, and has just been laid out. */
  note(started: number): void {
    this.drawnAt = Date.now();
    [this.costBefore, this.cost] = [this.cost, this.drawnAt - started + this.unfinished];
    this.unfinished = 0;
  }

  /** Whether the wait is long enough to tell the writer about. */
  get isVerySlow(): boolean {
    return this.cost >= VERY_SLOW;
  }

  /** Whether a text that last changed at a time has to wait. One quick drawing ends the waiting. */
  mustWait(changedAt: number): boolean {
    const { cost } = this;
    const isSlowAgain = Math.min(cost, this.costBefore) >= SLOW;
    if (!this.isVerySlow && !isSlowAgain) return false;
    const pause = Math.min(PAUSE.most, Math.max(PAUSE.least, cost * PAUSE.times));
    const now = Date.now();
    return now - changedAt < pause && now - this.drawnAt < cost * (isSlowAgain ? SHARE.again : SHARE.once);
  }

  /** Forgets the past, when the text is another or the writer will not wait. */
  reset(): void {
    this.cost = this.costBefore = 0;
  }
}
