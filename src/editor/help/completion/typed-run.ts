// Tells a name that is being changed from prose that a new name is typed in front of. The text alone cannot: in
// `<<no‸w`, the "w" is the rest of the name only if the `<<` stood there before the writer began to type.

import type { EditorState } from "@codemirror/state";
import { typingField } from "../../commands/typing/composition.js";
import { LOOK_BACK } from "../../language/filters.js";

/** What has been written since the writer last began somewhere else. */
interface Run {
  readonly from: number;
  /** Where its last edit left the cursor. */
  readonly head: number;
  /** After `head` if closers were supplied. */
  readonly to: number;
  /** The start of the text that it has taken the place of. */
  readonly removed: string;
}

/** The last run of edits at the main cursor. */
export const typedRun = typingField<Run | null>(null, (run, { docChanged, changes, startState, newSelection }) => {
  if (!docChanged) return run;
  const { main } = startState.selection;
  let [from, to] = [Infinity, -1];
  changes.iterChangedRanges((start, end) => {
    if (start <= main.to && end >= main.from) [from, to] = [Math.min(from, start), end];
  });
  const mapped = (old: Run): Run => ({ ...old, from: changes.mapPos(old.from, -1), to: changes.mapPos(old.to, 1) });
  if (to < 0) return run && { ...mapped(run), head: changes.mapPos(run.head) };

  const old = main.empty && run?.head === main.head ? run : { from: to, to, removed: "" };
  const start = Math.min(from, old.from);
  const removed = startState.doc.sliceString(start, Math.min(old.from, start + LOOK_BACK)) + old.removed;
  const { head } = newSelection.main;
  return mapped({ from: start, head, to: Math.max(to, old.to), removed: removed.slice(0, LOOK_BACK) });
});

/** What a name was before the writer began to type in it. */
export interface OldName {
  /** Its part before the cursor. It is "" for a new name, and where the writer began at the name's start. */
  readonly head: string;
  /** How far the name and its closer can reach. A new name has nothing after the cursor but a supplied closer. */
  readonly reach: number;
}

/** The past of the name that lies from `from` to the cursor at `to`. */
export function oldNameAt(state: EditorState, from: number, to: number): OldName {
  const run = state.field(typedRun, false);
  const reach = state.doc.length;
  if (run?.head !== to) return { head: state.doc.sliceString(from, to), reach };
  if (run.from >= from) return { head: state.doc.sliceString(from, run.from) + run.removed, reach };
  // An opener that was deleted and typed again is the old one.
  const opener = state.doc.sliceString(run.from, Math.min(from, run.from + LOOK_BACK + 1));
  const head = run.removed.slice(opener.length);
  return run.removed.startsWith(opener) && !/[\]}>")\n]/.test(head) ? { head, reach } : { head: "", reach: run.to };
}
