// Vim records each change of an insertion for `.`, counts and macros, and replays them one after the other at the cursor.
// A supplied closer, a completion or a renamed partner is no such change. After one, Vim is told the insertion's result instead.

import { MapMode, type Transaction } from "@codemirror/state";
import { ViewPlugin } from "@codemirror/view";
import { CodeMirror, getCM } from "@replit/codemirror-vim";

/** Whether a transaction only types at the cursor, or deletes beside it. */
function isPlain({ changes, startState, newSelection }: Transaction): boolean {
  const { head } = startState.selection.main;
  const fits: boolean[] = [];
  changes.iterChangedRanges((from, to, start, end) => {
    fits.push(
      start === end
        ? to - from === 1 && (from === head || to === head)
        : from === to && to === head && newSelection.main.head === end,
    );
  }, true);
  return fits.length === 1 && fits[0];
}

/** Follows each insertion, and corrects Vim's record of it at the end. */
export const repeatResults = ViewPlugin.define((view) => {
  const adapter = getCM(view);
  let inserted: { from: number; to: number; wasHelped: boolean } | null = null;
  let isInserting = false;
  if (!adapter) return {};

  adapter.on("vim-mode-change", () => {
    isInserting = !!adapter.state.vim?.insertMode;
    if (!isInserting) inserted = null;
  });
  // Vim stops listening to changes just before it repeats the insertion for a count. Its events all come after that.
  const { off } = adapter;
  adapter.off = (type, listener) => {
    if (type === "change" && inserted?.wasHelped && view.state.selection.ranges.length === 1) {
      // A cursor move with no change before it has Vim start its record anew.
      for (let count = 0; count < 2; count++) CodeMirror.signal(adapter, "cursorActivity", adapter);
      listener(adapter, { text: view.state.doc.slice(inserted.from, inserted.to).toJSON() });
    }
    off.call(adapter, type, listener);
  };

  return {
    update({ transactions }) {
      for (const transaction of isInserting ? transactions : []) {
        const { changes, selection, startState } = transaction;
        const { head } = startState.selection.main;
        if (transaction.docChanged || transaction.isUserEvent("input")) {
          const { from, to, wasHelped } = inserted ?? { from: head, to: head, wasHelped: false };
          // A marker that is typed over the one that `o` supplied is no part of the insertion: `.` supplies its own.
          const mode = transaction.isUserEvent("input.complete") ? MapMode.Simple : MapMode.TrackBefore;
          inserted = {
            from: changes.mapPos(from, -1, mode) ?? changes.mapPos(from, 1),
            to: changes.mapPos(to, 1),
            wasHelped: wasHelped || !isPlain(transaction),
          };
        } else if (selection && inserted) {
          if (selection.main.head < inserted.from || selection.main.head > inserted.to) inserted = null;
        }
      }
    },
  };
});
