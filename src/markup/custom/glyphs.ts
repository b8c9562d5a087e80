// The glyphs that need no definition, and the HTML names that serve as symbols.

/** What a glyph's marker covers: a line, a paragraph, or the text up to a closer. `end` and `mark` have no body. */
export type Scope = "line" | "paragraph" | "pair" | "end" | "mark";

/**
 * The characters that start a custom marker, with how far the marker reaches and the element that it makes by default.
 */
export interface Glyph {
  readonly text: string;
  /** Each kind has its own symbols. */
  readonly kind: string;
  readonly scope: Scope;
  /** For a pair. */
  readonly closer: string;
  readonly element: string;
  readonly isBuiltIn: boolean;
}

/** A glyph with the default element for its scope: `div` for a line, `p` for a paragraph, and otherwise `span`. */
export function makeGlyph(text: string, kind: string, scope: Scope, closer = "", isBuiltIn = true): Glyph {
  const element = scope === "line" ? "div" : scope === "paragraph" ? "p" : "span";
  return { text, kind, scope, closer, element, isBuiltIn };
}

/** Whether a glyph's markers start a block. All others stand in running text. */
export const isBlockGlyph = ({ scope }: Glyph): boolean => scope === "line" || scope === "paragraph";

/** These repeat, up to MAX_LEVEL times, to give a level. */
export const LEVEL_GLYPHS = "»≈";
/** The most glyphs that one marker may repeat, as in `»»»»`. */
export const MAX_LEVEL = 4;

/** The glyphs that Custom Markup knows before any `\custom` pragma. */
export const builtInGlyphs: readonly Glyph[] = [
  makeGlyph("´", "tick", "line"),
  makeGlyph("›", "single", "line"),
  makeGlyph("°", "degree", "line"),
  makeGlyph("»", "angle", "paragraph"),
  makeGlyph("≈", "approx", "paragraph"),
  makeGlyph("¶", "pilcrow", "paragraph"),
  makeGlyph("/°", "slash", "pair", "°/"),
  makeGlyph("⠒", "braille", "pair", "⠶"),
  makeGlyph("『", "corner", "pair", "』"),
  makeGlyph("❮", "corner", "pair", "❯"),
  makeGlyph("﹙", "little", "pair", "﹚"),
  { ...makeGlyph("__", "underscore", "pair", "__"), element: "u" },
];

/** The block elements whose names work as symbols with no definition, as in `´aside`. */
export const BLOCK_HTML_NAMES: ReadonlySet<string> = new Set(
  `address article aside audio blockquote canvas dd details div dl dt fieldset figcaption figure footer form
  h1 h2 h3 h4 h5 h6 header hgroup hr li nav ol p pre section table tfoot ul video`.split(/\s+/),
);

/** The inline elements whose names work as symbols with no definition, as in `/°kbd`. */
export const INLINE_HTML_NAMES: ReadonlySet<string> = new Set(
  `a abbr b bdi bdo br cite code data datalist del dfn em embed i iframe img ins kbd label map mark meter noscript object
  output picture progress q ruby s samp select slot small span strong sub summary sup svg template time u var wbr`.split(
    /\s+/,
  ),
);
