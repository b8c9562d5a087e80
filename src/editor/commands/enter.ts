import type { EditorState, StateCommand } from "@codemirror/state";
import { childrenWith, is } from "../../syntax/roles.js";
import { Item, itemOf } from "../language/item.js";
import { isEditableWikitext, isUnclosed, parsedTree, textOf } from "../language/language.js";
import { foldsAt, isBlankLine, textStartOf } from "../language/lines.js";
import { placeAt, stateAfter, type Place } from "../language/place.js";
import { blockAsFirstText, mendOpener } from "./block-openers.js";
import { enterBody } from "./bodies.js";
import { invisibleBreakBefore } from "./breaks/invisible-break.js";
import { clearSelection, commit, editCursors, lines, replace, type CursorEdit } from "./edit.js";
import { withClearCloser } from "./formatting/fused-closer.js";
import { leaveStyles, reenter, type Leaving } from "./formatting/leave-styles.js";
import { startBelow } from "./keep-apart.js";
import { BLOCK_HOLDER } from "./lists/block-holder.js";
import { combine, type ListAction } from "./lists/cursor-edits.js";
import { addItemAbove, leaveList, splitItem } from "./lists/new-item.js";
import { carriedIndentation, plainLine } from "./plain-line.js";
import { markSupplied } from "./supplied.js";
import { enterInTable } from "./tables/moves.js";

/** A tag or a call that starts a line, and has no `>` yet. The tree still reads it as text. */
const OPEN_TAG = /\n[ \t]*<[<$a-z][^>]*$/i;

/**
 * Enter. It continues a list, leaves one from an empty item, and goes down in a table. Elsewhere it makes a line that
 * stays in the same block. It declines where a bare line end is all that any cursor needs.
 */
export const continueList: StateCommand = withClearCloser((target) => {
  if (!isEditableWikitext(target.state)) return false;
  const { edit, cleared } = clearSelection(target.state);
  const hadSelection = cleared !== target.state;
  const prepare = (pos: number): Leaving | null => mendOpener(cleared, pos) ?? leaveStyles(cleared, pos);
  const { made, edit: preparation, edited: state } = editCursors(cleared, prepare);
  const { ranges } = state.selection;
  const actions = ranges.map(({ head }) => enterAt(state, head, hadSelection));
  if (state === cleared && actions.every((action) => action === null)) return false;

  const edits = ranges.map(({ head }, index) => {
    const action = actions[index] ?? plainLine(state, head, "");
    return "outdent" in action ? action : reenter(state, head, action, made[index]);
  });
  return commit(target, "input", edit, preparation, ...combine(state, edits), markSupplied);
});

function enterAt(state: EditorState, pos: number, hadSelection: boolean): ListAction | null {
  const line = state.doc.lineAt(pos);
  const here = placeAt(state, pos);
  const special =
    belowFold(state, pos) ??
    enterInTable(state, pos, here) ??
    blockAsFirstText(state, pos, here) ??
    leaveHolder(state, pos);
  if (special) return special;
  if (pos <= textStartOf(line) && !isBlankLine(line)) return enterBeforeText(state, pos, here);

  const after = placeAfterEnter(state, pos, here);
  const body = enterBody(state, pos, after);
  if (body) return body;
  const inner = after.containers[0]?.kind;
  const plain = (): CursorEdit =>
    plainLine(state, pos, carriedIndentation(state, pos, inner === "block" ? after : here));
  if (isBlankLine(line)) {
    // Where a soft break left the cursor, this starts the next item. In an indent it steps out by one tab.
    if (after.item) return replace(line.from, line.to, after.item.nextRow);
    if (inner === "indent") return replace(line.from, line.to, line.text.slice(1));
  } else if (here.item && inner !== "block") {
    const { item } = here;
    if (item.isEmpty && !hadSelection) return item.isNested ? { outdent: item } : leaveList(state, here, item);
    if (pos <= item.textFrom && !item.isEmpty) return addItemAbove(item);
    // The item's code or further paragraphs stay with it.
    const hasBlockBelow = item.blocks.some((block) => block.from > pos && !is(block, "list"));
    if (hasBlockBelow && pos === line.to && !is(here.tree.resolve(pos, 1), "softBreak"))
      return replace(item.to, item.to, `\n${item.nextRow}`);
    return splitItem(state, here.tree, item, Math.max(pos, item.textFrom)) ?? plain();
  }
  // The second half of a heading is a paragraph, which would swallow the block below.
  const splitsHeading = pos < line.to && here.nodes.some((node) => is(node, "heading"));
  if (splitsHeading && startBelow(state, pos).length > 0) {
    const { changes, range } = plain();
    return { changes: [changes, { from: line.to, insert: lines("\n") }], range };
  }
  // CodeMirror's own Enter would drop white space, and add a line between two brackets.
  const isBare = !inner && line.from === textStartOf(line) && !/^[\s)\]}]/.test(state.sliceDoc(pos, line.to));
  return isBare ? null : plain();
}

/**
 * What will surround the cursor once the line is broken and has a letter on it. Until then a fence's opener is inline
 * code, and an empty line is outside the block above.
 */
function placeAfterEnter(state: EditorState, pos: number, here: Place): Place {
  const line = state.doc.lineAt(pos);
  const indentation = here.containers.length > 0 ? carriedIndentation(state, pos, here) : "";
  if (isBlankLine(line)) {
    const insert = lines(`\n${indentation.length > line.length ? indentation : line.text}x`);
    return placeAt(stateAfter(state, { from: line.from, to: line.to, insert }), line.from + insert.length);
  }
  const isInTag = !!here.item && OPEN_TAG.test(state.sliceDoc(Math.max(here.item.from, pos - 500), pos));
  return placeAt(stateAfter(state, { from: pos, insert: lines(`\n${indentation}x${isInTag ? ">>" : ""}`) }), pos);
}

/** At the start of an item's next line, a new item takes the place of the break. Any other line just moves down. */
function enterBeforeText(state: EditorState, pos: number, { item, tree }: Place): CursorEdit {
  const isAfterBreak = item && invisibleBreakBefore(state, tree, pos) !== null;
  return (isAfterBreak && splitItem(state, tree, item, pos)) || plainLine(state, pos, "");
}

/** At either end of a folded item's fold, adds a sibling below all that is hidden. */
function belowFold(state: EditorState, pos: number): CursorEdit | null {
  const [fold] = foldsAt(state, pos);
  const folded = fold && placeAt(state, fold.from).containers.find(({ kind }) => kind === "item")?.node;
  if (!folded || folded.from < state.doc.lineAt(fold.from).from) return null;
  return replace(fold.to, fold.to, `\n${new Item(state, folded).nextRow}`);
}

/** After the last block of a standard item, or on an empty line below that, the list goes on. */
function leaveHolder(state: EditorState, pos: number): CursorEdit | null {
  const gap = /^\s*(?=<\/\$let>)/.exec(state.sliceDoc(pos, pos + 20))?.[0];
  const holder = gap?.includes("\n") ? parsedTree(state).resolve(pos + gap.length, 1).parent?.parent : null;
  const item = itemOf(state, holder?.parent);
  if (!holder || !item || holder.to < item.to || !textOf(state, holder).startsWith(BLOCK_HOLDER.opener)) return null;
  const last = childrenWith(holder, "block").at(-1);
  const isOnEmptyLine = isBlankLine(state.doc.lineAt(pos));
  if (!last || isUnclosed(last) || (!isOnEmptyLine && is(last, "paragraph", "list", "heading"))) return null;
  return replace(last.to, holder.to, `${BLOCK_HOLDER.closer}\n${item.nextRow}`);
}
