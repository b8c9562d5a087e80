import { Tree, TreeFragment } from "@lezer/common";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { documentation, repeatTo } from "../../test/support/long-texts.js";
import {
  about,
  applyEdit,
  below,
  changeIn,
  customFragments,
  customPragmas,
  edits,
  extendedFragments,
  forAll,
  joined,
  pick,
  share,
  texts,
  weighted,
} from "../../test/support/random.js";
import { listNodes } from "../../test/support/verdict.js";
import { parser } from "./parser.js";

function mapFragments(fragments, { from, to, insert }, minGap) {
  return TreeFragment.applyChanges(
    fragments,
    [{ fromA: from, toA: to, fromB: from, toB: from + insert.length }],
    minGap,
  );
}

/** Edits, each with what follows it. As in an editor, several may pass between parses, and a parse may stop early. */
const sessions = (length, extra) =>
  about(
    length,
    fc.record({
      edit: edits(extra),
      minGap: pick([0, 128]),
      then: weighted([24, fc.constant("whole")], [10, fc.constant("none")], [6, pick(["part", "part, whole"])]),
      stop: share,
    }),
  );

/** Makes the edits of a session, and compares each incremental tree with a fresh one. */
function checkEdits(config, text, session) {
  const wikitext = parser.configure(config);
  const strict = wikitext.configure({ strict: true });
  let fragments = TreeFragment.addTree(strict.parse(text));
  for (const [index, { edit, minGap, then, stop }] of session.entries()) {
    const change = changeIn(text, edit);
    text = applyEdit(text, change);
    fragments = mapFragments(fragments, change, minGap);
    if (then.startsWith("part")) {
      const partial = wikitext.startParse(text, fragments);
      partial.stopAt(below(text.length, stop));
      let tree;
      while (!(tree = partial.advance()));
      fragments = TreeFragment.addTree(tree, fragments, true);
    }
    if (!then.endsWith("whole") && index < session.length - 1) continue;
    const tree = strict.parse(text, fragments);
    const [ours, fresh] = [listNodes(tree), listNodes(strict.parse(text))];
    if (ours.join() !== fresh.join()) expect(ours, JSON.stringify(text)).toEqual(fresh);
    expect(tree.length).toBe(text.length);
    fragments = TreeFragment.addTree(tree);
  }
}

describe("after random edits the incremental tree equals a fresh one", { tags: "random" }, () => {
  const bufferLength = pick([2, 8, 32]);

  test("in random texts, with small buffers so that most nodes can be reused", () => {
    const configs = fc.record({ bufferLength, rules: pick([[], ["wikilink"]]) });
    forAll({ runs: 500 }, [configs, joined(about(8, texts(30)), "\n\n"), sessions(16)], checkEdits);
  });

  test.each([
    ["the extended rules", "", extendedFragments],
    ["Custom Markup too", customPragmas, [...extendedFragments, ...customFragments]],
  ])("in random texts with %s", (_, head, extra) => {
    const inputs = [bufferLength, about(8, texts(30, extra)), pick(["\n\n", "\n\n\t"]), sessions(16, extra)];
    forAll({ runs: 150 }, inputs, (length, parts, gap, session) =>
      checkEdits({ bufferLength: length, rules: ["extended"] }, head + parts.join(gap), session),
    );
  });

  test("in documentation", () => {
    const pages = documentation(1_000_000);
    const stretches = fc.nat(pages.length - 1).map((start) => pages.slice(start, start + 12_000));
    forAll({ runs: 60 }, [fc.record({ bufferLength: pick([64, 1024]) }), stretches, sessions(27)], checkEdits);
  });
});

