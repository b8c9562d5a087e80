// Accepting a title, which may hold spaces and any sign: in a link, an image, a transclusion, a value or a filter.

import { applying, closerLength, type Apply, type Edit, type IsKnown, type Place } from "./accept.js";
import type { Typing } from "./context.js";
import { fitsQuote, quoted } from "../../language/quoted-value.js";
import type { Spelling } from "./quoting.js";

/** Where the title under the cursor ends, and what then stands before its closer, such as `!!field`. */
function titleEnd({ old, typed, own }: Place, closer: string, isKnown: IsKnown): { rest: number; tail: string } {
  const parts = closer[0] === "}" ? /^([^{}<>[\]|]*?)((?:!!|##|\|)[^{}]*)?(?=\})/ : /^([^{}<>[\]|]*)(?=\])/;
  const [whole, rest = "", tail = ""] = parts.exec(own) ?? [];
  const isClosed = whole !== undefined && own.startsWith(closer, whole.length);
  // Words that start with a space are prose, unless the wiki knows better.
  const isTitle = isClosed && (!/^\s+\S/.test(rest) || [old, typed].some((head) => isKnown((head + rest).trim())));
  return isTitle ? { rest: rest.length, tail } : { rest: 0, tail: /^(!!|##|\|\|)/.exec(own)?.[0] ?? "" };
}

function titleEdit(place: Place, title: string, closer: string, isKnown: IsKnown): Edit {
  const { rest, tail } = titleEnd(place, closer, isKnown);
  if (tail) return { text: title, forward: rest };
  return { text: title + closer, closer, forward: rest + closerLength(place, rest, closer) };
}

/** Accepts a title or a tag in a filter, in the place of an operand that ends in `closer`. */
export function acceptOperand({ text, back }: Spelling, closer: string, isKnown: IsKnown): Apply {
  return applying((place) => {
    const edit = titleEdit(place, text.slice(0, -1), closer, isKnown);
    return closer === "]" ? { ...edit, text, back, closer } : edit;
  });
}

/** Keeps the title that was typed, with any rest of it after the cursor, and closes it. */
export function acceptAsTyped(closer: string, isKnown: IsKnown): Apply {
  return applying((place) => {
    const { rest } = titleEnd(place, closer, isKnown);
    return titleEdit(place, place.typed + place.own.slice(0, rest), closer, isKnown);
  });
}

/** Accepts a title as a value that `quote` has opened, or without one keeps what was typed. */
export function acceptValue(quote: string, title?: string): Apply {
  // A quote of the prose has no more of a tag after it.
  const end = new RegExp(`^${quote}(?!\\p{L})|^([^${quote[0]}<>=]+)${quote}(?=\\s*/?>|\\s+[\\w$-]+=|\\s*$)`, "u");
  return applying(({ typed, own }) => {
    const [whole = "", rest = ""] = end.exec(own) ?? [];
    const value = title ?? typed + rest;
    const text = fitsQuote(value, quote) ? quote + value + quote : quoted(value);
    return { text, closer: quote, back: quote.length, forward: whole.length };
  });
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
    const { before, own } = place;
    const start = before.lastIndexOf(opener);
    const { rest, tail } = titleEnd(place, closer, isKnown);
    // A tail with no closer may be anything, so it stays where it is.
    const ownTail = own.startsWith(closer, rest + tail.length) ? tail : "";
    const end = rest + ownTail.length;
    const text = widget(title, before.slice(start + opener.length), ownTail);
    return { text, closer, back: before.length - start, forward: end + closerLength(place, end, closer) };
  });
}
