// Clicks, drags and taps. Marks appear where the cursor comes, and move the text from under the pointer. So nothing is
// revealed while a button is down, and the later clicks of a double or triple click reuse what the first one saw.

import { EditorSelection, type EditorState, type Extension, type SelectionRange } from "@codemirror/state";
import { EditorView, ViewPlugin, type MouseSelectionStyle, type ViewUpdate } from "@codemirror/view";
import type { Span } from "../../editor/language/lines.js";
import { cellAround } from "./grid/cells.js";
import { goBeyondGrid } from "./grid/pointed.js";
import { revealed, setHeld } from "./revealed.js";
import { pointedAt, sourceOfShown, wordAt, type Pointed } from "./shown.js";
import { keepAtHeight } from "./stillness.js";

/** How far, in pixels, a hand may stray and still be at the same point. The browser allows a finger more. */
const SLACK = { mouse: 4, touch: 40 };

/** For this many milliseconds after a touch on the text, CodeMirror leaves even a mouse's press to the browser. */
const AFTER_TOUCH = 2000;

/** What is at a point, and what one, two and three clicks select there. */
interface Target extends Pointed {
  readonly units: readonly [Span, Span, Span];
}

function targetOf(view: EditorView, { clientX: x, clientY: y }: MouseEvent): Target {
  const { state } = view;
  const pointed = pointedAt(view, { x, y });
  const { pos, whole } = pointed;
  const { from, to } = whole ?? { from: pos, to: pos };
  const lines = { from: state.doc.lineAt(from).from, to: Math.min(state.doc.length, state.doc.lineAt(to).to + 1) };
  const word = whole ?? sourceOfShown(state, wordAt(state, pointed));
  return { ...pointed, units: [{ from, to }, word, cellAround(state, { from, to })?.text ?? lines] };
}

const distance = (a: MouseEvent, b: MouseEvent): number => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);

/** The range from one unit to another, with its head at the second. */
function rangeOver(state: EditorState, first: Span, second: Span, isByLine: boolean): SelectionRange {
  const span = { from: Math.min(first.from, second.from), to: Math.max(first.to, second.to) };
  const { from, to } = isByLine ? span : sourceOfShown(state, span);
  return second.from < first.from ? EditorSelection.range(to, from) : EditorSelection.range(from, to);
}

/** One press of the button, until it is released. */
class Press implements MouseSelectionStyle {
  /** What the pointer was last over. */
  end: Target;
  private selection: EditorSelection;
  private hasMoved = false;

  constructor(
    private readonly view: EditorView,
    readonly event: MouseEvent,
    public start: Target,
  ) {
    this.end = start;
    this.selection = view.state.selection;
  }

  get(event: MouseEvent, extend: boolean, multiple: boolean): EditorSelection {
    const { view, start, selection } = this;
    const unit = Math.max(1, Math.min(3, this.event.detail)) - 1;
    // After a first click the text may have moved, so a tremble would select what is there now.
    this.hasMoved ||= distance(event, this.event) > (unit > 0 || start.whole ? SLACK.mouse : 0);
    const end = (this.end = this.hasMoved ? targetOf(view, event) : start);
    const { anchor } = selection.main;
    const [first, last] = [extend ? { from: anchor, to: anchor } : start.units[unit], end.units[unit]];
    let range = rangeOver(view.state, first, last, unit === 2);
    if (!this.hasMoved && !extend && unit > 0) range = EditorSelection.range(last.from, last.to);
    else if (range.empty || (!this.hasMoved && !extend)) range = EditorSelection.cursor(end.pos, end.side);

    if (extend) return selection.replaceRange(range, selection.mainIndex);
    if (!multiple) return EditorSelection.create([range]);
    const others = selection.ranges.filter(({ from, to }) => end.pos < from || end.pos > to);
    const removesOne = unit === 0 && others.length > 0 && others.length < selection.ranges.length;
    return removesOne ? EditorSelection.create(others) : selection.addRange(range);
  }

  update({ changes }: ViewUpdate): void {
    if (changes.empty) return;
    const map = ({ from, to }: Span): Span => ({ from: changes.mapPos(from), to: changes.mapPos(to) });
    const { pos, units } = this.start;
    this.start = { ...this.start, pos: changes.mapPos(pos), units: [map(units[0]), map(units[1]), map(units[2])] };
    this.selection = this.selection.map(changes);
  }
}

