// The law Pointing, with a real mouse, finger and keys. Each word is unlike the others, so it tells its source position.
import { expect } from "@playwright/test";
import fc from "fast-check";
import { DRAWN, PROSE, textsOf, wordsIn } from "../../test/support/marked-words.js";
import { EFFORT, seeded } from "../../test/support/random.js";
import { IN_PLACE, boxOf, dragBetween, markedText, nextFrames, open, protocolOf, reset } from "../support/steps.js";
import { test } from "../support/wiki.js";

test.use({ tiddlers: { [IN_PLACE]: "yes" }, viewport: { width: 1500, height: 900 } });

/** Clicks at one point, each after the last one's marks have appeared. */
async function clicks(page, { x, y }, count) {
  await page.mouse.move(x, y);
  for (let clickCount = 1; clickCount <= count; clickCount++) {
    await page.mouse.down({ clickCount });
    await page.mouse.up({ clickCount });
    await nextFrames(page);
  }
}

/** A point just inside the start of a word, or the end of its third or fourth. */
async function pointIn(page, { word }, offset) {
  const { left, right, y } = await boxOf(page, offset === 0 ? word : word.slice(0, Math.max(3, offset)));
  return { x: offset === 0 ? left + 1 : right - 1, y };
}

const lineAt = (text, pos) => ({ from: text.lastIndexOf("\n", pos) + 1, to: `${text}\n`.indexOf("\n", pos) });

/** The texts of the cells on the line at `pos`. In a grid, a cell is what a line is elsewhere. */
function cellsAt(text, pos) {
  const { from, to } = lineAt(text, pos);
  const row = text[from] === "|" ? text.slice(from, to) : "";
  return [...row.matchAll(/\|(!?)((?:\[\[.*?\]\]|[^|])+?) ?(?=\|)/g)].map(({ index, 1: sign, 2: cell }) => {
    const start = from + index + 1 + sign.length;
    return { from: start, to: start + cell.length };
  });
}

const cellAt = (text, pos) => cellsAt(text, pos).find(({ to }) => pos <= to);

/** Each does a gesture at `offset` in `word`, and gives the anchor and the head that the model expects. The cursor starts in `other`. */
const GESTURES = {
  async click({ page, point, pos }) {
    await clicks(page, point, 1);
    return [pos, pos];
  },
  async doubleClick({ page, point, word }) {
    await clicks(page, point, 2);
    return [word.from, word.to];
  },
  async tripleClick({ page, point, text, word }) {
    await clicks(page, point, 3);
    const { from, to } = lineAt(text, word.from);
    const cell = cellAt(text, word.from);
    return cell ? [cell.from, cell.to] : [from, Math.min(text.length, to + 1)];
  },
  async shiftClick({ page, point, pos, cursor }) {
    await page.keyboard.down("Shift");
    await clicks(page, point, 1);
    await page.keyboard.up("Shift");
    return [cursor, pos];
  },
  async drag({ page, point, pos, third }) {
    await dragBetween(page, point, await pointIn(page, third, 3));
    return [pos, third.from + 3];
  },
  async clickBeside({ page, text, cursor }) {
    const { y } = await boxOf(page, text.slice(cursor - 1, cursor + 3));
    const { x, width } = await page.locator(".cm-content").boundingBox();
    await clicks(page, { x: x + width - 4, y }, 1);
    const { to } = cellsAt(text, cursor).at(-1) ?? lineAt(text, cursor);
    return [to, to];
  },
};
for (const key of ["Home", "End", "Shift+Home", "Shift+End"])
  GESTURES[key] = async ({ page, text, cursor }) => {
    await page.keyboard.press(key);
    const { from, to } = cellAt(text, cursor) ?? lineAt(text, cursor);
    const head = key.endsWith("End") ? to : from + /^([*!]+ )?/.exec(text.slice(from))[0].length;
    return [key.startsWith("Shift") ? cursor : head, head];
  };

const TAPS = {
  async tap({ page, point, pos }) {
    // This takes the focus away, and keeps the taps of two runs from making a double tap.
    await page.touchscreen.tap(5, 5);
    await page.touchscreen.tap(point.x, point.y);
    return [pos, pos];
  },
};

