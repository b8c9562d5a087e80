// How the properties are run, and fast-check's arbitraries for texts and edits made of markup, whole and half-typed.
import fc from "fast-check";

/** Multiplies the number of runs in each property test. vite.config.ts lowers it for the unit tests. */
export const EFFORT = Number(process.env.FUZZ_EFFORT ?? 1);

/** Each round of `npm run fuzz` sets another, and so tries new inputs. */
const SEED = 1 + Number(process.env.FUZZ_SEED ?? 0);

/** fast-check's settings for a property that is tried `count` times at full effort, or half as often if none is set. */
export const seeded = (count) => ({ seed: SEED, numRuns: Math.ceil(count * Number(process.env.FUZZ_EFFORT ?? 0.5)) });

/**
 * Checks a property of `arbitraries` on `runs` inputs at full effort, and returns how many it checked.
 * An input that `fc.pre` skips is replaced, and the property fails above `skips` of those for each that it checks.
 * fast-check's leaning to small values is off, because short texts with the first fragments find little.
 */
export function forAll({ runs, skips = 0 }, arbitraries, check) {
  const settings = { ...seeded(runs), maxSkipsPerRun: skips, unbiased: true };
  const property = fc.property(...arbitraries, (...inputs) => void check(...inputs));
  fc.assert(property, settings);
  return settings.numRuns;
}

/** `count` values, for a measurement that has no property to shrink by. */
export const samples = (arbitrary, count) => fc.sample(arbitrary, { seed: SEED, numRuns: count, unbiased: true });

/** One of `choices`. Repeat one to make it likelier. A failure shrinks to the first. */
export const pick = (choices) => fc.nat(choices.length - 1).map((index) => choices[index]);

/** One of the arbitraries in pairs of a weight and an arbitrary. */
export const weighted = (...pairs) =>
  fc.oneof({ withCrossShrink: true }, ...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));

/** True once in `times`. */
export const onceIn = (times) => fc.nat(times - 1).map((roll) => roll === times - 1);

/** An array whose length is anywhere from `minLength` to `maxLength`. */
export const between = (minLength, maxLength, item) => fc.array(item, { minLength, maxLength, size: "max" });

/** An array of `mean` items on average. Unlike one of a fixed length, it can shrink to a single item. */
export const about = (mean, item) => between(1, 2 * mean - 1, item);

/** The strings of an array, joined. */
export const joined = (strings, separator = "") => strings.map((all) => all.join(separator));

/** A tag for a template literal with arbitraries in it. */
export const template = (strings, ...parts) =>
  fc.tuple(...parts).map((values) => String.raw({ raw: strings }, ...values));

/** A share of a length that is not known yet, from 0 up to 1. As a text shrinks, it stays at about the same place. */
export const share = fc.nat(2 ** 16 - 1).map((steps) => steps / 2 ** 16);

/** The whole number below `limit` that a `share` stands for. */
export const below = (limit, part) => Math.floor(limit * part);

const marks =
  String.raw`'' // __ ~~ ^^ ,, """ " ' @@ @@.a @@a:b; @@a:b;.c.d . .c ; : * # > ** *# ! !! !!!!!!! - -- --- ----
  | || |h |c |k |f |! |^ |, |~| |>| |<| [[ ]] ] [ [ext[ [img [img[ {{ }} {{{ }}} } { }}}.c ## (( )) ((( ))) ( )
  << >> <<< <<<< <<m < </ /> / = <a <a> </a> <div> </div> <$w <$w> </$w> <$w/> <br> <hr/> <-x> a= a: b="c" $a:b
  <!-- --> <% %> <%endif%> <%else%> &amp; &#65; & &a; $$$ $$$text/plain $:/ $:/a/b ~ http: http://a.b/c https://x. data:
  WikiWord ABc Word aB 1 é a b word \ \end \define \procedure`.split(/\s+/);

const phrases = [
  ...["`", "``", "```", "```js", "<%if ", "<%if a%>", "<% elseif ", "<%elseif b %>", "<% else %>", "$$$a > b"],
  ...["[[a]]", "[[a|b]]", "{{a}}", "{{a!!b||c|d}}", "{{{a}}}", "{{{a|b||c}}d}", "<<m a b:'c' d={{e}}>>", "((a||b))"],
  ...["[img w=1 [t|s]]", "<a b=<<m>> c=`d`>", "|a|b|\n", "| a | !b |\n", "* item\n", "\n@@\n", "\n<<<\n", "\n```\n"],
  ...["\n$$$\n", "<div>\n\n", "\n\n</div>", "a run of plain words, long enough to matter"],
];

const spaces = [" ", " ", " ", "  ", "\t", "\n", "\n", "\n", "\n\n", "\n\n", "\n\n", "\r\n", "\r\n\r\n", " \n"];
const oddSpaces = ["\r", "\u00a0", "\u2028", "\u2003", "\f"];

const pragmas = [
  ...["\\define m(a, b:'c')", "\\define m()\n", "\\procedure p(a:((b)))", "\\procedure p()\n", "\\function f() "],
  ...["\\widget $w.x(a)\n", "\n\\end\n", "\n\\end m\n", "\n \\end p \n", "\\import [tag[a]]\n", "\\parameters (a:1)"],
  ...["\\whitespace trim\n", "\\parsermode inline\n", "\\parsermode block\n", "<!-- c -->"],
  ...["\\rules except html bold\n", "\\rules except quoteblock commentblock\n", "\\rules except strikethrough list\n"],
  ...["\\rules only rules table italic macrocallinline syslink wikilinkprefix\n", "\\rules except extlink macrodef\n"],
];

