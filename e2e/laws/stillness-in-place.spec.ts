// The law Stillness in the layout "in place": the cursor's line keeps its height on screen while tall parts come and go.
import { expect } from "@playwright/test";
import fc from "fast-check";
import { EFFORT, seeded } from "../../test/support/random.js";
import { IN_PLACE, boxOf, nextFrames, open, reset } from "../support/steps.js";
import { test } from "../support/wiki.js";

const picture = (height) => `<svg xmlns="http://www.w3.org/2000/svg" width="200" height="${height}"/>`;

test.use({
  tiddlers: { [IN_PLACE]: "yes", Tall: { type: "image/svg+xml", text: picture(600) }, Long: "far\n\n".repeat(40) },
});

const PARTS = ["[img[Tall]]", "{{Long}}", '<div style="height:900px">box</div>', "* [img[Tall]]"];

/** Enough text above for the page to scroll by the height of any part. */
const LEAD = "lead\n\n".repeat(14);

const cursorY = (view) =>
  view.evaluate((editor) => {
    const { top, bottom } = editor.coordsAtPos(editor.state.selection.main.head);
    return (top + bottom) / 2;
  });

/** Waits until the pictures have loaded, and the editor has measured them. */
async function settle(page) {
  await nextFrames(page);
  await page.waitForFunction(() => [...document.querySelectorAll(".cm-tw-part img")].every((img) => img.naturalHeight));
  await nextFrames(page);
}

async function scrollBy(page, distance) {
  await page.evaluate((top) => {
    let scroller = document.querySelector(".cm-scroller");
    const scrolls = (each) => each.scrollHeight > each.clientHeight + 1 && getComputedStyle(each).overflowY === "auto";
    while (scroller && !scrolls(scroller)) scroller = scroller.parentElement;
    (scroller ?? window).scrollBy(0, top);
  }, distance);
  await settle(page);
}

/** Each starts with the cursor at the end of the part, or of the line `below` it, and gives the height at which it should end. */
const GESTURES = {
  async clickBelow({ page }) {
    const { x, y } = await boxOf(page, "below");
    await page.mouse.click(x, y);
    return y;
  },
  async down({ page, y, row }) {
    await page.keyboard.press("ArrowDown");
    return y + row;
  },
  async enter({ page, y, row }) {
    await page.keyboard.press("Enter");
    return y + row;
  },
  async type({ page, y }) {
    await page.keyboard.type(" x");
    return y;
  },
  async upAndBack({ page, view, y, row }) {
    for (const [key, rows] of [
      ["ArrowUp", -1],
      ["ArrowDown", 0],
      ["ArrowDown", 1],
      ["ArrowUp", 0],
    ]) {
      await page.keyboard.press(key);
      await settle(page);
      expect(Math.abs((await cursorY(view)) - y - rows * row), key).toBeLessThan(8);
    }
    return y;
  },
  async clickPartFromBelow({ page, y }) {
    await page.keyboard.press("ArrowDown");
    await settle(page);
    const { x } = await page.locator(".cm-tw-part").first().boundingBox();
    await page.mouse.click(x + 20, y - 40);
    return y - 40;
  },
};

test(
  "in random texts, what is clicked, moved to or typed keeps its height beside a tall part",
  { tag: "@random" },
  async ({ wiki, page }) => {
    test.setTimeout(60_000 * EFFORT);
    const view = await open(wiki, "‸");
    const row = await view.evaluate((editor) => editor.defaultLineHeight);
    const inputs = fc.record({
      part: fc.constantFrom(...PARTS),
      tail: fc.constantFrom(0, 3, 40),
      depth: fc.integer({ min: 150, max: 250 }),
      name: fc.constantFrom(...Object.keys(GESTURES)),
    });
    const property = fc.asyncProperty(inputs, async ({ part, tail, depth, name }) => {
      await reset(view, `${LEAD}${part}‸\n\nbelow${"\n\ntail".repeat(tail)}`);
      await view.evaluate((editor) => editor.dispatch({ scrollIntoView: true }));
      await settle(page);
      const top = await view
        .evaluate(({ scrollDOM }) => scrollDOM.getBoundingClientRect().top)
        .then((y) => Math.max(y, 100));
      await scrollBy(page, (await cursorY(view)) - top - depth);
      const expected = await GESTURES[name]({ page, view, row, y: await cursorY(view) });
      await settle(page);
      expect(Math.abs((await cursorY(view)) - expected)).toBeLessThan(8);
    });
    await fc.assert(property, seeded(6));

    // A short text has nothing below it to scroll into view, and its picture grows after it is drawn.
    await reset(view, "[img[Tall]]‸\n\nbelow");
    await scrollBy(page, -5000);
    const y = await GESTURES.clickBelow({ page });
    await settle(page);
    expect(Math.abs((await cursorY(view)) - y)).toBeLessThan(3);
    await wiki.add([{ title: "Tall", type: "image/svg+xml", text: picture(700) }]);
    await expect(page.locator(".cm-tw-part img")).toHaveJSProperty("naturalHeight", 700);
    await expect.poll(async () => Math.abs((await cursorY(view)) - y)).toBeLessThan(3);

    // The editor can scroll by itself, and in the full window the draft does.
    await wiki.add({ "$:/config/TextEditor/EditorHeight/Mode": "fixed" });
    await expect.poll(async () => (await page.locator(".cm-scroller").boundingBox()).height).toBeLessThan(450);
    await fc.assert(property, seeded(3));
    await wiki.add({ "$:/config/TextEditor/EditorHeight/Mode": "auto" });
    await wiki.press("Control+Shift+X");
    await fc.assert(property, seeded(3));
  },
);
