// Which parts of the text show their source. That follows the selection, but not while the pointer is down.

import { forEachDiagnostic } from "@codemirror/lint";
import { StateEffect, StateField, type EditorState, type Extension } from "@codemirror/state";
import { ViewPlugin, type EditorView } from "@codemirror/view";
import type { Span } from "../../editor/language/lines.js";

const setHeld = StateEffect.define<boolean>();

interface Revealed {
  readonly selected: readonly Span[];
  readonly warned: readonly Span[];
  /** While the pointer is down, a reflow would move the text away from under it. */
  readonly isHeld: boolean;
}

function warningsIn(state: EditorState): Span[] {
  const spans: Span[] = [];
  forEachDiagnostic(state, ({ severity }, from, to) => void (severity !== "hint" && spans.push({ from, to })));
  return spans;
}

const areSame = (a: readonly Span[], b: readonly Span[]): boolean =>
  a.length === b.length && a.every(({ from, to }, index) => from === b[index].from && to === b[index].to);

/** The same value for as long as the same stretches are revealed. */
export const revealed = StateField.define<Revealed>({
  create: (state) => ({ selected: state.selection.ranges, warned: warningsIn(state), isHeld: false }),
  update(old, { effects, docChanged, state }) {
    const isHeld = !docChanged && (effects.findLast((effect) => effect.is(setHeld))?.value ?? old.isHeld);
    if (isHeld) return old.isHeld ? old : { ...old, isHeld };
    const [selected, warned] = [state.selection.ranges, warningsIn(state)];
    return !old.isHeld && areSame(selected, old.selected) && areSame(warned, old.warned)
      ? old
      : { selected, warned, isHeld };
  },
});

/** Whether a stretch shows its source: the selection touches it, or it has a warning. */
export function isRevealed(state: EditorState, { from, to }: Span): boolean {
  const { selected, warned } = state.field(revealed);
  return (
    selected.some((span) => span.from <= to && span.to >= from) ||
    warned.some((span) => span.from < to && span.to > from)
  );
}

/** Keeps what is revealed as it is, until the pointer is released. */
export function hold(view: EditorView): void {
  if (!view.state.field(revealed).isHeld) view.dispatch({ effects: setHeld.of(true) });
}

const holdWhilePointerIsDown = ViewPlugin.define(
  (view) => {
    const listening = new AbortController();
    const release = (): void => {
      if (view.state.field(revealed, false)?.isHeld) view.dispatch({ effects: setHeld.of(false) });
    };
    const options = { signal: listening.signal };
    const win = view.dom.ownerDocument.defaultView;
    // CodeMirror listens on the document, so it has finished its selection by the time that the window hears.
    for (const type of ["mouseup", "dragend", "blur"]) win?.addEventListener(type, release, options);
    // A release that the page has missed shows at the next move or key.
    win?.addEventListener("mousemove", ({ buttons }) => buttons === 0 && release(), options);
    view.contentDOM.addEventListener("keydown", ({ key }) => /^(Shift|Control|Alt|Meta)$/.test(key) || release(), {
      ...options,
      capture: true,
    });
    return { destroy: () => listening.abort() };
  },
  { eventObservers: { mousedown: ({ button }, view) => void (button === 0 && hold(view)) } },
);

/** What `isRevealed` needs. */
export const revealing: Extension = [revealed, holdWhilePointerIsDown];
