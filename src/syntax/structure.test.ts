import { readFileSync } from "node:fs";
import { classHighlighter, highlightTree } from "@lezer/highlight";
import { expect, test } from "vitest";
import { sketch } from "../../test/support/sketch.js";
import { MAX_DEPTH } from "../markup/rule-names.js";
import { parser } from "./parser.js";

const strict = parser.configure({ strict: true });

// Each case is `# name`, the text, `==>` and the tree.
const cases = readFileSync("test/fixtures/trees.txt", "utf8").matchAll(
  /^# ([^\n]+)\n(.*?)\n==>\n(.*?)$(?=\n\n|\n(?!.))/gms,
);

test.each([...cases].map((match) => match.slice(1)))("%s", (_, text, tree) => {
  expect(sketch(text, strict.parse(text))).toBe(tree);
});

test.each(["<b>", "<div>\n\n", "''//", "@@.c a ", "<%if a%>", "<<m a=", "<a b=<<m c=", "\\define a()\n", '"""\'\''])(
  "20,000 of %j neither throw nor nest without bound",
  (opener) => {
    const text = opener.repeat(20_000);
    let depth = 0;
    let deepest = 0;
    const tree = strict.parse(text);
    tree.iterate({ enter: () => void (deepest = Math.max(deepest, ++depth)), leave: () => depth-- });
    expect(tree.length).toBe(text.length);
    expect(deepest).toBeLessThan(MAX_DEPTH * 2 + 10);
  },
);

test.each([
  ["!! word", "tok-heading"],
  ["''word''", "tok-strong"],
  ["//word//", "tok-emphasis"],
  ["[[word]]", "tok-link"],
  ["<word/>", "tok-typeName"],
  ["<a word=b/>", "tok-propertyName"],
  ["<a b='word'/>", "tok-string"],
  ["<<word>>", "tok-macroName"],
  ["<!--word-->", "tok-comment"],
  ["\\define a() ''word''", "tok-strong"],
])("a stock highlighter styles %s as %s", (text, expected) => {
  const at = text.indexOf("word");
  let classes = "";
  highlightTree(parser.parse(text), classHighlighter, (from, to, found) => from <= at && at < to && (classes = found));
  expect(classes).toContain(expected);
});
