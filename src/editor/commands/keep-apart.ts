// A block starts only after an empty line or another block. So an edit that makes a paragraph can swallow what is below
// it, and one that makes a block can be swallowed by the paragraph above. This adds the empty lines that prevent that.

import type { ChangeSet, EditorState } from "@codemirror/state";
import type { NodeType } from "@lezer/common";
import { is, type Role } from "../../syntax/roles.js";
import { ancestry, parsedTree } from "../language/language.js";
import { hasText, textStartOf } from "../language/lines.js";
import { nodeStartingAt, stateAfter } from "../language/place.js";
import { lines } from "./edit.js";

/** A node that has to start at a position, once an edit is made. */
export interface Start {
  readonly pos: number;
  /** A role that it has, or the type of the node that started there before. */
  readonly kind: Role | NodeType;
}

/** The block or item that starts on the line directly below `pos`, if one does. */
export function startBelow(state: EditorState, pos: number): Start[] {
  const { number } = state.doc.lineAt(pos);
  if (!hasText(state, number + 1)) return [];
  const start = textStartOf(state.doc.line(number + 1));
  const node = ancestry(parsedTree(state).resolve(start, 1)).find(
    (each) => each.from === start && is(each, "item", "block"),
  );
  return node ? [{ pos: start, kind: node.type }] : [];
}

/** Moves starts from before an edit to after it. */
export const mapStarts = (starts: readonly Start[], changes: ChangeSet): Start[] =>
  starts.map(({ pos, kind }) => ({ pos: changes.mapPos(pos, 1), kind }));

/** Whether a block or an item starts at `pos`. A call or an element in a paragraph has the same name as one that is a block. */
const startsAt = (state: EditorState, pos: number, kind: Start["kind"]): boolean =>
  is(nodeStartingAt(state, pos, kind), "item", "block");

/** The empty lines to add after `changes`, so that each of `starts` holds. A line that would not help is not added. */
export function emptyLinesFor(state: EditorState, changes: ChangeSet, starts: readonly Start[]): ChangeSet {
  let current = stateAfter(state, changes);
  let added = current.changes();
  for (const start of [...starts].sort((a, b) => a.pos - b.pos)) {
    const pos = added.mapPos(start.pos, 1);
    if (startsAt(current, pos, start.kind)) continue;
    const emptyLine = current.changes({ from: current.doc.lineAt(pos).from, insert: lines("\n") });
    const trial = stateAfter(current, emptyLine);
    if (startsAt(trial, pos + 1, start.kind)) [current, added] = [trial, added.compose(emptyLine)];
  }
  return added;
}
