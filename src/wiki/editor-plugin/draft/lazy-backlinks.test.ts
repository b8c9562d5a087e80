import { expect, test, vi } from "vitest";
import { Random } from "../../../../test/support/random.js";
import { bootTiddlyWiki } from "../../../../test/support/tiddlywiki.js";
import { indexLazily } from "./lazy-backlinks.js";

const [{ wiki }, { wiki: stock }] = [bootTiddlyWiki(), bootTiddlyWiki()];
indexLazily(wiki, "Edited");
const TITLES = ["A", "B", "C"];

test("after any writes, backlinks and backtranscludes are those of a stock wiki", () => {
  const random = new Random(1);
  const answers = (each) =>
    TITLES.map((title) => [each.getTiddlerBacklinks(title).sort(), each.getTiddlerBacktranscludes(title).sort()]);
  for (let step = 0; step < 2000; step++) {
    const title = random.pick(TITLES);
    const text = `[[${random.pick(TITLES)}]] {{${random.pick(TITLES)}}}`;
    const draft = { title, text, "draft.of": "Page" };
    const write = (each) => each.addTiddler(draft);
    const action = random.pick([
      ...[write, write, write],
      (each) => each.addTiddler({ title, text }),
      (each) => each.deleteTiddler(title),
      (each) => each.getIndexer("BackIndexer").rebuild(),
    ]);
    [wiki, stock].forEach(action);
    if (random.below(4) === 0) expect(JSON.stringify(answers(wiki))).toBe(JSON.stringify(answers(stock)));
  }
});

test("a draft is not parsed until backlinks are asked for", () => {
  wiki.getTiddlerBacklinks("Target");
  const parseText = vi.spyOn(wiki, "parseText");
  for (const text of ["[[T]]", "[[Tar]]", "[[Target]]"]) wiki.addTiddler({ title: "Draft", "draft.of": "Page", text });
  expect(parseText).not.toHaveBeenCalled();
  expect([...wiki.getTiddlerBacklinks("Target")]).toEqual(["Draft"]);
  expect(parseText).toHaveBeenCalledTimes(1);
});
