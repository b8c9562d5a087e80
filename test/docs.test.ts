import { readFileSync } from "node:fs";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { WIKITEXT, bootTiddlyWiki, bootWithMarkup } from "./support/tiddlywiki.js";

const [stock, withMarkup] = [bootTiddlyWiki().wiki, bootWithMarkup().wiki];
const read = (name) => readFileSync(`docs/${name}.md`, "utf8");
const [standard, extended] = read("syntax").split("## Switching the extended rules on");

const examples = [
  [standard, stock, ""],
  [extended, withMarkup, "\\rules use extended\n"],
  [read("custom-markup"), withMarkup, "\\rules use custom\n"],
].flatMap(([page, wiki, pragma]) =>
  [...page.matchAll(/^````example\n(.*?)\n→\n(.*?)\n````$/gms)].map(([, text, html]) => [text, html, wiki, pragma]),
);

test("the manual has its examples", () => expect(examples.length).toBeGreaterThan(25));

test.each(examples)("%j", (text, html, wiki, pragma) => {
  expect(wiki.renderText("text/html", WIKITEXT, pragma + text.replaceAll("⇥", "\t").replaceAll("␣", " "))).toBe(html);
});

test("the architecture page names each core method that we wrap", () => {
  const code = globSync("src/wiki/**/*.ts", { ignore: "**/*.test.ts" }).map((file) => readFileSync(file, "utf8"));
  const wrapped = [...code.join().matchAll(/wrapMethod\(\s*[^,]+,\s*"(\w+)"/g)].map(([, name]) => name);
  expect(wrapped.length).toBeGreaterThan(10);
  expect(wrapped.filter((name) => !read("architecture").includes(`\`${name}\``))).toEqual([]);
});
