import { expect } from "@playwright/test";
import { nextFrames, open, reset } from "../support/steps.js";
import { test } from "../support/wiki.js";

const rows = (count, make, separator) =>
  Array.from({ length: count }, (_, n) => make(n) + (n === Math.floor(count * 0.8) ? " HERE‸" : "")).join(separator);

/** The height of the word in the pane, or null if it is out of sight. */
function heightOfWord(output) {
  const walker = document.createTreeWalker(output, NodeFilter.SHOW_TEXT);
  while (walker.nextNode() && !walker.currentNode.data.includes("HERE"));
  const range = document.createRange();
  const end = walker.currentNode.data.indexOf("HERE") + 4;
  range.setStart(walker.currentNode, end - 1);
  range.setEnd(walker.currentNode, end);
  const { x, y } = range.getBoundingClientRect();
  return output.contains(document.elementFromPoint(x + 2, y + 6)) ? Math.round(y) : null;
}

test("a typed word stays still in the pane while its bold is unclosed, and in sight in a wide table", async ({
  wiki,
  page,
}) => {
  const view = await open(wiki, "‸", { markup: "standard" });
  const texts = [
    rows(60, (n) => `words${n}`, "\n\n"),
    rows(80, (n) => `* item${n}`, "\n"),
    `<div>\n\n${rows(60, (n) => `words${n}`, "\n\n")}\n\n</div>`,
  ];
  for (const text of texts) {
    await reset(view, text);
    await wiki.type(" a");
    await expect(wiki.output).toContainText("HERE a");
    await expect.poll(() => wiki.output.evaluate(heightOfWord)).not.toBeNull();
    await nextFrames(page);
    const height = await wiki.output.evaluate(heightOfWord);
    for (const [keys, shown] of [
      [" ''b", "HERE a b"],
      ["'' c", "HERE a b c"],
    ]) {
      await wiki.type(keys);
      await expect(wiki.output).toContainText(shown);
      await nextFrames(page);
      expect(
        Math.abs(((await wiki.output.evaluate(heightOfWord)) ?? Infinity) - height),
        text.slice(0, 9),
      ).toBeLessThan(3);
    }
  }

  await reset(view, `|${rows(16, (n) => `columnhead${n}`, "|")}|`);
  await wiki.type("!");
  await expect(wiki.output).toContainText("HERE!");
  await expect.poll(() => wiki.output.evaluate(heightOfWord)).not.toBeNull();
});
