// Which parts of the text show their source. That follows the selection, but not while the pointer is down.

import { StateEffect, StateField, type EditorState } from "@codemirror/state";
import { tableAt } from "../../editor/commands/tables/in-grid.js";
import { selectedRectangle } from "../../editor/commands/tables/shown-cells.js";
import type { Span } from "../../editor/language/lines.js";
import { cellAround } from "./grid/cells.js";
import { gridOnLine, grids } from "./grid/grids.js";
import { warningsIn } from "../warnings.js";

/** Keeps what is revealed as it is, or lets it follow the selection again. An edit does the latter too. */
export const setHeld = StateEffect.define<boolean>();

interface Revealed {
  readonly selected: readonly Span[];
  readonly warned: readonly Span[];
  /** While the pointer is down, a reflow would move the text away from under it. */
  readonly isHeld: boolean;
}

const areSame = (a: readonly Span[], b: readonly Span[]): boolean =>
  a.length === b.length && a.every(({ from, to }, index) => from === b[index].from && to === b[index].to);

/** What the selection reveals. In a grid that is the current cell, and in a table that shows its source, all of it. */
function selectedIn(state: EditorState): Span[] {
  if (selectedRectangle(state)) return [];
  const { ranges, main } = state.selection;
  const selected = ranges.map((range) => cellAround(state, range)?.text ?? range);
  const inSource = [...state.field(grids).inSource, main.head].filter((pos) => !gridOnLine(state, pos));
  const tables = inSource.flatMap((pos) => tableAt(state, pos) ?? []).filter(({ from }) => !gridOnLine(state, from));
  return [...selected, ...tables.map(({ from, to }) => ({ from, to }))];
}

/** The same value for as long as the same stretches are revealed. */
export const revealed = StateField.define<Revealed>({
  create: (state) => ({ selected: selectedIn(state), warned: warningsIn(state), isHeld: false }),
  update(old, { effects, docChanged, state }) {
    const isHeld = !docChanged && (effects.findLast((effect) => effect.is(setHeld))?.value ?? old.isHeld);
    if (isHeld) return old.isHeld ? old : { ...old, isHeld };
    const [selected, warned] = [selectedIn(state), warningsIn(state)];
    return !old.isHeld && areSame(selected, old.selected) && areSame(warned, old.warned)
      ? old
      : { selected, warned, isHeld };
  },
});

/** Whether a stretch shows its source: the selection touches it, or it has a warning. */
export function isRevealed(state: EditorState, { from, to }: Span): boolean {
  const { selected, warned } = state.field(revealed);
  return (
    selected.some((span) => span.from <= to && span.to >= from) ||
    warned.some((span) => span.from < to && span.to > from)
  );
}

/** Whether a cell of a grid, whose text this is, is revealed for a cursor or a selection of its own. */
export const isCurrentCell = (state: EditorState, text: Span): boolean =>
  state.field(revealed).selected.some(({ from, to }) => from === text.from && to === text.to);
