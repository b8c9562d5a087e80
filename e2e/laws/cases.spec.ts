// The cases of the laws and of tables, with real keys, mouse, clipboard and input method. `CASES` is a pattern that picks some by name.
import { lawRuns, tableRuns } from "../../test/support/gestures.js";
import { expectRuns } from "../support/steps.js";
import { WITH_PLUGINS, test } from "../support/wiki.js";

test.use({ wikiOptions: WITH_PLUGINS, tiddlers: { Harbour: { tags: "Place" } } });

const wanted = new RegExp(process.env.CASES ?? "");

for (const [subject, all] of Object.entries({ "the laws": lawRuns, tables: tableRuns })) {
  for (const rules of ["standard", "extended"]) {
    const runs = all.filter(({ markup, name }) => markup === rules && wanted.test(name));
    test(`every case of ${subject} has its result in ${rules} wikitext`, { tag: "@slow" }, async ({ wiki }) => {
      test.slow();
      test.skip(!!process.env.CASES && runs.length === 0);
      await expectRuns(wiki, runs);
    });
  }
}
