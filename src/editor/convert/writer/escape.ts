// Keeps text from being read as markup. The writer brackets each piece of text, and our parser then tells which of its
// characters would be misread, so no others are escaped.

import type { Tree } from "@lezer/common";
import type { WikitextParser } from "../../../syntax/parser.js";
import { is } from "../../../syntax/roles.js";

/** Unicode keeps these for a program's own use. The reader removes them from its input. */
const [OPEN, CLOSE] = ["\ufdd0", "\ufdd1"];

/** One escape can uncover another: `<<a>>` leaves the tag `<a>`. After this many rounds, all signs are escaped. */
const MAX_ROUNDS = 12;

/** These signs are markup wherever they stand. Escaping them first saves rounds, as code would hide what follows. */
const ALWAYS_MARKUP = /`/g;

const NAMED = new Map([
  ["<", "&lt;"],
  [">", "&gt;"],
  ["&", "&amp;"],
]);

/** A character as an entity. */
export const entityOf = (char: string): string => NAMED.get(char) ?? `&#${char.codePointAt(0)};`;

/** Marks a piece of the output as text. */
export const asText = (text: string): string => text && OPEN + text + CLOSE;

/** What happens to a character: it becomes an entity, gets a tilde before it, or is a tilde of ours that goes again. */
type Escape = "entity" | "tilde" | "removal";

/** A draft, and for each of its characters whether it is text. */
interface Draft {
  readonly source: string;
  readonly isText: Uint8Array;
}

function draftOf(bracketed: string): Draft {
  const parts = bracketed.split(/[\ufdd0\ufdd1]/);
  const source = parts.join("");
  const isText = new Uint8Array(source.length);
  let pos = 0;
  parts.forEach(({ length }, index) => isText.fill(index % 2, pos, (pos += length)));
  return { source, isText };
}

/** Applies escapes, by their position. */
function withEscapes({ source, isText }: Draft, escapes: ReadonlyMap<number, Escape>): Draft {
  const parts: string[] = [];
  const flags = new Uint8Array(source.length + 10 * escapes.size);
  let [done, length] = [0, 0];
  const copyUpTo = (end: number): void => {
    parts.push(source.slice(done, end));
    flags.set(isText.subarray(done, end), length);
    length += end - done;
    done = end;
  };
  for (const [pos, how] of [...escapes].sort(([a], [b]) => a - b)) {
    if (pos < done) continue;
    copyUpTo(pos);
    const char = String.fromCodePoint(source.codePointAt(pos) ?? 0);
    const insert = how === "entity" ? entityOf(char) : how === "tilde" ? "~" : "";
    parts.push(insert);
    length += insert.length;
    if (how !== "tilde") done += char.length;
  }
  copyUpTo(source.length);
  return { source: parts.join(""), isText: flags };
}

/** Where the text of a draft is read as markup, and how to stop that. */
function misreadings(tree: Tree, { source, isText }: Draft): Map<number, Escape> {
  const escapes = new Map<number, Escape>();
  /** In a row of one sign, any two neighbours could be a mark. */
  const escapeRow = (start: number): void => {
    if (escapes.has(start) || (escapes.has(start - 1) && source[start - 1] === source[start])) return;
    escapes.set(start, "entity");
    if (!/[-'/_~^,@<{["$(]/.test(source[start])) return;
    const repeats = (pos: number): boolean => source[pos] === source[start];
    for (let pos = start + 2; repeats(pos - 1) && repeats(pos) && isText[pos]; pos += 2)
      if (repeats(pos + 1) || source[start] === "-") escapes.set(pos, "entity");
  };
  const isAllText = (from: number, to: number): boolean => !isText.subarray(from, to).includes(0);

  tree.iterate({
    enter(node) {
      const { from, to } = node;
      const isEscape = node.name === "Escape";
      if (isEscape || is(node, "bareLink")) {
        const start = isEscape && !isText[from] ? from + 1 : from;
        const isOurs = start > from || !isText[start];
        if (isOurs && (isAllText(start, to) || !isText[start])) return false;
        // A tilde is the usual way, but it cannot stop a link that runs on into our markup.
        const takesTilde = !isEscape && isAllText(from, to) && source[from - 1] !== "~";
        if (start > from) escapes.set(from, "removal");
        escapes.set(start, takesTilde ? "tilde" : "entity");
        return false;
      }
      if (is(node, "unmarked") || from === to) return true;
      if (isText[from]) escapeRow(from);
      else if (is(node, "mark") && isText[to - 1]) escapeRow(to - 1);
      return !isText[from] || is(node, "holdsText", "block");
    },
  });
  return escapes;
}

function signsIn({ source, isText }: Draft, signs: RegExp): Map<number, "entity"> {
  return new Map(
    [...source.matchAll(signs)].filter(({ index }) => isText[index]).map(({ index }) => [index, "entity"]),
  );
}

/** The finished wikitext for an output in which `asText` has marked the text. */
export function escaped(bracketed: string, parser: WikitextParser): string {
  const first = draftOf(bracketed);
  let draft = withEscapes(first, signsIn(first, ALWAYS_MARKUP));
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const escapes = misreadings(parser.parse(draft.source), draft);
    if (escapes.size === 0) return draft.source;
    draft = withEscapes(draft, escapes);
  }
  return withEscapes(first, signsIn(first, /[^\p{L}\p{N}\s.?]/gu)).source;
}
