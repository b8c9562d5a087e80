// Character codes, and the classes of character that TiddlyWiki's rules tell apart.

const code = (char: string): number => char.charCodeAt(0);

/** What a text gives in place of a character code for a position outside it. */
export const EOF = -1;
/** A tab, which starts an indent under the extended rules. */
export const TAB = code("\t");
/** LF, which ends a line. */
export const NEWLINE = code("\n");
/** CR, which is part of a line end when LF follows. */
export const RETURN = code("\r");
/** U+0020 alone. `isSpace` tests for white space of any kind. */
export const SPACE = code(" ");
/** `!`, which starts a heading or a header cell. */
export const BANG = code("!");
/** `"`, around strings, and tripled around hard line breaks. */
export const QUOTE = code('"');
/** `#`, the marker of a numbered item. */
export const HASH = code("#");
/** `$`, which starts a widget's name, a system title, a typed block or maths. */
export const DOLLAR = code("$");
/** `&`, which starts an entity. */
export const AMPERSAND = code("&");
/** `'`, around strings, and doubled around bold text. */
export const APOSTROPHE = code("'");
/** `(`, which opens parameters, and doubled a multi-valued variable. */
export const OPEN_PAREN = code("(");
/** `)`, which closes parameters, and doubled a multi-valued variable. */
export const CLOSE_PAREN = code(")");
/** `*`, the marker of a bulleted item. */
export const STAR = code("*");
/** `,`, between parameters, and doubled around a subscript. */
export const COMMA = code(",");
/** `-`, in dashes and horizontal rules, and an item's marker under the extended rules. */
export const HYPHEN = code("-");
/** `.`, which starts a class name. */
export const DOT = code(".");
/** `/`, in closing tags, and doubled around italic text. */
export const SLASH = code("/");
/** `:`, the marker of a description, and what follows an argument's name. */
export const COLON = code(":");
/** `;`, the marker of a term, and the end of an entity or a style declaration. */
export const SEMICOLON = code(";");
/** `<`, which starts a tag, a call, a comment or a block quote. */
export const LESS = code("<");
/** `=`, between an attribute's name and its value. */
export const EQUALS = code("=");
/** `>`, the end of a tag, and the marker of a quoted line. */
export const GREATER = code(">");
/** `@`, doubled around styled text and blocks. */
export const AT = code("@");
/** `[`, which starts a link or an image. */
export const OPEN_BRACKET = code("[");
/** `\`, which starts a pragma, or marks a line break under the extended rules. */
export const BACKSLASH = code("\\");
/** `]`, doubled at the end of a link or an image. */
export const CLOSE_BRACKET = code("]");
/** `^`, doubled around a superscript. Alone, it aligns a cell to the top. */
export const CARET = code("^");
/** `_`, doubled around underlined text. */
export const UNDERSCORE = code("_");
/** The backtick, around code and substituted attribute values. */
export const BACKTICK = code("`");
/** `{`, doubled or tripled at the start of a transclusion. */
export const OPEN_BRACE = code("{");
/** `|`, between table cells, and between the parts of a link or a transclusion. */
export const PIPE = code("|");
/** `}`, doubled or tripled at the end of a transclusion. */
export const CLOSE_BRACE = code("}");
/** `~`, which stops a bare link, and doubled strikes text through. */
export const TILDE = code("~");
/** `·`, which starts a paragraph of one line under the extended rules. */
export const MIDDLE_DOT = code("·");
/** U+00A0, which TiddlyWiki skips as white space even inside a tag. */
const NO_BREAK_SPACE = 0xa0;

const LINE_SEPARATOR = 0x2028;
const PARAGRAPH_SEPARATOR = 0x2029;
const ASCII_SIZE = 128;

/** A test of one UTF-16 code unit, which may be `EOF`. */
export type CharClass = (char: number) => boolean;

/** Tests one code unit against a one-character pattern, by table for ASCII. */
export function charClass(pattern: RegExp): CharClass {
  const matches = (char: number): boolean => pattern.test(String.fromCharCode(char));
  const ascii = Uint8Array.from({ length: ASCII_SIZE }, (_, char) => Number(matches(char)));
  return (char) => (char < ASCII_SIZE ? char !== EOF && ascii[char] === 1 : matches(char));
}

/** Whether a character is white space as `\s` has it, line ends included. */
export const isSpace = charClass(/\s/);
/** Whether a character is an ASCII letter, a digit or `_`, as `\w` has it. */
export const isWordChar = charClass(/\w/);

/** Inside tags and macro calls TiddlyWiki skips fewer kinds of white space than elsewhere. */
export function isTagSpace(char: number): boolean {
  return char === SPACE || (char >= TAB && char <= RETURN) || char === NO_BREAK_SPACE;
}

/** Whether a regular expression's `$` matches before this character, and `^` after it. */
export function isLineEdge(char: number): boolean {
  return char === NEWLINE || char === RETURN || char === EOF || char === LINE_SEPARATOR || char === PARAGRAPH_SEPARATOR;
}
