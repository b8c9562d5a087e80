// How the menu's entries put text at the cursor.

import { startCompletion } from "@codemirror/autocomplete";
import { ChangeSet } from "@codemirror/state";
import type { Command } from "@codemirror/view";
import { commit } from "../../commands/edit.js";
import { setApart } from "../../commands/paste/set-apart.js";
import { pasting } from "../../convert/paste/choice.js";
import { supply } from "../closers/pending.js";

/** Stands for the cursor while a text is fitted to its place. Unicode keeps it for such uses. */
const CURSOR = "\ufdd0";

/** How a text is inserted. */
interface Insertion {
  /** Whether it needs lines of its own. */
  readonly isBlock?: boolean;
  /** The closer that directly follows the cursor. Completion opens, and the writer may type that closer. */
  readonly closer?: string;
}

/** Inserts two texts around the main selection, fitted to the place as a paste is. The cursor ends before the second. */
export function inserting(before: string, after = "", { isBlock = false, closer = "" }: Insertion = {}): Command {
  return (view) => {
    const state = view.state.update({ selection: view.state.selection.asSingle() }).state;
    const { main } = state.selection;
    const text = before + (after ? state.doc.sliceString(main.from, main.to) : "") + CURSOR + after;
    const paste = pasting(state, isBlock ? setApart(state, main, text, { first: "block", last: "block" }) : text);
    let pos = main.from;
    paste.changes.iterChanges((_, __, from, ___, inserted) => {
      const offset = inserted.toString().lastIndexOf(CURSOR);
      if (offset >= 0) pos = from + offset;
    });
    const changes = paste.changes.compose(ChangeSet.of({ from: pos, to: pos + 1 }, paste.newDoc.length));
    const effects = closer
      ? supply.of({
          opener: { from: pos - Math.min(closer.length, before.length), to: pos },
          from: pos,
          to: pos + closer.length,
        })
      : [];
    commit(view, "input.insert", { changes, selection: { anchor: pos }, effects });
    if (closer) startCompletion(view);
    return true;
  };
}
