// What accepting a completion does to the text. It changes the name under the cursor and that name's own closer, and
// nothing else. Text after the cursor is often just prose that the writer is typing in front of, so in doubt it stays.

import { insertCompletionText, pickedCompletion, type Completion } from "@codemirror/autocomplete";
import type { EditorView } from "@codemirror/view";
import { expect, supply } from "../closers/pending.js";
import type { Typing } from "./context.js";

/** CodeMirror's `Completion.apply`. What was typed lies from `from` to the cursor at `to`. */
export type Apply = (view: EditorView, completion: Completion, from: number, to: number) => void;

/** Whether a name exists, and so may be the one that is being changed. */
export type IsKnown = (name: string) => boolean;

/** A line, divided at the typed text. */
interface Place {
  readonly before: string;
  readonly typed: string;
  readonly after: string;
}

/** Replaces what was typed, `back` characters before it and `forward` after. The cursor stops `short` of the end. */
interface Edit {
  readonly text: string;
  readonly forward: number;
  readonly back?: number;
  readonly short?: number;
  /** The closer in `text`, directly before or after the cursor. */
  readonly closer?: string;
}

const NEAR = 500;
const WORD = /^[\p{L}\p{N}_$.-]*/u;
const OPENERS: Record<string, string> = { "]": "[", "}": "{", ">": "<" };

function applying(plan: (place: Place) => Edit): Apply {
  return (view, completion, from, to) => {
    const { state } = view;
    const line = state.doc.lineAt(to);
    const {
      text,
      forward,
      back = 0,
      short = 0,
      closer = "",
    } = plan({
      before: state.sliceDoc(Math.max(line.from, from - NEAR), from),
      typed: state.sliceDoc(from, to),
      after: state.sliceDoc(to, Math.min(line.to, to + NEAR)),
    });
    const isAlone = state.selection.ranges.length === 1;
    const end = from - back + text.length;
    const spec = insertCompletionText(state, text, from - back, to + forward);
    // Either way, the writer may type the closer from habit.
    const opener = closer === '"' ? end - short - 1 : from - closer.length;
    const effects =
      short > 0
        ? supply.of({
            opener: { from: opener, to: opener + closer.length },
            from: end - short,
            to: end - short + closer.length,
          })
        : expect.of({ kind: "passed", closer, typed: "" });
    view.dispatch({
      ...spec,
      ...(short > 0 && isAlone ? { selection: { anchor: end - short } } : {}),
      ...(closer && isAlone ? { effects } : {}),
      annotations: pickedCompletion.of(completion),
    });
  };
}

const wordIn = (after: string): string => WORD.exec(after)?.[0] ?? "";

/** How much of the word after the cursor is the rest of a name, where no closer tells. */
function restOfWord({ typed, after }: Place, name: string, isKnown: IsKnown): number {
  const word = wordIn(after);
  return isKnown(typed + word) || (typed && name.endsWith(word)) ? word.length : 0;
}

/** How much of `closer` stands `pos` characters after the cursor. Half of it counts, unless that closes something else. */
function closerLength({ before, after }: Place, pos: number, closer: string): number {
  if (after.startsWith(closer, pos)) return closer.length;
  const count = (sign: string): number => before.split(sign).length - 1;
  const stillOpen = count(OPENERS[closer[0]]) - count(closer[0]);
  return after[pos] === closer[0] && stillOpen <= closer.length ? 1 : 0;
}

/** Accepts a name that has no spaces, and leaves it with one closer. With `staysInside`, the cursor waits before that. */
export function acceptName(name: string, isKnown: IsKnown, closer = "", staysInside = false): Apply {
  return applying((place) => {
    const { after } = place;
    const word = wordIn(after).length;
    const rest = closer && after.startsWith(closer, word) ? word : restOfWord(place, name, isKnown);
    const goesOn =
      closer === ">>" ? /^\s[^<]*>>|^\s[^\s:=<>]+[:=]\S/ : closer === "}}" ? /^\|[^{}]*\}\}/ : /^ [^<>[\]]*>\]/;
    if (!closer || goesOn.test(after.slice(rest))) return { text: name, forward: rest };
    const forward = rest + closerLength(place, rest, closer);
    return { text: name + closer, forward, closer, short: staysInside ? closer.length : 0 };
  });
}

/** Accepts the name of an attribute or an argument. If it has no value yet, it gets `sign` and empty quotes. */
export function acceptKey(name: string, sign: string, isKnown: IsKnown): Apply {
  return applying((place) => {
    const rest = restOfWord(place, name, isKnown);
    const hasValue = /^[:=]/.test(place.after.slice(rest));
    const gap = wordIn(place.after.slice(rest)) ? " " : "";
    return hasValue
      ? { text: name, forward: rest }
      : { text: `${name}${sign}""${gap}`, forward: rest, short: 1 + gap.length, closer: '"' };
  });
}

