import { readFileSync } from "node:fs";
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
