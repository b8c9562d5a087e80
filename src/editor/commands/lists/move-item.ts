// Alt-Up and Alt-Down.

import { foldEffect } from "@codemirror/language";
import type { ChangeSpec, EditorState, StateCommand } from "@codemirror/state";
import { commit, type CommandTarget } from "../edit.js";
import { posAfter, selectionAfter, type Swap } from "../swaps.js";
import { isEditableWikitext, parsedTree } from "../../language/language.js";
import { foldsAt, isBlankLine, type Span } from "../../language/lines.js";
import { placeAt } from "../../language/place.js";
import { selectedItems, type Item } from "../../language/item.js";

/** Neighbouring siblings that move together, with their descendants. */
interface Run {
  first: Item;
  last: Item;
}

const familyOf = (item: Item): Run => ({ first: item, last: item.last });

function selectedRuns(items: readonly Item[]): Run[] {
  const runs: Run[] = [];
  for (const item of items) {
    const run = runs.at(-1);
    if (run && item.markFrom < run.last.to) continue;
    const family = familyOf(item);
    if (run?.last.next?.markFrom === item.markFrom && run.first.isSiblingOf(item)) run.last = family.last;
    else runs.push(family);
  }
  return runs;
}

function siblingAbove(run: Run): Run | null {
  const last = run.first.previous;
  let first = last;
  while (first && first.depth > run.first.depth) first = first.previous;
  return first && last && first.isSiblingOf(run.first) ? { first, last } : null;
}

const siblingBelow = ({ first, last: { next } }: Run): Run | null =>
  next && first.isSiblingOf(next) ? familyOf(next) : null;

/** A run's text, with the spaces at its end, where the cursor of an empty item is. */
function spanOf({ doc }: EditorState, { first, last }: Run): Span {
  const { to } = doc.lineAt(last.to);
  return { from: first.from, to: doc.sliceString(last.to, to).trim() ? last.to : to };
}

/** Only the neighbour's text is rewritten, so that marks and folds in the moved items stay put. */
function changesFor({ doc }: EditorState, [upper, lower]: Swap, up: boolean): ChangeSpec {
  const between = doc.slice(upper.to, lower.from);
  const removal = up ? { from: upper.from, to: lower.from } : { from: upper.to, to: lower.to };
  const insert = up ? between.append(doc.slice(upper.from, upper.to)) : doc.slice(lower.from, lower.to).append(between);
  return [removal, { from: up ? lower.to : upper.from, insert }];
}

function move(target: CommandTarget, up: boolean): boolean {
  const { state } = target;
  if (!isEditableWikitext(state)) return false;
  const started = selectedItems(state, parsedTree(state));
  // An item's further lines move with it. Those of its code or table move by themselves.
  const { from } = state.selection.main;
  const around = started.length === 0 && !isBlankLine(state.doc.lineAt(from)) && placeAt(state, from).item;
  const items = around ? [around] : started;
  if (items.length === 0) return false;

  const swaps: Swap[] = [];
  for (const run of selectedRuns(items)) {
    const [upper, lower] = up ? [siblingAbove(run), run] : [run, siblingBelow(run)];
    if (upper && lower && upper.first.from >= (swaps.at(-1)?.[1].to ?? 0))
      swaps.push([spanOf(state, upper), spanOf(state, lower)]);
  }
  // An item with no sibling on that side stays. Moving its line alone would tear the list.
  if (swaps.length === 0) return true;

  // The neighbour's text is written anew, so its folds are made again.
  const folds = swaps.flatMap(([upper, lower]) => {
    const other = up ? upper : lower;
    return foldsAt(state, other.from, other.to).filter(({ from, to }) => from >= other.from && to <= other.to);
  });
  return commit(target, "move.line", {
    effects: folds.map(({ from, to }) => foldEffect.of({ from: posAfter(swaps, from), to: posAfter(swaps, to) })),
    changes: swaps.map((swap) => changesFor(state, swap, up)),
    selection: selectionAfter(swaps, state),
  });
}

/** Moves the selected items, with their children, above the previous sibling. */
export const moveItemUp: StateCommand = (target) => move(target, true);

/** Moves the selected items, with their children, below the next sibling. */
export const moveItemDown: StateCommand = (target) => move(target, false);
