// In Vim, `u` takes back a whole change: `cw` and the word that was typed, or `o` and its line.

import { EditorState, Prec, StateEffect, StateField, Transaction, type Extension } from "@codemirror/state";
import { ViewPlugin } from "@codemirror/view";
import { getCM } from "@replit/codemirror-vim";

type Phase = "outside" | "unchanged" | "changed";

const setPhase = StateEffect.define<Phase>();

/** Whether an insertion is going on, and has an undo step yet. Moving the cursor ends that step, as in Vim. */
const phase = StateField.define<Phase>({
  create: () => "outside",
  update(old, transaction) {
    const set = transaction.effects.findLast((effect) => effect.is(setPhase))?.value;
    if (set || old === "outside") return set ?? old;
    if (transaction.docChanged) return transaction.annotation(Transaction.remote) ? "unchanged" : "changed";
    return transaction.isUserEvent("select") ? "unchanged" : old;
  },
});

const followModes = ViewPlugin.define(
  (view) => {
    /** `doc` is the text before the key that is being handled. */
    const value = { doc: view.state.doc };
    getCM(view)?.on("vim-mode-change", ({ mode }: { mode: string }) => {
      const next = mode !== "insert" ? "outside" : view.state.doc === value.doc ? "unchanged" : "changed";
      if (next !== view.state.field(phase, false)) view.dispatch({ effects: setPhase.of(next) });
    });
    return value;
  },
  {
    eventObservers: {
      keydown(_, { state }) {
        this.doc = state.doc;
      },
    },
  },
);

/** CodeMirror's history joins the steps of a composition, however long it takes. Vim's own edits make use of that too. */
const joinTyping = EditorState.transactionFilter.of((transaction) => {
  const { startState, changes, selection, effects, scrollIntoView } = transaction;
  const joins = transaction.annotation(Transaction.userEvent) === "input.type" && startState.field(phase) === "changed";
  return joins && transaction.docChanged
    ? { changes, selection, effects, scrollIntoView, userEvent: "input.type.compose" }
    : transaction;
});

/** Goes after `vim()`. The filter runs last, so that the others still see ordinary typing. */
export const undoWholeChanges: Extension = [phase, followModes, Prec.highest(joinTyping)];