test.each([
  ["<!--", "-->"],
  ["{{{a", "}}}"],
  ["{{a", "}}"],
  ["<<a", ">>"],
  ["<a", ">"],
  ['<a b="', '">'],
  ["[ext[a", "]]"],
  ["[img[a", "]]"],
  ["(((a", ")))"],
  ["<%if a", "%>"],
  ["\\define a()\n", "\n\\end\n"],
])("a distant closer changes the meaning of %j as it comes and goes", (opener, closer) => {
  const open = `${opener} ${repeatTo(20_000, "some words\n\n")}`;
  const at = open.length - 5000;
  const closed = applyEdit(open, { from: at, to: at, insert: closer });
  const reparse = (tree, text, edit) => parser.parse(text, mapFragments(TreeFragment.addTree(tree), edit));

  // An unrelated edit first, so that the knowledge has to be handed on.
  const unrelated = { from: 9000, to: 9001, insert: open[9000] };
  const first = reparse(parser.parse(open), open, unrelated);
  const second = reparse(first, closed, { from: at, to: at, insert: closer });
  const third = reparse(second, open, { from: at, to: at + closer.length, insert: "" });
  expect(listNodes(second)).toEqual(listNodes(parser.parse(closed)));
  expect(second.topNode.firstChild.to).toBeGreaterThan(at);
  expect(listNodes(third)).toEqual(listNodes(first));
});

describe("a keystroke in 1 MB reuses nearly all of the tree, and reads little of the text", { tags: "slow" }, () => {
  const SIZE = 1_000_000;
  const prose = repeatTo(SIZE, "Some ''bold'' words and a [[link]].\n\n");

  function sharedLength(tree, oldParts) {
    if (oldParts.has(tree)) return tree.length;
    return tree instanceof Tree ? tree.children.reduce((sum, child) => sum + sharedLength(child, oldParts), 0) : 0;
  }

  function collectParts(tree, parts = new Set()) {
    parts.add(tree);
    if (tree instanceof Tree) for (const child of tree.children) collectParts(child, parts);
    return parts;
  }

  test.each([
    ["documentation", () => documentation(SIZE)],
    ["one list", repeatTo(SIZE, "* an item with ''some'' words\n** and a [[link]]\n")],
    ["one table", repeatTo(SIZE, "|some words |and a [[link]] |\n")],
    ["one paragraph", repeatTo(SIZE, "Some ''bold'' words and a [[link]].\n")],
    ["one div", () => `<div>\n\n${documentation(SIZE)}</div>`],
    ["one quote", `<<<\n${prose}<<<`],
    ["definitions", repeatTo(SIZE, "\\procedure p(a)\nsome ''bold'' words\n\\end\n")],
    ["text below \\rules", `\\rules except dash\n${prose}`],
    [
      "an outline of indented items",
      `\\rules use extended\n- top\n${repeatTo(SIZE, "\t- some words\n\t\tand more\n")}`,
    ],
    ["one indent", `\\rules use extended\n${repeatTo(SIZE, "\tSome words.\n\n")}`],
    ["text below custom definitions", `${customPragmas}\u00b4box\n${prose}`],
    ["text below an unclosed comment", `<!-- \n\n${prose}`],
    ["text below an unclosed filter", `{{{ \n\n${prose}`],
    ["text below an unclosed call", `<<a \n\n${prose}`],
    ["text with many unclosed calls", repeatTo(SIZE, `<<a ${prose.slice(0, 3600)}`)],
    ["a line of unclosed calls after the key", `${prose.slice(0, SIZE / 2)} a words ${repeatTo(SIZE / 2, "<<a ")}`],
    ["text below an unclosed tag", `<a \n\n${prose}`],
  ])("%s", (_, given) => {
    // The corpus is read only if this suite is run.
    const text = typeof given === "string" ? given : given();
    const before = parser.parse(text);
    const at = text.indexOf(" words", SIZE / 2) + 2;
    const edit = { from: at, to: at, insert: "x" };
    const edited = applyEdit(text, edit);
    let charsRead = 0;
    const input = {
      length: edited.length,
      lineChunks: false,
      chunk: (from) => edited.slice(from, from + 64),
      read(from, to) {
        charsRead += to - from;
        return edited.slice(from, to);
      },
    };
    const after = parser.parse(input, mapFragments(TreeFragment.addTree(before), edit));
    expect(sharedLength(after, collectParts(before)) / text.length).toBeGreaterThan(0.98);
    expect(charsRead / text.length).toBeLessThan(0.05);
  });
});
