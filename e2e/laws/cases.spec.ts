// The cases of the laws, with real keys, mouse, clipboard and input method. `CASES` is a pattern that picks some by name.
import { lawRuns } from "../../test/support/gestures.js";
import { expectRuns } from "../support/steps.js";
import { test } from "../support/wiki.js";

test.use({
  wikiOptions: {
    plugins: ["tiddlywiki/katex", "tiddlywiki/markdown"],
    tiddlers: [{ title: "Harbour", tags: "Place" }],
  },
  permissions: ["clipboard-read", "clipboard-write"],
});

const wanted = new RegExp(process.env.CASES ?? "");

for (const rules of ["standard", "extended"]) {
  test(`every case of the laws has its result in ${rules} wikitext`, async ({ wiki }) => {
    test.slow();
    await expectRuns(
      wiki,
      lawRuns.filter(({ markup, name }) => markup === rules && wanted.test(name)),
    );
  });
}
