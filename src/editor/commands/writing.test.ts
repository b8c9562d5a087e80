// @vitest-environment jsdom
// Keys give the document that was meant.
import { describe, expect, test } from "vitest";
import { perform, viewOf } from "../../../test/support/editing.js";
import { comparable } from "../../../test/support/gestures.js";
import { HEAD, ModelWriter } from "../../../test/support/model-writer.js";
import { EFFORT, Random } from "../../../test/support/random.js";
import { WIKITEXT, bootWithMarkup } from "../../../test/support/tiddlywiki.js";

const { wiki } = bootWithMarkup([], ["tiddlywiki/katex"]);

describe.each(["standard", "extended"])("in %s wikitext", (markup) => {
  const config = { rules: [markup, "latex-parser"], warnings: false, completion: false };
  const render = (text) => comparable(wiki.renderText("text/html", WIKITEXT, `\\rules use ${markup}\n${text}`));
  const modelOf = (random) => new ModelWriter(random, markup === "extended").document();

  test("random texts that are typed key by key render as they were meant", { tags: "random" }, () => {
    for (let seed = 0; seed < 40 * EFFORT; seed++) {
      const { text, keys } = modelOf(new Random(seed));
      const view = viewOf(`${HEAD}‸`, config);
      for (const key of keys) perform(view, key);
      const typed = view.state.doc.toString();
      view.destroy();
      if (render(typed) !== render(HEAD + text)) expect(typed, `seed ${seed}`).toBe(HEAD + text);
      expect(typed, "an empty line keeps no white space").not.toMatch(/^[ \t]+\n/m);
    }
  });
});
