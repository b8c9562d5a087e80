import fc from "fast-check";
import { expect, test } from "vitest";
import { lezerReading, pluginReading } from "../../../test/support/agreement.js";
import { customFragments, customPragmas, extendedFragments, forAll, texts } from "../../../test/support/random.js";
import { bootWithMarkup, corpus } from "../../../test/support/tiddlywiki.js";
import { extendedRules } from "../../markup/rule-names.js";
import { parser } from "../../syntax/parser.js";
import { markupIndexOf } from "../core/types.js";

const $tw = bootWithMarkup([
  { title: "Globals", tags: "$:/tags/Pragma", text: "\\custom tick=g _mode=block _endString=auto" },
]);
const definitions = markupIndexOf($tw.wiki);

/** Compares the two readings. False if TiddlyWiki read some of the text twice, which leaves nothing to compare. */
function compare(text, rules) {
  const theirs = pluginReading($tw, text, rules.join(" "));
  if (!theirs) return false;
  const ours = lezerReading(text, parser.configure({ rules, definitions, strict: true }).parse(text));
  expect(ours.join("\n"), JSON.stringify(text)).toBe(theirs.join("\n"));
  return true;
}

const someRules = fc
  .tuple(...extendedRules.map(() => fc.boolean()))
  .map((isOn) => ["listclass", ...extendedRules.filter((_, index) => isOn[index])]);

test.each([
  ["the extended rules", "", extendedFragments, fc.constant(["extended"])],
  ["some of the extended rules", "", extendedFragments, someRules],
  ["Custom Markup", customPragmas, customFragments, fc.constant(["custom", "listclass"])],
  ["all rules", customPragmas, [...customFragments, ...extendedFragments], fc.constant(["extended", "custom"])],
])("the two parsers agree on random texts with %s", { tags: "random" }, (_, head, extra, anyRules) => {
  forAll({ runs: 1500, skips: 0.05 }, [texts(30, extra), anyRules], (body, rules) =>
    fc.pre(compare(head + body, rules)),
  );
});

test("the two parsers agree on the documentation, read with all rules", { tags: "slow" }, () => {
  const pages = corpus().filter(({ path }) => path.startsWith("editions/tw5.com/"));
  const compared = pages.filter(({ text }) => compare(text, ["extended", "custom"]));
  expect(compared.length).toBeGreaterThan(Math.max(1500, 0.99 * pages.length));
});
