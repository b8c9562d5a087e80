// Character codes, and the classes of character that TiddlyWiki's rules tell apart.

const code = (char: string): number => char.charCodeAt(0);

export const EOF = -1;
export const TAB = code("\t");
export const NEWLINE = code("\n");
export const RETURN = code("\r");
export const SPACE = code(" ");
export const BANG = code("!");
export const QUOTE = code('"');
export const HASH = code("#");
export const DOLLAR = code("$");
export const PERCENT = code("%");
export const AMPERSAND = code("&");
export const APOSTROPHE = code("'");
export const OPEN_PAREN = code("(");
export const CLOSE_PAREN = code(")");
export const STAR = code("*");
export const COMMA = code(",");
export const HYPHEN = code("-");
export const DOT = code(".");
export const SLASH = code("/");
export const COLON = code(":");
export const SEMICOLON = code(";");
export const LESS = code("<");
export const EQUALS = code("=");
export const GREATER = code(">");
export const AT = code("@");
export const OPEN_BRACKET = code("[");
export const BACKSLASH = code("\\");
export const CLOSE_BRACKET = code("]");
export const CARET = code("^");
export const UNDERSCORE = code("_");
export const BACKTICK = code("`");
export const OPEN_BRACE = code("{");
export const PIPE = code("|");
export const CLOSE_BRACE = code("}");
export const TILDE = code("~");
export const MIDDLE_DOT = code("·");
export const NO_BREAK_SPACE = 0xa0;

const LINE_SEPARATOR = 0x2028;
const PARAGRAPH_SEPARATOR = 0x2029;
const ASCII_SIZE = 128;

export type CharClass = (char: number) => boolean;

/** Tests one code unit against a one-character pattern, by table for ASCII. */
export function charClass(pattern: RegExp): CharClass {
  const matches = (char: number): boolean => pattern.test(String.fromCharCode(char));
  const ascii = Uint8Array.from({ length: ASCII_SIZE }, (_, char) => Number(matches(char)));
  return (char) => (char < ASCII_SIZE ? char !== EOF && ascii[char] === 1 : matches(char));
}

export const isSpace = charClass(/\s/);
export const isWordChar = charClass(/\w/);

/** Inside tags and macro calls TiddlyWiki skips fewer kinds of white space than elsewhere. */
export function isTagSpace(char: number): boolean {
  return char === SPACE || (char >= TAB && char <= RETURN) || char === NO_BREAK_SPACE;
}

/** Whether a regular expression's `$` matches before this character, and `^` after it. */
export function isLineEdge(char: number): boolean {
  return char === NEWLINE || char === RETURN || char === EOF || char === LINE_SEPARATOR || char === PARAGRAPH_SEPARATOR;
}