class Gestures {
  /** The latest press. It is forgotten once the text changes. */
  press: Press | null = null;
  private isTouch = false;
  private touchedAt = -Infinity;
  /** Whether CodeMirror makes no selection for the latest press. */
  private isLeftToBrowser = false;
  private hasStrayed = false;
  private readonly listening = new AbortController();

  constructor(private readonly view: EditorView) {
    const win = view.dom.ownerDocument.defaultView;
    const late = { signal: this.listening.signal };
    const early = { ...late, capture: true };
    // A pen counts as a finger where it sends touch events, as it does for CodeMirror.
    for (const type of ["pointerdown", "touchstart"])
      win?.addEventListener(type, () => (this.isTouch = type === "touchstart"), { ...early, passive: true });
    for (const type of ["touchstart", "touchmove"])
      view.contentDOM.addEventListener(type, () => (this.touchedAt = Date.now()), { ...early, passive: true });
    for (const type of ["mousedown", "click", "dblclick"] as const)
      win?.addEventListener(type, (event) => this.catchStray(event), early);
    // CodeMirror listens on the document, so it has finished its selection by the time that the window hears.
    win?.addEventListener("mouseup", (event) => this.lift(event), late);
    for (const type of ["dragend", "blur"]) win?.addEventListener(type, () => this.release(), late);
    // A release that the page has missed shows at the next move or key.
    win?.addEventListener("mousemove", ({ buttons }) => buttons === 0 && this.release(), late);
    view.contentDOM.addEventListener(
      "keydown",
      ({ key }) => /^(Shift|Control|Alt|Meta)$/.test(key) || this.release(),
      early,
    );
  }

  /** A button has gone down on the text. */
  begin(event: MouseEvent): void {
    const { view } = this;
    if (event.button !== 0) return;
    this.press = new Press(view, event, this.repeated(event)?.start ?? targetOf(view, event));
    view.dispatch({ effects: setHeld.of(true) });
    this.isLeftToBrowser = this.isTouch || Date.now() - this.touchedAt < AFTER_TOUCH;
    // The browser cannot put a cursor in a drawn part.
    if (this.isLeftToBrowser && this.press.start.y !== undefined) event.preventDefault();
  }

  update({ docChanged }: ViewUpdate): void {
    if (docChanged) this.press = null;
  }

  destroy(): void {
    this.listening.abort();
  }

  /** The press that a second or third click repeats. */
  private repeated(event: MouseEvent): Press | null {
    const { press } = this;
    const slack = this.isTouch ? SLACK.touch : 2 * SLACK.mouse;
    return press && event.detail === press.event.detail + 1 && distance(event, press.event) <= slack ? press : null;
  }

  /** A first click can bring a button under the pointer, or take the whole editor away. The second is still for the text. */
  private catchStray(event: MouseEvent): void {
    if (event.type === "mousedown") {
      const target = event.composedPath()[0] as Element;
      if (!this.repeated(event)) this.press = null;
      this.hasStrayed = !!this.press && (!this.view.contentDOM.contains(target) || !!target.closest(".cm-tw-part"));
      if (this.hasStrayed) this.begin(event);
    }
    if (!this.hasStrayed || event.detail < 2) return;
    event.preventDefault();
    event.stopPropagation();
  }

  private lift(event: MouseEvent): void {
    const { view, press } = this;
    if (press && (this.isLeftToBrowser || this.hasStrayed) && view.state.field(revealed).isHeld) {
      const end = this.isTouch || this.hasStrayed ? press.event : event;
      view.dispatch({ selection: press.get(end, press.event.shiftKey, false), userEvent: "select.pointer" });
      view.focus();
    }
    const isClick = press && view.state.field(revealed).isHeld && view.state.selection.main.empty;
    this.release();
    if (isClick && view.state.selection.ranges.length === 1) goBeyondGrid(view, press.event.clientY);
  }

  private release(): void {
    const { view, press } = this;
    if (view.state.field(revealed).isHeld)
      view.dispatch({ effects: [setHeld.of(false), ...(press ? [keepAtHeight.of(press.end)] : [])] });
  }
}

const gestures = ViewPlugin.fromClass(Gestures, {
  eventObservers: {
    mousedown(event) {
      this.begin(event);
    },
  },
});

/** Makes the mouse and a finger act on what was shown when their gesture began. Alt still selects a rectangle. */
export const pointing: Extension = [
  gestures,
  EditorView.mouseSelectionStyle.of((view, event) => {
    const press = view.plugin(gestures)?.press;
    return press?.event === event && !event.altKey ? press : null;
  }),
];
