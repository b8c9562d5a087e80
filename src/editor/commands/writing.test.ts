// @vitest-environment jsdom
// Keys give the document that was meant.
import { describe, expect, test } from "vitest";
import { perform, viewOf } from "../../../test/support/editing.js";
import { comparable } from "../../../test/support/gestures.js";
import { HEAD, documents } from "../../../test/support/model-writer.js";
import { forAll } from "../../../test/support/random.js";
import { WIKITEXT, bootWithMarkup } from "../../../test/support/tiddlywiki.js";

const { wiki } = bootWithMarkup([], ["tiddlywiki/katex"]);

describe.each(["standard", "extended"])("in %s wikitext", (markup) => {
  const config = { rules: [markup, "latex-parser"], warnings: false, completion: false };
  const render = (text) => comparable(wiki.renderText("text/html", WIKITEXT, `\\rules use ${markup}\n${text}`));

  test("random texts that are typed key by key render as they were meant", { tags: "random" }, () => {
    forAll({ runs: 40 }, [documents(markup)], ({ text, keys }) => {
      const view = viewOf(`${HEAD}‸`, config);
      for (const key of keys) perform(view, key);
      const typed = view.state.doc.toString();
      view.destroy();
      if (render(typed) !== render(HEAD + text)) expect(typed).toBe(HEAD + text);
      expect(typed, "an empty line keeps no white space").not.toMatch(/^[ \t]+\n/m);
    });
  });
});
