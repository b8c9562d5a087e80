// Texts of distinct words among marks, for the laws of rendering in place. A word tells its own place in the source.
import fc from "fast-check";

/** Each `#` becomes a word. */
const RUNS = [
  "#",
  "# #",
  "''#''",
  "''# #''",
  "//# ''#'' #//",
  "__#__",
  "~~# #~~",
  "''//#// #''",
  "`# #`",
  "[[# #|Harbour]]",
  "[[#]]",
  "''[[#|Place]] #''",
  "[ext[# #|https://example.com/a/long/path]]",
  "@@color:red;# #@@",
  "<b># #</b>",
];

const run = fc.constantFrom(...RUNS);
const line = fc.array(run, { minLength: 1, maxLength: 3 }).map((runs) => runs.join(" "));
const filled = (frame, part = line) =>
  fc
    .tuple(...frame.match(/%/g).map(() => part))
    .map((parts) => parts.reduce((all, each) => all.replace("%", each), frame));

export const PROSE = [
  line,
  line,
  filled("* %"),
  filled("!! %"),
  filled("<<<\n%\n<<<"),
  fc.constant("```\n# #\n#\n```"),
];
export const DRAWN = [filled("|%|c\n|!% |!% |h\n|% |% |", run), filled("<div>\n\n%\n\n%\n\n</div>")];

const LETTERS = "abcdefghijklmnop";
const wordFor = (index) => `q${LETTERS[index >> 4]}${LETTERS[index % 16]}z`;

/** A text of one to three blocks of these kinds. */
export const textsOf = (blocks) =>
  fc.array(fc.oneof(...blocks), { minLength: 1, maxLength: 3 }).map((all) => {
    let count = 0;
    return all.join("\n\n").replaceAll("#", () => wordFor(count++));
  });

export const wordsIn = (text) =>
  [...text.matchAll(/q[a-p]{2}z/g)].map(({ 0: word, index }) => ({ word, from: index, to: index + word.length }));

/** Each character of a rendering but white space, with the elements that style it, as in "x em,strong". It runs in a page too. */
export function styledCharacters(html) {
  const page = new DOMParser().parseFromString(html, "text/html");
  const walker = page.createTreeWalker(page.body, NodeFilter.SHOW_TEXT);
  const characters = [];
  while (walker.nextNode()) {
    const styles = [];
    for (let each = walker.currentNode.parentElement; each; each = each.parentElement)
      if (each.matches("strong, em, u, s, strike, b, :not(pre) > code, a, span[style]"))
        styles.push(each.localName + (each.getAttribute("href") ?? ""));
    for (const char of walker.currentNode.data.replace(/\s/g, "")) characters.push(`${char} ${styles.sort()}`);
  }
  return characters;
}

/**
 * A text with some of its shown letters selected: those from `first` to `last`. Either end may also take in marks, or
 * half of one, as a selection made with the arrows does.
 */
export const selections = fc
  .tuple(textsOf(PROSE), fc.nat(999), fc.nat(24), fc.boolean(), fc.nat(3), fc.nat(3))
  .map(([text, start, length, byWords, before, after]) => {
    const letters = wordsIn(text).flatMap(({ from }) => [from, from + 1, from + 2, from + 3]);
    let first = start % letters.length;
    let last = Math.min(letters.length - 1, first + length);
    if (byWords) [first, last] = [first & ~3, last | 3];
    let [from, to] = [letters[first], letters[last] + 1];
    // Inside `[[Harbour]]` the writer edits the title, so the law begins where a bracket is selected.
    const word = wordsIn(text)[first >> 2];
    if (to <= word.to && text.startsWith("[[", word.from - 2) && text.startsWith("]]", word.to))
      [first, from, before] = [first & ~3, word.from - 1, 0];
    from -= Math.min(before, /['/_~[]*$/.exec(text.slice(0, from))[0].length);
    to += Math.min(after, /^['/_~\]]*/.exec(text.slice(to))[0].length);
    return { text, first, last, marked: `${text.slice(0, from)}⟦${text.slice(from, to)}⟧${text.slice(to)}` };
  });

/** The law's model: the rendering, with the selected characters replaced by `typed` in the styles of the first. */
export const replaced = (characters, { first, last }, typed) =>
  characters.toSpliced(first, last - first + 1, ...[...typed].map((char) => char + characters[first].slice(1)));
