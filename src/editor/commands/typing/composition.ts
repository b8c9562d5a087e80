// An input method or a dead key gives what the keys give. Changing the text around a composition would cut it short, so no
// rule helps while one lasts. At its end, its text is typed again key by key, and that result becomes the document.

import {
  ChangeSet,
  Facet,
  StateEffect,
  StateField,
  Transaction,
  type ChangeSpec,
  type EditorState,
  type TransactionSpec,
} from "@codemirror/state";
import { ViewPlugin, type EditorView, type ViewUpdate } from "@codemirror/view";
import { changeTo } from "../edit.js";

/** The states that are in the middle of a composition. A user event cannot tell: Vim gives its own edits the same one. */
const midComposition = new WeakSet<EditorState>();

/** Whether a transaction is a step of a composition, which a filter has to leave as it is. */
export const isComposing = (transaction: Transaction): boolean =>
  midComposition.has(transaction.startState) && transaction.isUserEvent("input.type");

/** Holds the state that the keys would have led to. */
const typedAgain = StateEffect.define<EditorState>();

/** A field that remembers something of the last keys. After a composition it has the value that those keys would give it. */
export function typingField<Value>(
  empty: Value,
  update: (old: Value, transaction: Transaction) => Value,
): StateField<Value> {
  const field: StateField<Value> = StateField.define<Value>({
    create: () => empty,
    update(old, transaction) {
      const byKeys = transaction.effects.find((effect) => effect.is(typedAgain))?.value;
      return byKeys ? (byKeys.field(field, false) ?? empty) : update(old, transaction);
    },
  });
  return field;
}

/** What has been composed in place of the selection. It is null for any other change, such as the correction of a word. */
function composedText({ selection }: EditorState, changes: ChangeSet, now: EditorState): string | null {
  let isInSelection = true;
  changes.iterChangedRanges((from, to) => {
    isInSelection &&= selection.ranges.some((range) => range.from <= from && to <= range.to);
  });
  const [from, to] = [changes.mapPos(selection.main.from, -1), changes.mapPos(selection.main.to, 1)];
  const text = now.doc.sliceString(from, to);
  return isInSelection && now.selection.main.from === to && !text.includes("\n") ? text : null;
}

/** The edit that turns `now` into what typing the composed text gives. `changes` lead from `start` to `now`. */
function typeAgain(start: EditorState, changes: ChangeSet, now: EditorState): TransactionSpec | null {
  const text = composedText(start, changes, now);
  if (text === null) return null;
  let [state, difference] = [start, changes.invert(start.doc)];
  // A composition that was given up has only deleted the selection.
  for (const key of text || [""]) {
    const typed = state.update(state.replaceSelection(key), { userEvent: key ? "input.type" : "delete.selection" });
    [state, difference] = [typed.state, difference.compose(typed.changes)];
  }
  // Mostly nothing differs, and then the text under the input method is not touched.
  const narrowed: ChangeSpec[] = [];
  difference.iterChanges((from, to, _, __, insert) => narrowed.push(changeTo(now, { from, to }, insert.toString())));
  return {
    changes: narrowed,
    selection: state.selection,
    effects: typedAgain.of(state),
    // One undo takes this back together with the composition.
    userEvent: "input.type.compose",
    scrollIntoView: true,
  };
}

/** What takes an input method's text and events in the element's place. CodeMirror uses one only on Android. */
export const editContextOf = ({ contentDOM }: EditorView): EventTarget | null =>
  (contentDOM as { editContext?: EventTarget | null }).editContext ?? null;

/** On Android, CodeMirror reads a composition's last change up to a frame after its end. In milliseconds. */
const ANDROID_DELAY = 50;

class Composition {
  /** The state that it began in, and all that has changed since. */
  private run: { start: EditorState; changes: ChangeSet } | null = null;
  private readonly listening = new AbortController();

  constructor(private readonly view: EditorView) {
    // CodeMirror makes the edit context after its plugins.
    queueMicrotask(() => {
      const editContext = editContextOf(view);
      const { signal } = this.listening;
      editContext?.addEventListener("compositionstart", () => this.begin(), { signal });
      editContext?.addEventListener("compositionend", () => this.finishSoon(), { signal });
    });
  }

  begin(): void {
    const { state } = this.view;
    this.run ??= { start: state, changes: ChangeSet.empty(state.doc.length) };
    midComposition.add(state);
  }

  update({ transactions, startState, state }: ViewUpdate): void {
    if (!this.run) return;
    midComposition.delete(startState);
    for (const transaction of transactions) {
      // Before a composition, CodeMirror deletes a selection of several lines as plain "input".
      const clears = this.run.changes.empty && transaction.annotation(Transaction.userEvent) === "input";
      const hasMoved = !transaction.newSelection.eq(transaction.startState.selection) && this.run.changes.empty;
      if (clears || transaction.isUserEvent("input.type"))
        this.run.changes = this.run.changes.compose(transaction.changes);
      else if (transaction.docChanged || hasMoved)
        this.run = { start: transaction.state, changes: ChangeSet.empty(transaction.newDoc.length) };
    }
    midComposition.add(state);
  }

  /** After CodeMirror's own microtask, in which it reads the last change. */
  finishSoon(): void {
    if (!this.run) return;
    if (/Android\b/.test(navigator.userAgent)) setTimeout(() => this.finish(), ANDROID_DELAY);
    else queueMicrotask(() => queueMicrotask(() => this.finish()));
  }

  finish(): void {
    const { view, run } = this;
    if (!run || view.compositionStarted) return;
    this.run = null;
    midComposition.delete(view.state);
    const edit = run.changes.empty ? null : typeAgain(run.start, run.changes, view.state);
    if (edit) view.dispatch({ ...edit, filter: false });
    for (const listener of view.state.facet(compositionEndListener)) listener();
  }

  destroy(): void {
    this.run = null;
    midComposition.delete(this.view.state);
    this.listening.abort();
  }
}

/** Follows each composition, and types its text again at its end. */
export const compositions = ViewPlugin.fromClass(Composition, {
  eventObservers: {
    compositionstart() {
      this.begin();
    },
    compositionend() {
      this.finishSoon();
    },
    // A browser may leave out a composition's end. CodeMirror then notices it at the next input.
    input() {
      this.finishSoon();
    },
    keydown() {
      this.finish();
    },
  },
});

/**
 * Ends the word that an input method is composing. A button that leaves the focus in the text does not, and the next letter
 * would go into that word, wherever the button's command has put the cursor.
 */
export function endComposition(view: EditorView): void {
  if (!view.compositionStarted) return;
  view.contentDOM.blur();
  view.focus();
  view.plugin(compositions)?.finish();
}

/** Functions to call once a composition is over and its text has been typed again. */
export const compositionEndListener = Facet.define<() => void>({ enables: compositions });
