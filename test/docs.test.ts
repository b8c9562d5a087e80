import { readFileSync } from "node:fs";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { WIKITEXT, bootTiddlyWiki, bootWithMarkup } from "./support/tiddlywiki.js";

const [stock, withMarkup] = [bootTiddlyWiki().wiki, bootWithMarkup().wiki];
const read = (name) => readFileSync(`docs/${name}.md`, "utf8");
const [standard, extended] = read("syntax").split("## Switching the extended rules on");

const pages = [
  ["standard wikitext", standard, stock, ""],
  ["the extended rules", extended, withMarkup, "\\rules use extended\n"],
  ["Custom Markup", read("custom-markup"), withMarkup, "\\rules use custom\n"],
];
const examplesIn = (page) => [...page.matchAll(/^````example\n(.*?)\n→\n(.*?)\n````$/gms)];
const examples = pages.flatMap(([, page, wiki, pragma]) =>
  examplesIn(page).map(([, text, html]) => [text, html, wiki, pragma]),
);

test.each(pages)("the manual has examples of %s, and each is in the form that is checked", (_, page) => {
  expect(examplesIn(page).length).toBeGreaterThan(0);
  expect(examplesIn(page)).toHaveLength(page.split("````example").length - 1);
});

test("the manual has over 25 examples", () => expect(examples.length).toBeGreaterThan(25));

test.each(examples)("%j", (text, html, wiki, pragma) => {
  expect(wiki.renderText("text/html", WIKITEXT, pragma + text.replaceAll("⇥", "\t").replaceAll("␣", " "))).toBe(html);
});

test("the architecture page names each core method that we wrap", () => {
  const code = globSync("src/wiki/**/*.ts", { ignore: "**/*.test.ts" }).map((file) => readFileSync(file, "utf8"));
  const wrapped = [...code.join().matchAll(/wrapMethod\(\s*[^,]+,\s*"(\w+)"/g)].map(([, name]) => name);
  expect(wrapped).toContain("parseTiddler");
  expect(wrapped, "each call names its method").toHaveLength(code.join().match(/wrapMethod\(/g).length);
  expect(wrapped.filter((name) => !read("architecture").includes(`\`${name}\``))).toEqual([]);
});
