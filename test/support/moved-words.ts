// More inputs and models for the law Pairs: whole texts, drags, deletions in a style, and the edges of comments and tables.
import fc from "fast-check";
import { PROSE, replaced, selections, textsOf, wordsIn } from "./marked-words.js";

const marking = (text, from, to) => `${text.slice(0, from)}⟦${text.slice(from, to)}⟧${text.slice(to)}`;

/** All of a text that starts with a link, and has more. */
const wholeTexts = fc
  .tuple(fc.constantFrom("[[qpaz]]", "[[qpaz|Harbour]]", "''[[qpaz|Place]] qpbz''"), textsOf(PROSE))
  .map((blocks) => blocks.join("\n\n"))
  .map((text) => ({ text, first: 0, last: 4 * wordsIn(text).length - 1, marked: `⟦${text}⟧` }));

export const anySelections = fc.oneof({ arbitrary: selections, weight: 9 }, { arbitrary: wholeTexts, weight: 1 });

/** As `replaced`, but a first link goes if the selection is the whole text and reaches beyond that link. */
export function retyped(characters, chosen, typed) {
  const { text, marked } = chosen;
  const losesLink = marked === `⟦${text}⟧` && wordsIn(text.slice(text.indexOf("]]"))).length > 0;
  const [char, styles] = characters[0].split(" ");
  const unlinked = `${char} ${styles.split(",").filter((style) => !style.startsWith("a"))}`;
  return replaced(losesLink ? characters.with(0, unlinked) : characters, chosen, typed);
}

/** A selection that starts and ends in plain words of one line, or in styles that it leaves. A last paragraph takes the drop. */
export const moves = selections
  .filter(({ marked }) => /⟦.* .*⟧/.test(marked) && !/```/.test(marked))
  .filter(({ marked }) => {
    // Inside one style a copy is plain text, so each style that is open at one end has to be closed by the other.
    const selected = /⟦(.*)⟧/.exec(marked)[1];
    const before = marked.slice(marked.lastIndexOf("\n", marked.indexOf("⟦")) + 1, marked.indexOf("⟦"));
    const isOpen = (mark) => before.replaceAll("://", "").split(mark).length % 2 === 0;
    const isInside = (opener, closer) => before.lastIndexOf(opener) > before.lastIndexOf(closer);
    return (
      ["''", "//", "__", "~~", "`", "@@"].every((mark) => !isOpen(mark) || selected.includes(mark)) &&
      (!isInside("[", "]") || selected.includes("]]")) &&
      (!isInside("<b>", "</b>") || selected.includes("</b>")) &&
      !/(['/_~])⟦\1|(['/_~])⟧\2/.test(marked)
    );
  })
  .map((chosen) => ({ ...chosen, text: `${chosen.text}\n\nend `, marked: `${chosen.marked}\n\nend ` }));

/** The rendering, with the selected characters at its end. */
export const moved = (characters, { first, last }) => [
  ...characters.toSpliced(first, last - first + 1),
  ...characters.slice(first, last + 1),
];

/** Some of one word, but not all of it. */
export const withinStyles = fc
  .tuple(textsOf(PROSE), fc.nat(99), fc.nat(3), fc.nat(2))
  .map(([text, index, start, more]) => {
    const words = wordsIn(text);
    const { from, to } = words[index % words.length];
    return marking(text, from + start, Math.min(to, from + start + 1 + more));
  });

const EDGED = ["# ''# #''", "! #", "# <!-- # # --> #", "<!-- #\n# -->", "|#|''# #''|h\n|#|#|", "|#|"];

/** A selection from one word to another, and the letters that should show once it has gone. */
export const acrossEdges = fc
  .tuple(textsOf(EDGED.map((block) => fc.constant(block))), fc.nat(99), fc.nat(99), fc.nat(3), fc.nat(3))
  .map(([text, one, other, start, end]) => {
    const words = wordsIn(text);
    const [first, last] = [one, other].map((index) => index % words.length).sort((a, b) => a - b);
    const from = words[first].from + start;
    const to = Math.max(from + 1, words[last].to - end);
    const visible = wordsIn(text.replace(/<!--.*?-->/gs, (comment) => " ".repeat(comment.length)));
    const letters = visible.flatMap((word) => [0, 1, 2, 3].map((offset) => word.from + offset));
    const kept = letters.filter((pos) => pos < from || pos >= to).map((pos) => text[pos]);
    return { marked: marking(text, from, to), kept: kept.join("") };
  })
  // From one cell of a table to another, a selection is a rectangle, which crosses no edge.
  .filter(({ marked }) => !/⟦(?![^⟧]*\n\n)[^⟧]*\|/.test(marked));
