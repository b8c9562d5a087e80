// What accepting a completion does to the text. It replaces what was typed for it, the rest of a name that was already
// there, and that name's own closer. Any other text after the cursor is prose that the writer is typing in front of.

import { insertCompletionText, pickedCompletion, type Completion } from "@codemirror/autocomplete";
import { EditorSelection, type EditorState, type StateEffect } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { LOOK_BACK } from "../../language/filters.js";
import { expect, supply } from "../../commands/typing/pending.js";
import { allowHabit } from "./habits.js";
import { requoting } from "./quoting.js";
import { oldNameAt } from "./typed-run.js";

/** CodeMirror's `Completion.apply`. What was typed lies from `from` to the cursor at `to`. */
export type Apply = (view: EditorView, completion: Completion, from: number, to: number) => void;

/** Whether a name exists, and so may be the one that is being changed. */
export type IsKnown = (name: string) => boolean;

/** A line, divided at the typed text. */
export interface Place {
  readonly before: string;
  readonly typed: string;
  /** What stood in the place of `typed` before the writer began. */
  readonly old: string;
  readonly after: string;
  /** The start of `after` that may belong to this name. */
  readonly own: string;
}

/** Replaces what was typed, `back` characters before it and `forward` after. The cursor stops `short` of the end. */
export interface Edit {
  readonly text: string;
  readonly forward: number;
  readonly back?: number;
  readonly short?: number;
  /** The closer that the writer may type from habit. With `short`, it is in `text` directly after the cursor. */
  readonly closer?: string;
}

const WORD = /^[\p{L}\p{N}_$.-]*/u;
const OPENERS: Record<string, string> = { "]": "[", "}": "{", ">": "<" };

function placeOf(state: EditorState, from: number, to: number): Place {
  const line = state.doc.lineAt(to);
  const { head, reach } = oldNameAt(state, from, to);
  const after = state.sliceDoc(to, Math.min(line.to, to + LOOK_BACK));
  const before = state.sliceDoc(Math.max(line.from, from - LOOK_BACK), from);
  return { before, typed: state.sliceDoc(from, to), old: head, after, own: after.slice(0, Math.max(0, reach - to)) };
}

/** Lets the writer type the closer of an edit from habit. The name starts at `from`, and the cursor ends at `cursor`. */
function closerEffects({ closer, short }: Edit, from: number, cursor: number): StateEffect<unknown>[] {
  if (!closer) return [];
  if (!short) return [expect.of({ kind: "passed", closer, typed: "" })];
  const isValue = closer === '"';
  const opener = isValue ? { from: cursor - 1, to: cursor } : { from: from - closer.length, to: from };
  const pending = supply.of({ opener, from: cursor, to: cursor + closer.length });
  return isValue ? [pending, allowHabit.of({ kind: "sign", pos: cursor })] : [pending];
}

/** Makes the edit that `plan` gives. Every completion goes through here. */
export function applying(plan: (place: Place) => Edit): Apply {
  return (view, completion, from, to) => {
    const { ranges, mainIndex } = view.state.selection;
    // CodeMirror would replace what is selected.
    const cursors = ranges.map((range) => EditorSelection.cursor(range.from));
    const { state } = view.state.update({ selection: EditorSelection.create(cursors, mainIndex), filter: false });
    const edit = plan(placeOf(state, from, to));
    const { text, forward, back = 0, short = 0 } = edit;
    const span = { from: from - back, to: to + forward };
    const cursor = span.from + text.length - short;
    const alone = { selection: { anchor: cursor }, effects: closerEffects(edit, from, cursor) };
    const spec = { ...insertCompletionText(state, text, span.from, span.to), ...(ranges.length === 1 ? alone : {}) };
    const { changes, selection, effects } = state.update({ ...spec, filter: false }, ...requoting(state, span, text));
    view.dispatch({ ...spec, changes, selection, effects, annotations: pickedCompletion.of(completion) });
  };
}