/** Waits until CodeMirror has each line where the page has it. */
const expectTrueHeights = (view) =>
  expect
    .poll(() =>
      view.evaluate((editor) => {
        const bottom = editor.contentDOM.lastElementChild.getBoundingClientRect().bottom - editor.documentTop;
        return Math.abs(bottom - editor.lineBlockAt(editor.state.doc.length).bottom);
      }),
    )
    .toBeLessThan(2);

async function expectLaw(wiki, view, gestures, count) {
  const { page } = wiki;
  const picks = fc.tuple(fc.nat(99), fc.nat(99), fc.nat(99));
  const inputs = [textsOf([...PROSE, ...DRAWN]), picks, fc.constantFrom(0, 3, 4), fc.constantFrom(...gestures.keys())];
  const sheet = await page.evaluateHandle(() => document.head.appendChild(document.createElement("style")));
  const property = fc.asyncProperty(...inputs, fc.nat(2), async (blocks, indexes, offset, name, spacing) => {
    const text = `${blocks}\n\nqppz`;
    const words = wordsIn(text);
    const [word, other, third] = indexes.map((index) => words[index % words.length]);
    // The source of the cursor's cell may lie over the word that is to be pointed at.
    const cell = !/Home|End/.test(name) && cellAt(text, other.from);
    const cursor = (cell && /[^a-z ]/.test(text.slice(cell.from, cell.to)) ? words.at(-1) : other).from + 1;
    await reset(view, `${text.slice(0, cursor)}‸${text.slice(cursor)}`);
    await nextFrames(page);
    // The lines change their heights after they were measured.
    const rule = `.cm-line { line-height: ${20 + 8 * spacing}px !important }`;
    await sheet.evaluate((style, css) => (style.textContent = css), rule);
    await expectTrueHeights(view);
    const point = await pointIn(page, word, offset);
    const expected = await gestures.get(name)({ page, text, word, third, cursor, point, pos: word.from + offset });
    const actual = await view.evaluate(({ state }) => [state.selection.main.anchor, state.selection.main.head]);
    // A range is the shown letters in it, and may take in a whole pair's marks at either end.
    const shownBefore = (pos) => words.reduce((sum, { from }) => sum + Math.max(0, Math.min(4, pos - from)), 0);
    const measure = /^(drag|shiftClick)$/.test(name) ? shownBefore : (pos) => pos;
    expect(actual.map(measure), await markedText(view)).toEqual(expected.map(measure));
  });
  await fc.assert(property, seeded(count));
  await sheet.evaluate((style) => style.remove());
}

test("in random texts, the mouse, Home and End act on what was shown", { tag: "@random" }, async ({ wiki, page }) => {
  test.setTimeout(60_000 * EFFORT);
  // A heading gets its size after the editor has first measured it.
  const view = await open(wiki, "‸-\n\n! Shopping\n\n* milk\n* eggs");
  await expectTrueHeights(view);
  await clicks(page, await boxOf(page, "milk"), 2);
  expect(await markedText(view)).toContain("⟦milk⟧");
  await expectLaw(wiki, view, new Map(Object.entries(GESTURES)), 25);

  await wiki.add({ Name: "world", Far: `${"line\n\n".repeat(12)}last` });
  for (const [text, words, expected] of [
    ["un''believ''able", "liev", "⟦un''believ''able⟧"],
    ["|א|אבג דהו|", "דהו", "|א|אבג ⟦דהו⟧|"],
    ["caf&eacute; noir", "caf", "⟦caf&eacute;⟧ noir"],
    ['<div class="one">two one</div>', "one", '<div class="one">two ⟦one⟧</div>'],
    ['<$text text="one two"/>', "two", '<$text text="one ⟦two⟧"/>'],
    ["|!a|!b|\n|c|{{Name}}|", "world", "|!a|!b|\n|c|⟦{{Name}}⟧|"],
    ["|a|Hi {{Name}} there|", "world", "|a|Hi ⟦{{Name}}⟧ there|"],
    ["|a|Hi {{Name}} there|", "there", "|a|Hi {{Name}} ⟦there⟧|"],
    ["|{{Name}} <<now YYYY>> or {{Name}}|", "20", "|{{Name}} ⟦<<now YYYY>>⟧ or {{Name}}|"],
    ["<div>\n\nmy {{Name}} here\n\n</div>", "world", "<div>\n\nmy ⟦{{Name}}⟧ here\n\n</div>"],
    // The first click takes the editor from under the pointer.
    ["{{Far}}", "last", "⟦{{Far}}⟧"],
  ]) {
    await reset(view, `‸-\n\n${text}`);
    await nextFrames(page);
    await clicks(page, await boxOf(page, words), 2);
    expect(await markedText(view)).toBe(`-\n\n${expected}`);
    await expect(wiki.editor).toBeFocused();
  }
});

