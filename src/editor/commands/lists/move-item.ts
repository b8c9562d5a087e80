// Alt-Up and Alt-Down.

import { foldEffect } from "@codemirror/language";
import { EditorSelection, type ChangeSpec, type EditorState, type StateCommand } from "@codemirror/state";
import { commit, movedRanges, type CommandTarget } from "../edit.js";
import { isEditableWikitext, parsedTree } from "../../language/language.js";
import { foldsAt, isBlankLine, type Span } from "../../language/lines.js";
import { placeAt } from "../../language/place.js";
import { selectedItems, type Item } from "../../language/item.js";

/** Neighbouring siblings that move together, with their descendants. */
interface Run {
  first: Item;
  last: Item;
}

/** Two stretches of text to exchange. */
interface Swap {
  upper: Run;
  lower: Run;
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

function swapUp(run: Run): Swap | null {
  const last = run.first.previous;
  let first = last;
  while (first && first.depth > run.first.depth) first = first.previous;
  return first && last && first.isSiblingOf(run.first) ? { upper: { first, last }, lower: run } : null;
}

function swapDown(run: Run): Swap | null {
  const { next } = run.last;
  return next && run.first.isSiblingOf(next) ? { upper: run, lower: familyOf(next) } : null;
}

/** A run's text, with the spaces at its end, where the cursor of an empty item is. */
function spanOf({ doc }: EditorState, { first, last }: Run): Span {
  const { to } = doc.lineAt(last.to);
  return { from: first.from, to: doc.sliceString(last.to, to).trim() ? last.to : to };
}

/** Only the neighbour's text is rewritten, so that marks and folds in the moved items stay put. */
function changesFor(state: EditorState, { upper, lower }: Record<keyof Swap, Span>, up: boolean): ChangeSpec {
  const between = state.doc.slice(upper.to, lower.from);
  const textOf = ({ from, to }: Span): typeof between => state.doc.slice(from, to);
  return up
    ? [
        { from: upper.from, to: lower.from },
        { from: lower.to, insert: between.append(textOf(upper)) },
      ]
    : [
        { from: upper.from, insert: textOf(lower).append(between) },
        { from: upper.to, to: lower.to },
      ];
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

  const swaps: Record<keyof Swap, Span>[] = [];
  for (const swap of selectedRuns(items).map(up ? swapUp : swapDown)) {
    if (swap && swap.upper.first.from >= (swaps.at(-1)?.lower.to ?? 0))
      swaps.push({ upper: spanOf(state, swap.upper), lower: spanOf(state, swap.lower) });
  }
  // An item with no sibling on that side stays. Moving its line alone would tear the list.
  if (swaps.length === 0) return true;

  const follow = (pos: number): number => {
    const swap = swaps.find(({ upper, lower }) => pos >= upper.from && pos <= lower.to);
    if (!swap) return pos;
    const { upper, lower } = swap;
    if (pos >= lower.from) return pos - lower.from + upper.from;
    // A cursor on an empty line between the two stays between them.
    return pos + lower.to - upper.to - (pos > upper.to ? lower.from - upper.from : 0);
  };
  const ranges = movedRanges(state, follow);
  // The neighbour's text is written anew, so its folds are made again.
  const folds = swaps.flatMap(({ upper, lower }) => {
    const other = up ? upper : lower;
    return foldsAt(state, other.from, other.to).filter(({ from, to }) => from >= other.from && to <= other.to);
  });
  return commit(target, "move.line", {
    effects: folds.map(({ from, to }) => foldEffect.of({ from: follow(from), to: follow(to) })),
    changes: swaps.map((swap) => changesFor(state, swap, up)),
    selection: EditorSelection.create(ranges, state.selection.mainIndex),
  });
}

/** Moves the selected items, with their children, above the previous sibling. */
export const moveItemUp: StateCommand = (target) => move(target, true);

/** Moves the selected items, with their children, below the next sibling. */
export const moveItemDown: StateCommand = (target) => move(target, false);