/** Fragments for the opt-in rules. */
export const extendedFragments = [
  ...[
    "\n\t",
    "\n\t",
    "\n\t\t",
    "\n  ",
    "\n    ",
    "\n\n\t",
    "\n\n  ",
    "\n \t",
    "\r\n\t",
    "  \n",
    "  \n",
    "  \\\n",
    "   \r\n",
  ],
  ...[
    "\n* ",
    "\n* ",
    "\n- ",
    "\n\t* ",
    "\n\t- ",
    "\n\t# ",
    "\n\t** ",
    "\n  * ",
    "\n\t\t* ",
    "\n# ",
    "..c ",
    "\n·",
    "\n·.c ",
  ],
  ...[
    "\n\t|a|b|",
    "\n\t```\n\t",
    "\n\t```",
    "\n\t<<<",
    "\n\t@@.c",
    "\n\t@@",
    "\n\t! ",
    "\n! ",
    "''",
    "//",
    "`",
    "@@.c ",
  ],
  ...["\n; ", "\n\t: ", "<ul>", "<ul>\n\n", "<li>", "<svg>", "<foreignObject>", "<$let>"],
  ...["<pre>", "</pre>", "text", "more text", `\n${" ".repeat(30)}`],
];

export const customFragments = [
  ...[
    "´",
    "´ ",
    "\n´ ",
    "\n› ",
    "\n°",
    "\n» ",
    "\n\n»»",
    "≈",
    "\n¶ ",
    "/°",
    "/° ",
    "°/",
    "⠒ ",
    "⠶",
    "『",
    "』",
    "__.c ",
    "__u ",
    "__",
  ],
  ...[
    "\n´box",
    "\n´box\n",
    "/box",
    "\n/box",
    "\n´one ",
    "´one ",
    "\n»one ",
    "\n´run ",
    "\n´fin ",
    "FIN",
    "FIN\n",
    "/°b ",
    "/°e ",
    ";;",
  ],
  ...["\n´box\n´one * ", "\n´g\n* ", "\n/g", "\n´run * ", "\n´table "],
  ...["\n´aside ", "\n∴ ", "〖 ", "〗", "⁇", "※ ", ':"a b"', ":a:b", ".c", "\n´w:x ", "\n´g ", "/g"],
];

export const customPragmas = String.raw`\custom tick=box _mode=block _endString=auto
\custom tick=one _mode=block
\custom angle=one _mode=block
\custom tick=run _mode=block _endString="\n\n"
\custom tick=fin _endString=FIN
\custom tick=w _element=$vars _params="a=1"
\custom slash=b _mode=block
\custom slash=e _endString=";;"
\custom underscore=u _element=kbd
\custom _glyph="∴"
\custom _glyph="〖" _endString="〗" _mode=inline
\custom _glyph="⁇" _scope=end
\custom _glyph="※" _scope=mark
`;

const anyFragment = weighted([52, pick(marks)], [16, pick(phrases)], [31, pick(spaces)], [1, pick(oddSpaces)]);

/** A bit of markup, a word or white space. Two fifths come from `extra`, if it has any. */
export const fragments = (extra = []) =>
  extra.length > 0 ? weighted([3, anyFragment], [2, pick(extra)]) : anyFragment;

/** A text of fewer than `limit` fragments. A third of the texts have pragmas above those. */
export function texts(limit, extra = []) {
  const fragment = fragments(extra);
  const head = weighted([2, fc.constant([])], [1, between(0, 7, weighted([3, pick(pragmas)], [1, fragment]))]);
  // Half of the texts draw on only a few fragments, so that those meet each other often.
  const fromFew = fc
    .tuple(between(4, 13, fragment), between(0, limit - 1, share))
    .map(([few, shares]) => shares.map((each) => few[below(few.length, each)]));
  return template`${joined(head)}${joined(fc.oneof(between(0, limit - 1, fragment), fromFew))}`;
}

/** The same without carriage returns, which an editor's document does not hold. */
export const editorTexts = (limit, extra) => texts(limit, extra).map((text) => text.replaceAll("\r", ""));

/** An edit of any text, which `changeIn` places. One in twenty adds a pragma at the top. */
export function edits(extra = []) {
  const length = pick([0, 0, 0, 1, 1, 2, 5, 40]);
  const anywhere = fc
    .tuple(share, length, fragments(extra), fc.boolean())
    .map(([at, length, insert, deletes]) => ({ at, length, insert: length > 0 && deletes ? "" : insert }));
  return weighted([19, anywhere], [1, fc.record({ at: fc.constant(0), length, insert: pick(pragmas) })]);
}

/** The change that one of `edits` makes in `text`. */
export function changeIn(text, { at, length, insert }) {
  const from = below(text.length + 1, at);
  return { from, to: Math.min(text.length, from + length), insert };
}

export function applyEdit(text, { from, to, insert }) {
  return text.slice(0, from) + insert + text.slice(to);
}
