// Seeded texts and edits made of markup fragments, whole and half-typed.

/** Multiplies the number of runs in each property test. vite.config.ts lowers it for the unit tests. */
export const EFFORT = Number(process.env.FUZZ_EFFORT ?? 1);

/** Moves every seed along, so that each round of `npm run fuzz` tries new texts. */
const FIRST_SEED = Number(process.env.FUZZ_SEED ?? 0);

/** fast-check's settings for a property that is tried `count` times at full effort, or half as often if none is set. */
export const seeded = (count) => ({
  seed: FIRST_SEED + 1,
  numRuns: Math.ceil(count * Number(process.env.FUZZ_EFFORT ?? 0.5)),
});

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

/** A small seeded generator (mulberry32), with the choices that these tests need. */
export class Random {
  /** `extra` fragments make up two fifths of all. */
  constructor(seed, extra = []) {
    this.extra = extra;
    this.state = seed + FIRST_SEED;
  }

  below(limit) {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return Math.floor((((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32) * limit);
  }

  /** One that goes on from here just as this one would. */
  copy() {
    return Object.assign(new Random(0), this);
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  fragment() {
    if (this.extra.length > 0 && this.below(5) < 2) return this.pick(this.extra);
    const roll = this.below(100);
    return this.pick(roll < 52 ? marks : roll < 68 ? phrases : roll < 99 ? spaces : oddSpaces);
  }

  /** Half of the texts draw on only a few fragments, so that those meet each other often. */
  text(maxFragments) {
    const few = this.below(2) ? Array.from({ length: 4 + this.below(10) }, () => this.fragment()) : null;
    const next = () => (few ? this.pick(few) : this.fragment());
    const head = Array.from({ length: this.below(3) ? 0 : this.below(8) }, () =>
      this.below(4) ? this.pick(pragmas) : next(),
    );
    return [...head, ...Array.from({ length: this.below(maxFragments) }, next)].join("");
  }

  edit(text) {
    const atTop = this.below(20) === 0;
    const from = atTop ? 0 : this.below(text.length + 1);
    const to = Math.min(text.length, from + this.pick([0, 0, 0, 1, 1, 2, 5, 40]));
    const insert = atTop ? this.pick(pragmas) : to > from && this.below(2) ? "" : this.fragment();
    return { from, to, insert };
  }
}

export function applyEdit(text, { from, to, insert }) {
  return text.slice(0, from) + insert + text.slice(to);
}
