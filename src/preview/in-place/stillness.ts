// Keeps the cursor's line at its height on screen. A picture is hundreds of pixels taller than its source, so the text
// below it jumps whenever the cursor enters or leaves it. CodeMirror holds only the top line of the screen still.

import { StateEffect, type Extension } from "@codemirror/state";
import { EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { sightOf } from "../../editor/view/scrolling.js";
import { partsTouching } from "./parts.js";
import { revealed } from "./revealed.js";
import { dropRoom, roomBelowText, scrollText, trimRoom } from "./scroller.js";

/** A character beside a position, and the height of its middle on screen. */
interface Anchor {
  readonly pos: number;
  readonly side: -1 | 1;
  readonly y: number;
}

/** Names what should stay still through a transaction, in place of the cursor. Without `y`, it stays where it is. */
export const keepAtHeight = StateEffect.define<Omit<Anchor, "y"> & { readonly y?: number }>();

/** An edit that moves the cursor by more lines, such as a long paste, has no height to keep. */
const MAX_LINES = 2;

/** Unlike `coordsAtPos`, this works during an update, and then tells of the text as it was shown before. */
function heightOf(view: EditorView, pos: number, side: -1 | 1): number | null {
  const { node, offset } = view.domAtPos(pos, side);
  const range = view.dom.ownerDocument.createRange();
  const size = node.nodeValue?.length ?? node.childNodes.length;
  const from = Math.max(0, Math.min(size - 1, side < 0 ? offset - 1 : offset));
  range.setStart(node, from);
  range.setEnd(node, Math.min(size, from + 1));
  // Outside the lines that are drawn, the position falls in a gap.
  const box = node === view.contentDOM ? undefined : range.getClientRects()[0];
  return box ? box.top + box.height / 2 : null;
}

function isInSight(view: EditorView, y: number | null): y is number {
  const { top, bottom } = sightOf(view);
  return y !== null && y >= top && y <= bottom;
}

/** What should stay still through an update, which is not yet on screen. `jump` is a move that is still to be undone. */
function anchorFor(
  { view, state, startState, transactions, changes, docChanged }: ViewUpdate,
  jump: number,
): Anchor | null {
  const [was, now] = [startState.selection.main, state.selection.main];
  const asShown = (pos: number, side: -1 | 1): Anchor | null => {
    const y = partsTouching(startState, pos).length > 0 ? null : heightOf(view, pos, side);
    return y !== null && isInSight(view, y - jump) ? { pos, side, y: y - jump } : null;
  };
  const named = transactions.flatMap(({ effects }) => effects).find((effect) => effect.is(keepAtHeight))?.value;
  if (named) return named.y === undefined ? asShown(named.pos, named.side) : { ...named, y: named.y };
  if (!view.hasFocus) return null;

  const [oldSide, side] = [was, now].map(({ assoc }) => (assoc < 0 ? -1 : 1));
  const [oldLine, line] = [startState.doc.lineAt(was.head), state.doc.lineAt(now.head)];
  const lines = line.number - oldLine.number;
  if (docChanged) {
    // Most keys draw and reveal nothing, and should not pay for a layout.
    const from = Math.min(line.from, changes.mapPos(oldLine.from, -1));
    const to = Math.max(line.to, changes.mapPos(oldLine.to, 1));
    const back = changes.invertedDesc;
    const before = partsTouching(startState, back.mapPos(from, -1), back.mapPos(to, 1));
    if (before.length === partsTouching(state, from, to).length) return null;
  } else {
    const staysSource = partsTouching(state, was.head).length === 0;
    const still = asShown(now.head, side) ?? (staysSource ? asShown(was.head, oldSide) : null);
    if (still) return still;
  }
  const old = Math.abs(lines) <= MAX_LINES ? asShown(was.head, oldSide) : null;
  return old && { pos: now.head, side, y: old.y + lines * view.defaultLineHeight };
}

class Stillness {
  /** Waits for the editor to be measured. */
  private pending: Anchor | null = null;
  /** The cursor as it last came to rest, for when a picture above it loads. `top` is where the text began. */
  private resting: (Anchor & { readonly top: number }) | null = null;
  /** Whether the writer has last attended to the cursor, and not scrolled or pointed elsewhere. */
  private isAtCursor = false;

  // CodeMirror scrolls by itself at the end of its measuring, so this comes after that, and before the frame is painted.
  private readonly afterMeasuring = { key: this, read: () => queueMicrotask(() => this.settle()) };

  private readonly listening = new AbortController();

  constructor(private readonly view: EditorView) {
    // CodeMirror does not tell of a press on a part's button, which may unfold that part.
    view.contentDOM.addEventListener("pointerdown", () => this.lookAway(), { signal: this.listening.signal });
  }

  update(update: ViewUpdate): void {
    const { state, startState, changes, docChanged, selectionSet, heightChanged } = update;
    const [was, now] = [startState.field(revealed, false), state.field(revealed)];
    const movesCursor = !!was && !now.isHeld && (docChanged || was.isHeld || !state.selection.eq(startState.selection));
    if (movesCursor) {
      const { pending } = this;
      // After two keys in one frame, the screen still has the first one's jump in it.
      const jump = pending ? this.driftOf(pending) : 0;
      const anchor = anchorFor(update, jump);
      this.pending = anchor ?? (pending && { ...pending, pos: changes.mapPos(pending.pos) });
      [this.resting, this.isAtCursor] = [null, true];
    } else if (docChanged || (selectionSet && now.isHeld)) this.lookAway();
    if (movesCursor || (heightChanged && this.resting)) this.view.requestMeasure(this.afterMeasuring);
  }

  restorePending(): void {
    if (this.pending) this.restore(this.pending);
    this.pending = null;
  }

  lookAway(): void {
    [this.resting, this.isAtCursor] = [null, false];
  }

  scrolled(): void {
    if (this.resting && Math.abs(this.textTop() - this.resting.top) > 1) this.lookAway();
    if (!this.pending) trimRoom(this.view);
  }

  destroy(): void {
    this.listening.abort();
    dropRoom(this.view);
  }

  private textTop(): number {
    return this.view.contentDOM.getBoundingClientRect().top;
  }

  private driftOf({ pos, side, y }: Anchor): number {
    return (heightOf(this.view, pos, side) ?? y) - y;
  }

  private restore(anchor: Anchor): void {
    const drift = this.driftOf(anchor);
    if (Math.abs(drift) >= 1) scrollText(this.view, drift);
  }

  private settle(): void {
    const { view, resting } = this;
    if (this.listening.signal.aborted) return;
    // If the whole text has moved and no more, that was not for a part above the cursor.
    if (resting && Math.abs(this.driftOf(resting) - (this.textTop() - resting.top)) >= 1) this.restore(resting);
    this.restorePending();
    const { head, assoc } = view.state.selection.main;
    const side = assoc < 0 ? -1 : 1;
    const y = this.isAtCursor && view.hasFocus ? heightOf(view, head, side) : null;
    this.resting = isInSight(view, y) ? { pos: head, side, y, top: this.textTop() } : null;
  }
}

const plugin = ViewPlugin.fromClass(Stillness, {
  eventObservers: {
    scroll() {
      this.scrolled();
    },
  },
});

/** Scrolls so that what was clicked, moved to or typed stays where it is, while parts are drawn and revealed. */
export const stillness: Extension = [
  plugin,
  // A key also scrolls the cursor into view. That must start from where the cursor will be.
  EditorView.scrollHandler.of((view) => (view.plugin(plugin)?.restorePending(), false)),
  roomBelowText,
];
