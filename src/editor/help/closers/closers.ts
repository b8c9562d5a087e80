// The keys that act on a pair.

import type { EditorState, Extension, StateCommand } from "@codemirror/state";
import { is } from "../../../syntax/roles.js";
import { editorCommand } from "../../commands/editor-command.js";
import { LOOK_BACK, OPERAND_CLOSERS, filterBefore } from "../../language/filters.js";
import { isInCode, treeAround } from "../../language/language.js";
import type { Span } from "../../language/lines.js";
import { BRACKETS } from "./openers.js";
import {
  expect,
  pendingAround,
  pendingAtCursor,
  pendingClosers,
  settle,
  textAt,
} from "../../commands/typing/pending.js";
import { halfMark } from "./wrap.js";

/** What to delete of an empty pair at `pos`. A tag or an image keeps its name, which the writer may want to add to. */
function emptyPairAt(state: EditorState, pos: number): Span | null {
  const pending = pendingAround(state, pos);
  if (pending?.opener.to === pos && pending.from === pos)
    return { from: /\w/.test(textAt(state, pending.opener)) ? pos - 1 : pending.opener.from, to: pending.to };

  const [before, after] = [state.sliceDoc(Math.max(0, pos - LOOK_BACK), pos), state.sliceDoc(pos, pos + 3)];
  if (!/^[\]})>%"-]/.test(after)) return null;
  const node = treeAround(state, pos).resolveInner(pos, -1);
  if (isInCode(node, pos)) return null;
  const isOperand = after[0] === OPERAND_CLOSERS[before.slice(-1)] && filterBefore(state, node, pos);
  if (isOperand || (is(node, "string") && node.from === pos - 1 && node.to === pos + 1))
    return { from: pos - 1, to: pos + 1 };
  for (const [opener, closer] of BRACKETS) {
    const [found] = (after.startsWith(closer) && opener.exec(before)) || [];
    if (found) return { from: pos - (/\w/.test(found) ? 1 : found.length), to: pos + closer.length };
  }
  return null;
}

const deleteEmptyPair: StateCommand = ({ state, dispatch }) => {
  const { main, ranges } = state.selection;
  const pair = main.empty && ranges.length === 1 && !state.readOnly && emptyPairAt(state, main.head);
  if (pair) dispatch(state.update({ changes: pair, userEvent: "delete.backward", scrollIntoView: true }));
  return !!pair;
};

/** A link or a transclusion cannot hold a line end, so Enter at the end of a new one steps out of it. */
const leaveLink: StateCommand = ({ state, dispatch }) => {
  const [{ main }, pending] = [state.selection, pendingAtCursor(state)];
  if (!pending || main.to < pending.from || !/^(\]\]|\}\})$/.test(textAt(state, pending))) return false;
  const effects = [
    settle.of(pending.to),
    expect.of({ kind: "passed", closer: state.sliceDoc(main.to, pending.to), typed: "" }),
  ];
  dispatch(state.update({ selection: { anchor: pending.to }, effects, userEvent: "select" }));
  return true;
};

/** What the `closers` option switches on besides its typing rules. */
export const closers: Extension = [
  [pendingClosers, halfMark],
  editorCommand.of([
    { name: "delete-backward", run: deleteEmptyPair },
    { name: "enter", run: leaveLink },
  ]),
];