test(
  "in random texts of mixed direction, Home and End go to a row's first and last character",
  { tag: "@random" },
  async ({ wiki, page }) => {
    test.setTimeout(60_000 * EFFORT);
    const view = await open(wiki, "‸");
    const words = fc.array(fc.constantFrom("שלום", "עולם", "2024", "abc", "''def''"), { minLength: 2, maxLength: 6 });
    const head = () => view.evaluate(({ state }) => state.selection.main.head);
    const gestures = fc.constantFrom("Home", "End", "Shift+Home", "Shift+End", "click");
    const property = fc.asyncProperty(words, gestures, async (all, gesture) => {
      const line = all.join(" ");
      await reset(view, `${all[0]} ‸${all.slice(1).join(" ")}\n\n-`);
      await nextFrames(page);
      if (gesture === "click") {
        const first = page.locator(".cm-line").first();
        const { x, y, width, height } = await first.boundingBox();
        const isRightToLeft = await first.evaluate((element) => getComputedStyle(element).direction === "rtl");
        await clicks(page, { x: isRightToLeft ? x + 20 : x + width - 20, y: y + height / 2 }, 1);
      } else await page.keyboard.press(gesture);
      expect(await head()).toBe(gesture.endsWith("Home") ? 0 : line.length);
    });
    const examples = ["End", "Shift+End", "click"].map((gesture) => [["שלום", "עולם", "2024"], gesture]);
    await fc.assert(property, { ...seeded(15), examples });

    // The Latin words run over several rows of a right-to-left line.
    const wrapped = `שלום ${"word ".repeat(80)}end`;
    await reset(view, `ש‸${wrapped.slice(1)}`);
    await page.keyboard.press("End");
    const edge = await head();
    const rowOf = (pos) => view.evaluate((editor, at) => Math.round(editor.coordsForChar(at).top / 10), pos);
    expect(wrapped.slice(edge - 5, edge + 4)).toBe("word word");
    expect(await rowOf(edge - 2)).toBe(await rowOf(6));
    expect(await rowOf(edge)).toBeGreaterThan(await rowOf(6));
    await page.keyboard.press("End");
    expect(await head()).toBe(wrapped.length);
  },
);

test.describe(() => {
  test.use({ hasTouch: true });

  test("in random texts, a tap acts on what was shown", { tag: "@random" }, async ({ wiki, page }) => {
    test.setTimeout(60_000 * EFFORT);
    const view = await open(wiki, "‸");
    await expectLaw(wiki, view, new Map(Object.entries(TAPS)), 6);

    // A mouse that follows a finger closely.
    await reset(view, "‸one\n\n|two|three|");
    await nextFrames(page);
    const [first, cell] = [await boxOf(page, "one"), await boxOf(page, "three")];
    await page.touchscreen.tap(first.x, first.y);
    await clicks(page, { x: cell.right - 1, y: cell.y }, 1);
    expect(await markedText(view)).toBe("one\n\n|two|three‸|");

    await reset(view, "‸-\n\n[ext[the docs|https://example.com/a]]");
    await nextFrames(page);
    const { x, y } = await boxOf(page, "docs");
    // The times are given, so that a busy machine still makes it a double tap.
    const [protocol, now] = [await protocolOf(page), Date.now() / 1000];
    const touch = (type, index) =>
      protocol.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: index % 2 ? [] : [{ x, y }],
        timestamp: now + index * 0.06,
      });
    await Promise.all(["touchStart", "touchEnd", "touchStart", "touchEnd"].map(touch));
    await expect.poll(() => markedText(view)).toBe("-\n\n[ext[the ⟦docs⟧|https://example.com/a]]");
  });
});
