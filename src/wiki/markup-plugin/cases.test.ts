import { describe, expect, test } from "vitest";
import custom from "../../../test/fixtures/custom.json";
import additions from "../../../test/fixtures/custom-additions.json";
import extended from "../../../test/fixtures/extended.json";
import { WIKITEXT, bootWithMarkup } from "../../../test/support/tiddlywiki.js";

const { wiki } = bootWithMarkup();

describe.each([
  ["extended", extended],
  ["custom", [...custom, ...additions]],
])("%s", (rule, cases) => {
  test.each(cases)("$name", ({ text, html, tiddlers = {} }) => {
    for (const [title, fields] of Object.entries(tiddlers)) wiki.addTiddler({ title, ...fields });
    const rendered = wiki.renderText("text/html", WIKITEXT, `\\rules use ${rule}\n${text}`);
    for (const title of Object.keys(tiddlers)) wiki.deleteTiddler(title);
    expect(rendered).toBe(html);
  });
});