const wordIn = (text: string): string => WORD.exec(text)?.[0] ?? "";

/** What follows the name of an operator, a widget or an attribute, and hardly ever a word of prose. */
const AFTER_NAME = /^([[{<]|\s*\/>|>.*<\/|(\s+[\w$-]+)?[:=]("[^"]*"|'|\{\{|<<|\w+\s*\/>))/;

/** How much of the word after the cursor is the rest of the old name, where no closer tells. */
function restOfWord({ typed, old, own }: Place, name: string, isKnown: IsKnown): number {
  const word = wordIn(own);
  // A class or a full stop may follow.
  const rest = [word, word.split(".")[0]].find(
    (each) => typed + each === name || (old && (isKnown(old + each) || isKnown(typed + each))),
  );
  if (rest !== undefined) return rest.length;
  // A whole name is the next attribute or operator.
  return old && !isKnown(word) && AFTER_NAME.test(own.slice(word.length)) ? word.length : 0;
}

/** How much of `closer` stands `pos` characters after the cursor. Half of it counts, unless that closes something else. */
export function closerLength({ before, after, own }: Place, pos: number, closer: string): number {
  if (own.startsWith(closer, pos)) return closer.length;
  const count = (sign: string): number => before.split(sign).length - 1;
  if (count(OPENERS[closer[0]]) - count(closer[0]) > closer.length) return 0;
  // A new opener takes a `]]` that has none, but a single sign may be prose.
  return closer.length > 1 && after.startsWith(closer, pos) ? closer.length : Number(own[pos] === closer[0]);
}

/** What may stand between a name and its closer: arguments, a template, or those of a call in a filter. */
const GOES_ON: Record<string, RegExp> = {
  ">>": /^\s(?:[^<]|(?<=[:=])<<[^<>]*>>)*>>|^\s[^\s:=<>]+[:=]\S/,
  "}}": /^\|[^{}]*\}\}/,
  ">": /^ [^<>[\]]*>\]/,
};

/** Accepts a name that has no spaces, and leaves it with one closer. With `staysInside`, the cursor waits before that. */
export function acceptName(name: string, isKnown: IsKnown, closer = "", staysInside = false): Apply {
  return applying((place) => {
    const { own } = place;
    const goesOnAt = (pos: number): boolean => !!GOES_ON[closer]?.test(own.slice(pos));
    const word = wordIn(own).length;
    const rest = closer && (own.startsWith(closer, word) || goesOnAt(word)) ? word : restOfWord(place, name, isKnown);
    if (!closer || goesOnAt(rest)) return { text: name, forward: rest };
    const forward = rest + closerLength(place, rest, closer);
    return { text: name + closer, forward, closer, short: staysInside ? closer.length : 0 };
  });
}

/** Accepts the name of an attribute or an argument. If it has no value yet, it gets `sign` and empty quotes. */
export function acceptKey(name: string, sign: string, isKnown: IsKnown): Apply {
  return applying((place) => {
    const rest = restOfWord(place, name, isKnown);
    const hasValue = /^[:=]/.test(place.own.slice(rest));
    const gap = wordIn(place.after.slice(rest)) ? " " : "";
    return hasValue
      ? { text: name, forward: rest }
      : { text: `${name}${sign}""${gap}`, forward: rest, short: 1 + gap.length, closer: '"' };
  });
}

/** Accepts the title in a Markdown link, which is written as in an address. */
export function acceptFragment(title?: string): Apply {
  return applying(({ typed, own }) => {
    const [rest = ""] = /^[^\s()]*\)/.exec(own) ?? [];
    const encoded = encodeURIComponent(title ?? "").replace(/[()]/g, (sign) => (sign === "(" ? "%28" : "%29"));
    const text = title === undefined ? typed.replaceAll(" ", "%20") + rest.slice(0, -1) : encoded;
    return { text: `${text})`, closer: ")", forward: rest.length };
  });
}
