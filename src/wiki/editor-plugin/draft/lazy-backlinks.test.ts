import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { about, forAll, onceIn, pick, template } from "../../../../test/support/random.js";
import { bootTiddlyWiki } from "../../../../test/support/tiddlywiki.js";
import { indexLazily } from "./lazy-backlinks.js";

const [{ wiki }, { wiki: stock }] = [bootTiddlyWiki(), bootTiddlyWiki()];
indexLazily(wiki, "Edited");
const TITLES = ["A", "B", "C"];

const ACTIONS = {
  draft: (each, fields) => each.addTiddler({ ...fields, "draft.of": "Page" }),
  save: (each, fields) => each.addTiddler(fields),
  delete: (each, { title }) => each.deleteTiddler(title),
  rebuild: (each) => each.getIndexer("BackIndexer").rebuild(),
};

test("after any writes, backlinks and backtranscludes are those of a stock wiki", { tags: "random" }, () => {
  const answers = (each) =>
    JSON.stringify(
      TITLES.map((title) => [each.getTiddlerBacklinks(title).sort(), each.getTiddlerBacktranscludes(title).sort()]),
    );
  const title = pick(TITLES);
  const step = fc.record({
    action: pick(["draft", "draft", ...Object.keys(ACTIONS)]),
    fields: fc.record({ title, text: template`[[${title}]] {{${title}}}` }),
    asks: onceIn(4),
  });
  forAll({ runs: 200 }, [about(40, step)], (steps) => {
    // Each run starts from no tiddlers, so that a failure can be repeated from its steps alone.
    for (const each of [wiki, stock]) for (const old of TITLES) each.deleteTiddler(old);
    for (const { action, fields, asks } of steps) {
      for (const each of [wiki, stock]) ACTIONS[action](each, fields);
      if (asks) expect(answers(wiki)).toBe(answers(stock));
    }
    expect(answers(wiki)).toBe(answers(stock));
  });
});

test("a draft is not parsed until backlinks are asked for", () => {
  wiki.getTiddlerBacklinks("Target");
  const parseText = vi.spyOn(wiki, "parseText");
  for (const text of ["[[T]]", "[[Tar]]", "[[Target]]"]) wiki.addTiddler({ title: "Draft", "draft.of": "Page", text });
  expect(parseText).not.toHaveBeenCalled();
  expect([...wiki.getTiddlerBacklinks("Target")]).toEqual(["Draft"]);
  expect(parseText).toHaveBeenCalledTimes(1);
});
