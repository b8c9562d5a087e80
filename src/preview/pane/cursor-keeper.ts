import type { ChangeDesc } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { rowAt, sightOf, type Heights } from "../../editor/view/scrolling.js";
import { visibleSpan } from "./geometry.js";
import type { Place, Places } from "./places.js";

/** In pixels. If an edit moves the place no further than this, as when a word wraps, the pane does not scroll it back. */
const FLOW = 60;

/** In pixels: the room between the pane's edge and a place that has just passed it. */
const EDGE = 8;

/** A taller place is in sight if this many pixels of it are. */
const ENOUGH = 40;

/** What the keeper needs from the pane. */
export interface KeeperHost {
  readonly scroller: HTMLElement;
  /** Null while the drawing is behind the text, or should not be followed. */
  placesAt(pos: number): Places | null;
  scrollBy(distance: number): void;
}

/** Remembers the height of the cursor's place, and puts it back when something else moves it. */
export class CursorKeeper {
  /** `editorTop` is the height of the cursor's row in the editor, and `paneTop` that of the pane's own top. */
  private held: { pos: number; place: Place; editorTop: number; paneTop: number; isEdited: boolean } | null = null;

  constructor(
    private readonly view: EditorView,
    private readonly host: KeeperHost,
  ) {}

  get isHolding(): boolean {
    return !!this.held;
  }

  /** Whether the cursor's row in the editor is where it was when the place was last held. */
  get isEditorStill(): boolean {
    return !!this.held && Math.abs(this.editorTop - this.held.editorTop) < 2;
  }

  /** Whether the pane shows the cursor's place. */
  showsCursor(places: Places): boolean {
    const place = places.at(this.view.state.selection.main.head);
    return !!place && isInSight(place, visibleSpan(this.host.scroller));
  }

  noteChanges(changes: ChangeDesc): void {
    if (this.held) this.held = { ...this.held, pos: changes.mapPos(this.held.pos), isEdited: true };
  }

  release(): void {
    this.held = null;
  }

  /** Puts the place back after something other than an edit has moved it. It only scrolls, so a resize observer may call it. */
  restore(): void {
    if (this.held && !this.held.isEdited) this.putBack(this.host.placesAt(this.held.pos));
  }

  /** Puts the held place back. Then it brings the cursor's place into sight, and holds that. */
  keep(places: Places): void {
    const { held, host } = this;
    const { head } = this.view.state.selection.main;
    const { block } = places;
    const isNear = !!held && !!block && held.pos >= block.from && (held.pos < block.to || held.pos === head);
    if (held) this.putBack(isNear ? places : host.placesAt(held.pos));

    const [place, shown] = [places.at(head), visibleSpan(host.scroller)];
    this.held = null;
    if (!place || shown.bottom <= shown.top) return;
    const { scrollTop } = host.scroller;
    if (!isInSight(place, shown)) host.scrollBy(place.top - this.heightFor(place, shown));
    if (place.left !== undefined) showSideways(host.scroller, place.left);
    const moved = host.scroller.scrollTop - scrollTop;
    const now = { ...place, top: place.top - moved, bottom: place.bottom - moved };
    // `editorTop` is read last, because that makes CodeMirror carry out any scroll that it has put off.
    this.held = { pos: head, place: now, paneTop: this.paneTop, editorTop: this.editorTop, isEdited: false };
  }

  private putBack(places: Places | null): void {
    const { held } = this;
    const place = held && places?.at(held.pos);
    // While markup is half typed, a place is a row of text at one key and a guess at the next. Their heights do not compare.
    if (!place || place.isExact !== held.place.isExact || (held.isEdited && !place.isExact)) return;
    const drift = place.top - held.place.top;
    const withPage = this.paneTop - held.paneTop;
    const distance = held.isEdited && Math.abs(drift - withPage) <= FLOW ? withPage : drift;
    if (Math.abs(distance) > 1) this.host.scrollBy(distance);
  }

  /** Where a place that is out of sight should start: just inside the edge that it has passed, or else level with the cursor. */
  private heightFor(place: Heights, shown: Heights): number {
    const lowest = shown.bottom - EDGE - (place.bottom - place.top);
    const within = (top: number): number => Math.max(shown.top + EDGE, Math.min(lowest, top));
    if (Math.abs(within(place.top) - place.top) <= FLOW) return within(place.top);
    const sight = sightOf(this.view);
    const fraction = (this.editorTop - sight.top) / (sight.bottom - sight.top) || 0;
    return within(shown.top + Math.min(0.8, Math.max(0.2, fraction)) * (shown.bottom - shown.top));
  }

  private get paneTop(): number {
    return this.host.scroller.getBoundingClientRect().top;
  }

  private get editorTop(): number {
    return rowAt(this.view, this.view.state.selection.main.head).top;
  }
}

/** Scrolls to a character of a table or the like that is wider than the pane, with room for more on both sides. */
function showSideways(scroller: HTMLElement, x: number): void {
  if (scroller.scrollWidth <= scroller.clientWidth) return;
  const { left, width } = scroller.getBoundingClientRect();
  if (x < left || x > left + scroller.clientWidth - ENOUGH) scroller.scrollLeft += x - left - width / 2;
}

function isInSight(place: Heights, shown: Heights): boolean {
  const overlap = Math.min(place.bottom, shown.bottom) - Math.max(place.top, shown.top);
  return overlap > Math.min(place.bottom - place.top, ENOUGH) - 1;
}
