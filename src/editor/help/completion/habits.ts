// A completion writes signs that the writer may go on to type from habit, and that are no plain closer to step over.

import { MapMode, StateEffect } from "@codemirror/state";
import { typingField } from "../../commands/typing/composition.js";
import { TYPING, keyOf, type TypingRule } from "../../commands/typing/rules.js";
import { expect, settle } from "../../commands/typing/pending.js";

/** `pos` is that of a closing quote that a completion wrote. */
type Habit =
  /** The name of an attribute has got `=""`. */
  | { readonly kind: "sign"; readonly pos: number }
  /** A value has got other quotes than the `old` ones, which the writer has yet to close. */
  | { readonly kind: "quote"; readonly pos: number; readonly old: string; readonly quote: string };

/** Says what the writer may type from habit, by its place after the transaction. */
export const allowHabit = StateEffect.define<Habit>({
  map: (habit, changes) => (changes.empty ? habit : { ...habit, pos: changes.mapPos(habit.pos, 1) }),
});

/** What `typeFromHabit` remembers, for as long as its quote is there. */
export const habits = typingField<readonly Habit[]>([], (old, { changes, effects }) => {
  const kept = old.flatMap((habit) => {
    const pos = changes.mapPos(habit.pos, 1, MapMode.TrackAfter);
    return pos === null ? [] : { ...habit, pos };
  });
  const added = effects.flatMap((effect) => (effect.is(allowHabit) ? effect.value : []));
  return added.length > 0 ? added : kept;
});

/**
 * In `filter="‸"`, an `=` takes the place of the supplied sign and quotes, so that any kind of value can follow. At the end
 * of a value whose quotes were changed, the old quote steps over the new one.
 */
export const typeFromHabit: TypingRule = (transaction) => {
  const state = transaction.startState;
  const { main, ranges } = state.selection;
  const habit = state.field(habits, false)?.find(({ pos }) => pos === main.head);
  const key = habit && main.empty && ranges.length === 1 ? keyOf(transaction) : "";
  if (!habit || !key) return null;
  const { pos } = habit;
  if (habit.kind === "sign") {
    // An argument gets `:`, and may have either sign.
    const supplied = state.sliceDoc(pos - 2, pos);
    const isSign = supplied === `${key}"` || (supplied === ':"' && key === "=");
    const changes = { from: pos - 2, to: pos + 1, insert: key };
    return isSign && /[:=]/.test(key) ? { ...TYPING, changes, selection: { anchor: pos - 1 } } : null;
  }
  if (key !== habit.old[0]) return null;
  const end = pos + habit.quote.length;
  const effects = [settle.of(end), expect.of({ kind: "passed", closer: habit.old.slice(1), typed: "" })];
  return { ...TYPING, selection: { anchor: end }, effects };
};
