import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { forAll, texts } from "../../test/support/random.js";
import { bootTiddlyWiki, corpus, wikiLinksOn } from "../../test/support/tiddlywiki.js";
import { ourVerdict, theirVerdict } from "../../test/support/verdict.js";
import { parser } from "./parser.js";

const setups = [
  { name: "default rules", $tw: bootTiddlyWiki(), ours: parser.configure({ strict: true }) },
  {
    name: "WikiWords on",
    $tw: bootTiddlyWiki([wikiLinksOn]),
    ours: parser.configure({ strict: true, rules: ["wikilink"] }),
  },
];

/** Compares a text, and then the body of each definition in it. False if TiddlyWiki read some text twice. */
function compare($tw, text, root, label, options) {
  const theirs = theirVerdict($tw, text, options);
  if (theirs.steppedBack) return false;
  const ours = ourVerdict(text, root);
  if (ours.join() !== theirs.spans.join()) expect(ours, label).toEqual(theirs.spans);

  root.getChildren("Definition").forEach((definition, index) => {
    const body = definition.getChild("DefinitionBody") ?? definition.getChild("Filter");
    const slice = (from, to) => text.slice(from - root.from, to - root.from);
    const bodyText = body ? slice(body.from, body.to) : "";
    expect(bodyText.trim(), label).toBe(theirs.bodies[index].trim());
    if (body?.name !== "DefinitionBody") return;
    const parseAsInline = !slice(definition.firstChild.to, body.from).includes("\n");
    compare($tw, bodyText, body, label, { parseAsInline });
  });
  return true;
}

describe.each(setups)("with $name, nodes start and end where TiddlyWiki's rules do", ({ $tw, ours }) => {
  const agree = (text, label) => compare($tw, text, ours.parse(text).topNode, label);

  test.each([
    ["LF", "\n"],
    ["CRLF", "\r\n"],
  ])("in every wikitext file of the package, with %s", { tags: "slow" }, (_, lineEnd) => {
    const files = corpus();
    expect(files.length).toBeGreaterThan(5000);
    const notCompared = files.filter(({ path, text }) => !agree(text.replace(/\r?\n/g, lineEnd), path));
    expect(notCompared.map(({ path }) => path)).toEqual([]);
  });

  test("in random texts", { tags: "random" }, () => {
    forAll({ runs: 10_000, skips: 0.02 }, [texts(30)], (text) => fc.pre(agree(text)));
  });
});
