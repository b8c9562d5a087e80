// The closers that the editor has supplied and the writer has not yet typed, and what the next key may follow up on.

import { MapMode, StateEffect, type ChangeDesc, type EditorState } from "@codemirror/state";
import { typingField } from "./composition.js";
import type { Span } from "../../language/lines.js";

/** A supplied closer. */
export interface Pending extends Span {
  readonly opener: Span;
}

/** What the last key left open. Any other transaction that edits or selects ends it. */
export type FollowUp =
  /** The cursor is part of the way through a closer. */
  | { readonly kind: "stepped" }
  /** The cursor was put past a closer, which the writer may still type from habit, and has `typed` the start of. */
  | { readonly kind: "passed"; readonly closer: string; readonly typed: string }
  /** A closer was typed in place of ours, which stood in `text`. It may yet grow into something else. */
  | { readonly kind: "replaced"; readonly opener: Span; readonly text: string };

/** Older ones are out of the writer's mind. */
const MOST_PENDING = 40;

/** Null if its first or last character is gone. */
function mapSpan(span: Span, changes: ChangeDesc): Span | null {
  const [from, to] = [
    changes.mapPos(span.from, 1, MapMode.TrackAfter),
    changes.mapPos(span.to, -1, MapMode.TrackBefore),
  ];
  return from === null || to === null ? null : { from, to };
}

function mapPending(pending: Pending, changes: ChangeDesc): Pending | undefined {
  // In joining two specs, CodeMirror maps the second's effects through an empty change of the wrong length.
  if (changes.empty) return pending;
  const [closer, opener] = [mapSpan(pending, changes), mapSpan(pending.opener, changes)];
  return closer && opener ? { ...closer, opener } : undefined;
}

/** Records a closer, by its place after the transaction. */
export const supply = StateEffect.define<Pending>({ map: mapPending });

/** Forgets the closer that ends at a position. */
export const settle = StateEffect.define<number>({ map: (pos, changes) => changes.mapPos(pos, -1) });

/** Says what the next key may follow up on. */
export const expect = StateEffect.define<FollowUp>();

/** The pending closers, oldest first. */
export const pendingClosers = typingField<readonly Pending[]>([], (old, { changes, effects }) => {
  let all = changes.empty ? old : old.flatMap((pending) => mapPending(pending, changes) ?? []);
  for (const effect of effects) {
    if (effect.is(supply)) all = [...all.slice(1 - MOST_PENDING), effect.value];
    else if (effect.is(settle)) all = all.filter(({ to }) => to !== effect.value);
  }
  return all;
});

/** What the next key may follow up on. */
export const followUp = typingField<FollowUp | null>(
  null,
  (old, { effects, docChanged, selection }) =>
    effects.findLast((effect) => effect.is(expect))?.value ?? (docChanged || selection ? null : old),
);

/** The innermost pending closer that has `pos` between its opener and its end. */
export function pendingAround(state: EditorState, pos: number): Pending | undefined {
  const around = state.field(pendingClosers).filter(({ opener, to }) => opener.to <= pos && pos < to);
  return around.sort((a, b) => a.to - b.to)[0];
}

/** The pending closer around the only cursor, or that of a pair whose whole content is selected, as after wrapping. */
export function pendingAtCursor(state: EditorState): Pending | undefined {
  const { main, ranges } = state.selection;
  const pending = ranges.length === 1 ? pendingAround(state, main.to) : undefined;
  return main.empty || (pending?.opener.to === main.from && pending.from === main.to) ? pending : undefined;
}

/** The text of an opener or a closer. */
export const textAt = (state: EditorState, { from, to }: Span): string => state.doc.sliceString(from, to);
