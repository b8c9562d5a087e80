import { expect, test } from "vitest";
import { lezerReading, pluginReading } from "../../../test/support/agreement.js";
import { EFFORT, Random, customFragments, customPragmas, extendedFragments } from "../../../test/support/random.js";
import { shrink } from "../../../test/support/shrink.js";
import { bootWithMarkup, corpus } from "../../../test/support/tiddlywiki.js";
import { extendedRules } from "../../markup/rule-names.js";
import { parser } from "../../syntax/parser.js";
import { markupIndexOf } from "../core/types.js";

const $tw = bootWithMarkup([
  { title: "Globals", tags: "$:/tags/Pragma", text: "\\custom tick=g _mode=block _endString=auto" },
]);
const definitions = markupIndexOf($tw.wiki);

/** Both readings, or null if there is nothing to compare. */
function readings(text, rules) {
  const theirs = pluginReading($tw, text, rules.join(" "));
  return theirs && [lezerReading(text, parser.configure({ rules, definitions, strict: true }).parse(text)), theirs];
}

function check(head, body, rules) {
  const differs = (text) => {
    const both = readings(head + text, rules);
    return both !== null && both[0].join() !== both[1].join();
  };
  if (!differs(body)) return;
  const small = shrink(body, differs);
  const [ours, theirs] = readings(head + small, rules);
  expect(ours, `${JSON.stringify(small)} with ${rules}, from ${head.length}`).toEqual(theirs);
}

test.each([
  ["the extended rules", "", extendedFragments, () => ["extended"]],
  [
    "some of the extended rules",
    "",
    extendedFragments,
    (random) => ["listclass", ...extendedRules.filter(() => random.below(2))],
  ],
  ["Custom Markup", customPragmas, customFragments, () => ["custom", "listclass"]],
  ["all rules", customPragmas, [...customFragments, ...extendedFragments], () => ["extended", "custom"]],
])("the two parsers agree on random texts with %s", { tags: "random" }, (_, head, fragments, chooseRules) => {
  for (let seed = 0; seed < 1500 * EFFORT; seed++) {
    const random = new Random(seed, fragments);
    check(head, random.text(30), chooseRules(random));
  }
});

test("the two parsers agree on the documentation, read with all rules", { tags: "slow" }, () => {
  const pages = corpus().filter(({ path }) => path.startsWith("editions/tw5.com/"));
  expect(pages.length).toBeGreaterThan(1500);
  for (const { text } of pages) check("", text, ["extended", "custom"]);
});
