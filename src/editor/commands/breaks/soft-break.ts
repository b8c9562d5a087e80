// Ctrl-Enter: a line break that keeps its item, heading, cell or paragraph whole.

import { EditorSelection, type ChangeSpec, type EditorState, type StateCommand } from "@codemirror/state";
import type { SyntaxNodeRef, Tree } from "@lezer/common";
import { is } from "../../../syntax/roles.js";
import { breakPositions } from "./break-positions.js";
import { clearSelection, commit, editCursors, type CursorEdit } from "../edit.js";
import { withClearCloser } from "../formatting/fused-closer.js";
import { leaveStyles, reenter, type Leaving } from "../formatting/leave-styles.js";
import { isInEmptyCode } from "../formatting/stand-in.js";
import { carriedIndentation, plainLine } from "../plain-line.js";
import { markSupplied } from "../supplied.js";
import { placeAt, stateAfter } from "../../language/place.js";
import { invisibleBreak, paragraphBreak } from "./invisible-break.js";
import { markupAround } from "./markup-around.js";
import { ancestry, isEditableWikitext, parsedTree } from "../../language/language.js";

const BREAK = "<br>";
const LONGEST_BREAK = "<br />".length;

/** How many stray `<` one break may turn into `&lt;`. */
const MAX_ESCAPES = 50;

/** Whether a node is a plain `<br>`, `<br/>` or `<br />`, which is how standard wikitext breaks a line. */
export function isSoftBreak(state: EditorState, node: SyntaxNodeRef): boolean {
  const { from, to } = node;
  return is(node, "element") && to - from <= LONGEST_BREAK && /^<br ?\/?>$/.test(state.sliceDoc(from, to));
}

/**
 * Breaks the line at each cursor, or just after the link or the like that it is in. The break is a `<br>`
 * unless the extended rules can do with white space. Outside prose it is a new line.
 */
export const insertSoftBreak: StateCommand = withClearCloser((target) => {
  if (!isEditableWikitext(target.state)) return false;
  const { edit, cleared } = clearSelection(target.state);
  // A style goes on across a break, but not into a new paragraph. Empty code has nothing to go on with.
  const leave = (pos: number): Leaving | null =>
    isInEmptyCode(cleared, pos) || paragraphBreak(cleared, pos, placeAt(cleared, pos))
      ? leaveStyles(cleared, pos)
      : null;
  const { made, edit: leaving, edited: state } = editCursors(cleared, leave);
  const tree = parsedTree(state);
  const breaks = state.changeByRange((range) =>
    reenter(state, range.head, breakAt(state, tree, range.head), made[state.selection.ranges.indexOf(range)]),
  );
  return commit(target, "input", edit, leaving, breaks, markSupplied);
});

function breakAt(state: EditorState, tree: Tree, cursor: number): CursorEdit {
  const place = placeAt(state, cursor);
  const paragraph = paragraphBreak(state, cursor, place);
  if (paragraph) return paragraph;
  const positions = breakPositions(state, tree, cursor);
  if (!positions) return plainLine(state, cursor, carriedIndentation(state, cursor, place));
  for (const pos of positions) {
    const safe = invisibleBreak(state, tree, pos) ?? safeBreak(state, tree, pos);
    if (safe) return safe;
  }
  return { changes: [], range: EditorSelection.cursor(cursor) };
}

/**
 * A break at `pos` that leaves the markup around it as it was, or null. Half-typed
 * markup can take a `<br>` for its own, so each try is parsed before it is trusted.
 */
function safeBreak(state: EditorState, tree: Tree, pos: number): CursorEdit | null {
  const escapes: number[] = [];
  let insert = BREAK;
  while (escapes.length <= MAX_ESCAPES) {
    const specs: ChangeSpec = [escapes.map((from) => ({ from, to: from + 1, insert: "&lt;" })), { from: pos, insert }];
    const changes = state.changes(specs);
    const trial = stateAfter(state, changes);
    const trialTree = parsedTree(trial);
    const end = changes.mapPos(pos, 1);
    const around = ancestry(trialTree.resolve(end, -1));

    if (around.some((node) => node.to === end && isSoftBreak(trial, node))) {
      const added = new Set([end - BREAK.length, ...escapes.map((from) => changes.mapPos(from))]);
      const before = markupAround(tree, pos, (from) => changes.mapPos(from, 1));
      const after = markupAround(trialTree, end, (from) => (added.has(from) ? null : from));
      return before === after ? { changes, range: EditorSelection.cursor(end) } : null;
    }

    const captor = around.findLast((node) => is(node, "tag", "call"));
    const captorStart = captor ? changes.invertedDesc.mapPos(captor.from) : -1;
    if (captor && captorStart < pos && !escapes.includes(captorStart)) {
      // In `a <b and c`, the `>` of the break would complete a tag. `&lt;` shows the same and cannot.
      escapes.push(captorStart);
    } else if (insert === BREAK && around[0].name === "ClassName") {
      insert = ` ${BREAK}`;
    } else {
      return null;
    }
  }
  return null;
}