/** Where the title under the cursor ends, and what then stands before its closer, such as `!!field`. */
function titleEnd(place: Place, closer: string, isKnown: IsKnown): { rest: number; tail: string } {
  const { typed, after } = place;
  const parts = closer[0] === "}" ? /^([^{}<>[\]|]*?)((?:!!|##|\|)[^{}]*)?(?=\})/ : /^([^{}<>[\]|]*)(?=\])/;
  const [whole, rest = "", tail = ""] = parts.exec(after) ?? [];
  const isClosed = whole !== undefined && after.startsWith(closer, whole.length);
  // Words that start with a space are prose, unless the wiki knows better.
  const isTitle = isClosed && (!/^\s+\S/.test(rest) || isKnown((typed + rest).trim()));
  return isTitle ? { rest: rest.length, tail } : { rest: 0, tail: /^(!!|##|\|\|)/.exec(after)?.[0] ?? "" };
}

function titleEdit(place: Place, title: string, closer: string, isKnown: IsKnown): Edit {
  const { rest, tail } = titleEnd(place, closer, isKnown);
  if (tail) return { text: title, forward: rest };
  return { text: title + closer, closer, forward: rest + closerLength(place, rest, closer) };
}

/** Accepts a title or a tag in a filter. */
export function acceptOperand(title: string, closer: string, isKnown: IsKnown): Apply {
  return applying((place) => titleEdit(place, title, closer, isKnown));
}

/** Keeps the title that was typed, with any rest of it after the cursor, and closes it. */
export function acceptAsTyped(closer: string, isKnown: IsKnown): Apply {
  return applying((place) => {
    const { rest } = titleEnd(place, closer, isKnown);
    return titleEdit(place, place.typed + place.after.slice(0, rest), closer, isKnown);
  });
}

/** Accepts a title as the quoted value of an attribute, or without one keeps what was typed. */
export function acceptValue(title?: string): Apply {
  return applying(({ typed, after }) => {
    const [rest = ""] = /^[^"<>=]*"/.exec(after) ?? [];
    return { text: `${title ?? typed + rest.slice(0, -1)}"`, closer: '"', forward: rest.length };
  });
}

/** Accepts the title in a Markdown link, which is written as in an address. */
export function acceptFragment(title?: string): Apply {
  return applying(({ typed, after }) => {
    const [rest = ""] = /^[^\s()]*\)/.exec(after) ?? [];
    const encoded = encodeURIComponent(title ?? "").replace(/[()]/g, (sign) => (sign === "(" ? "%28" : "%29"));
    const text = title === undefined ? typed.replaceAll(" ", "%20") + rest.slice(0, -1) : encoded;
    return { text: `${text})`, closer: ")", forward: rest.length };
  });
}

function quoted(text: string): string {
  const quote = ['"', "'", '"""'].find((each) => !text.includes(each) && !text.endsWith(each[0]));
  // No quotes can hold it, but a filter can decode it.
  return quote ? quote + text + quote : `{{{ [[${encodeURIComponent(text)}]decodeuricomponent[]] }}}`;
}

const attribute = (name: string, value?: string): string => (value ? ` ${name}=${quoted(value)}` : "");

/** `head` is what stands between the opener and the title, and `tail` between the title and the closer. */
function transclusionWidget(title: string, head: string, tail: string): string {
  const reference = head ? `${head}\n${tail}` : `\n${tail}`;
  const parts = /^(.*?)(?:!!(.*?)|##(.*?))?(?:\|\|([^|]*))?(?:\|(.*))?$/s.exec(reference) ?? [];
  // A line end stands for the title, which could be mistaken for the signs around it.
  const [, subject, field, index, template, params] = parts.map((part) => part?.replace("\n", () => title).trim());
  const source = template
    ? attribute("$tiddler", template)
    : attribute("$tiddler", subject) + attribute("$field", field) + attribute("$index", index);
  const values = params?.split("|").map((value, place) => ` ${place}=${quoted(value)}`) ?? [];
  const widget = `<$transclude${source}${values.join("")}/>`;
  return subject ? `<$tiddler tiddler=${quoted(subject)}>${widget}</$tiddler>` : widget;
}

const SHORT_FORMS = {
  link: {
    opener: "[[",
    closer: "]]",
    cannotHold: /\||\]\]|\]$|^[a-z]+:\S/i,
    widget: (title: string, head: string): string =>
      head
        ? `<$link to=${quoted(title)}><$text text=${quoted(head.slice(0, -1))}/></$link>`
        : `<$link to=${quoted(title)}/>`,
  },
  image: {
    opener: "[img",
    closer: "]]",
    cannotHold: /[|\]]/,
    widget(title: string, head: string): string {
      const [attributes, tooltip] = head.replace(/\|$/, "").split("[");
      return `<$image${attributes.trimEnd()}${attribute("tooltip", tooltip)} source=${quoted(title)}/>`;
    },
  },
  transclusion: { opener: "{{", closer: "}}", cannotHold: /[{}|]|!!|##/, widget: transclusionWidget },
};

/** Accepts a title. One that the short form cannot hold gets the widget that the short form stands for. */
export function acceptTitle(kind: Typing["kind"] & keyof typeof SHORT_FORMS, title: string, isKnown: IsKnown): Apply {
  const { opener, closer, cannotHold, widget } = SHORT_FORMS[kind];
  return applying((place) => {
    if (!cannotHold.test(title)) return titleEdit(place, title, closer, isKnown);
    const { before, after } = place;
    const start = before.lastIndexOf(opener);
    const { rest, tail } = titleEnd(place, closer, isKnown);
    // A tail with no closer may be anything, so it stays where it is.
    const ownTail = after.startsWith(closer, rest + tail.length) ? tail : "";
    const end = rest + ownTail.length;
    const text = widget(title, before.slice(start + opener.length), ownTail);
    return { text, closer, back: before.length - start, forward: end + closerLength(place, end, closer) };
  });
}
