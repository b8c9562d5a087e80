// A live rendering draws every half-typed state of a text. These guards keep such states from reaching beyond it.

import { AddressGuard } from "./addresses.js";
import { FocusGuard } from "./focus.js";
import { StyleGuard } from "./styles.js";

/** How long an address must stay as it is before it loads, in milliseconds. */
const PAUSE = 750;

/** Watches over all that is drawn in one element. */
export class Guards {
  private readonly listening = new AbortController();
  private readonly addresses: AddressGuard;
  private readonly focus: FocusGuard;
  private readonly styles: StyleGuard;
  private typedAt = 0;

  constructor(container: HTMLElement) {
    const { signal } = this.listening;
    const win = container.ownerDocument.defaultView ?? window;
    this.addresses = new AddressGuard(container, win, PAUSE, () => this.isTyping, signal);
    this.focus = new FocusGuard(container, win, signal);
    this.styles = new StyleGuard(container, win, PAUSE, signal);
  }

  /** Says that the text has just changed. */
  noteTyping(): void {
    this.typedAt = Date.now();
  }

  /** Runs something that draws in the element. */
  run<T>(draw: () => T): T {
    const { isTyping } = this;
    const ends = [this.addresses.intercept(), this.focus.block()];
    try {
      return draw();
    } finally {
      for (const end of ends) end();
      this.styles.confine(isTyping);
    }
  }

  private get isTyping(): boolean {
    // The timer that waits for the pause may fire a moment early by this clock.
    return Date.now() - this.typedAt < PAUSE - 20;
  }

  destroy(): void {
    this.listening.abort();
  }
}
