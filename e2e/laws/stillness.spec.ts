// Stillness: what was clicked or typed stays at its height on screen, and in sight, in the text and in the pane.
// The model is its height before and after. Each `w…` word occurs once, so the test finds it without the product's help.
import { expect } from "@playwright/test";
import fc from "fast-check";
import { EFFORT, seeded } from "../../test/support/random.js";
import { open } from "../support/steps.js";
import { DRAFT, test } from "../support/wiki.js";

const times = (count, make, separator = "\n") => Array.from({ length: count }, (_, n) => make(n)).join(separator);
const filler = (count) => "a boat and a net ".repeat(count);

/** Each takes a maker of words and a size. */
const BLOCKS = {
  paragraph: (word, size) => times(size, (n) => `${filler(n % 4)}''${word()}'' [[a|a boat]]`, " "),
  lines: (word, size) => times(size, () => word()),
  heading: (word) => `!! ${word()}`,
  fence: (word, size) => `\`\`\`\n${times(size, (n) => `${filler(n < 4 ? 12 : 0)}${word()}`)}\n\`\`\``,
  list: (word, size) => times(size, (n) => `${n % 3 ? "**" : "*"} ${filler(n % 5)}${word()}`),
  table: (word, size) => `${times(size, (n) => `|${filler(n % 3)}|${word()} |`)}\n|${word()} |c`,
  quote: (word, size) => `<<<\n${times(size, (n) => `${filler(n % 3)}${word()}`, "\n\n")}\n<<< ${word()}`,
  div: (word, size) => `<div title="${filler(size)}">${word()} ${times(size, () => `<br>${word()}`)}</div>`,
  condition: (word, size) =>
    `<%if [[a]] %>\n\n${times(size, word, "\n\n")}\n\n<%else%>\n\n${filler(size)}\n\n<%endif%>`,
  picture: (word) => `[img[Picture]]\n\n${word()}`,
  "picture in a paragraph": (word) => `${word()}\n[img[Picture]]\n${word()}`,
  transclusion: (word) => `${word()} {{Long}} ${word()}`,
  comment: (word, size) => `<!--\n${times(size, () => filler(1))}\n-->\n\n${word()}`,
};

const picture = (height) => ({
  title: "Picture",
  type: "image/svg+xml",
  text: `<svg xmlns="http://www.w3.org/2000/svg" width="200" height="${height}"><rect width="200" height="${height}"/></svg>`,
});

const share = fc.integer({ min: 0, max: 100 }).map((percent) => percent / 100);
const visits = fc.record({
  word: share,
  /** Where in the half the word is when it is clicked. */
  height: share,
  half: fc.constantFrom("text", "text", "pane"),
  then: fc.constantFrom("picture", "full window", "layouts", "scroll the pane", "write on"),
  pictureHeight: fc.integer({ min: 20, max: 1500 }),
});
const sessions = fc.record({
  mode: fc.constantFrom("auto", "fixed"),
  blocks: fc.array(fc.tuple(fc.constantFrom(...Object.keys(BLOCKS)), fc.integer({ min: 1, max: 80 })), {
    minLength: 2,
    maxLength: 6,
  }),
  visits: fc.array(visits, { minLength: 2, maxLength: 3 }),
});

/** Runs in the page. It gives the means to find a word in either half, and to scroll as a wheel does. */
function probeOf(view) {
  const paneOf = () => document.querySelector(".cm-tw-preview-scroller");
  const rectIn = (half, word) => {
    const pattern = new RegExp(`${word}(?!\\d)`);
    if (half === "text") return view.coordsAtPos(view.state.doc.toString().search(pattern) + 1);
    const walker = paneOf() && document.createTreeWalker(paneOf(), NodeFilter.SHOW_TEXT);
    while (walker?.nextNode()) {
      const index = walker.currentNode.data.search(pattern);
      if (index < 0) continue;
      const range = document.createRange();
      range.setStart(walker.currentNode, index + 1);
      return (range.collapse(true), range.getBoundingClientRect());
    }
  };
  const scrollersOf = (half) => {
    const frame = document.querySelector(".tc-tiddler-edit-frame[data-holds-full-window]");
    return half === "pane" ? [paneOf()] : [view.scrollDOM, frame ?? document.scrollingElement];
  };
  const look = (half, word) => {
    const rect = rectIn(half, word);
    if (!rect) return null;
    const holder = half === "pane" ? paneOf() : view.scrollDOM;
    const hits = (y) => holder.contains(document.elementFromPoint(rect.left, y));
    const hasRoom = (way) =>
      scrollersOf(half).some((each) => way(each.scrollTop, each.scrollHeight - each.clientHeight) > 1);
    const box = holder.getBoundingClientRect();
    const bar = document.querySelector(".tc-editor-toolbar").getBoundingClientRect().bottom;
    const status = half === "text" && view.dom.querySelector(".cm-panels-bottom").getBoundingClientRect();
    const [top, bottom] = [Math.max(box.top, bar), Math.min(box.bottom, innerHeight, status.top ?? Infinity)];
    return {
      x: rect.left,
      y: rect.top,
      isInSight: hits(rect.top + 3) && hits(rect.bottom - 3),
      top,
      bottom,
      end: box.bottom,
      canRise: hasRoom((at, most) => most - at),
      canSink: hasRoom((at) => at),
    };
  };
  const frame = () => new Promise(requestAnimationFrame);
  /** What both halves show of a word, once that has stood still for longer than the pane waits after a key. */
  async function settled(word) {
    for (let last, since, frames; ; await frame()) {
      const now = { text: look("text", word), pane: look("pane", word) };
      const isLoading = [...document.images].some(({ complete }) => !complete);
      if (isLoading || JSON.stringify(now) !== last) [last, since, frames] = [JSON.stringify(now), Date.now(), 0];
      else if (++frames >= 4 && Date.now() - since > 50) return now;
    }
  }
  async function scrollTo(half, word, height) {
    dispatchEvent(new WheelEvent("wheel"));
    for (let tries = 0; tries < 5; tries++) {
      for (const scroller of scrollersOf(half)) {
        const pos = view.state.doc.toString().search(`${word}(?!\\d)`);
        const seen = look(half, word) ?? { y: view.documentTop + view.lineBlockAt(pos).top, top: 100, bottom: 600 };
        scroller.scrollTop += seen.y - (seen.top + 10 + height * (seen.bottom - seen.top - 40));
      }
      await frame();
    }
    return settled(word);
  }
  return { settled, scrollTo };
}

/** The heights that a row can have inside a half. */
const within = (y, { top, bottom }, margin = 0) => y >= top + margin && y + 20 <= bottom - margin;

/**
 * A word must be in sight. It may have left a height that it had in sight only for want of room there, or of more to scroll.
 * Tells whether it has kept such a height.
 */
function expectStill(what, before, after, margin = 0) {
  expect(after?.isInSight, `${what} is in sight: ${JSON.stringify([before, after])}`).toBe(true);
  const moved = before?.isInSight ? after.y - before.y : 0;
  const couldStay = within(before?.y, after, margin) && (moved > 0 ? after.canRise : after.canSink);
  expect(couldStay ? Math.abs(moved) : 0, `${what} has moved: ${JSON.stringify([before, after])}`).toBeLessThan(3);
  return !!before?.isInSight && Math.abs(moved) < 3;
}

test(
  "random edits, clicks, late pictures and changes of layout leave the cursor's word where it is",
  { tag: "@random" },
  async ({ wiki, page }) => {
    test.setTimeout(90_000 * EFFORT);
    await wiki.add({ Long: times(40, () => filler(1), "<br>") });

    let written = 0;
    /** For each check, whether it compared two heights and was not excused. */
    const checks = [];

    async function visit(probe, word, { height, half, then, pictureHeight }) {
      let seen = await probe.evaluate((each, args) => each.scrollTo(...args), [half, word, height]);
      /** `margin` is the room that the text keeps between the cursor and its edges as one types. */
      async function step(name, act, { margin = 0, halves = ["text", "pane"], mayMove } = {}) {
        const before = seen;
        await act();
        await expect(async () => {
          seen = await probe.evaluate((each, wanted) => each.settled(wanted), word);
          checks.push(
            ...halves.map((each) =>
              expectStill(
                `${word} in the ${each}, after ${name},`,
                each === mayMove ? null : before[each],
                seen[each],
                each === "text" ? margin : 0,
              ),
            ),
          );
        }).toPass({ timeout: 3000, intervals: [50] });
        if (seen.pane) expect(seen.pane.end, "the pane's lower end").toBeLessThanOrEqual(page.viewportSize().height);
      }

      await step("a click", () => page.mouse.click(seen[half].x, seen[half].y + 8), {
        mayMove: half === "pane" && "text",
      });
      // A click in the pane goes to the start of its row.
      if (half === "pane") {
        seen = await probe.evaluate((each, args) => each.scrollTo(...args), ["text", word, 0.5]);
        await step("a second click", () => page.mouse.click(seen.text.x, seen.text.y + 8));
      }
      // One digit for another, so that no row wraps anew.
      const key = word[1] === "1" ? "2" : "1";
      const type = async () => (await wiki.press("Delete", key, "ArrowLeft"), (word = `w${key}${word.slice(2)}`));
      await step("typing", type, { margin: 90 });

      if (then === "picture") await step("a late picture", () => wiki.add([picture(pictureHeight)]));
      if (then === "full window") await step("the full window's key", () => wiki.press("Control+Shift+X"));
      if (then === "layouts") {
        // What one layout had no room for, the next makes up. So each is compared with the start.
        const start = { text: seen.text };
        for (const layout of ["in place", "to the source", "side by side"]) {
          seen = start;
          const halves = layout === "side by side" ? ["text", "pane"] : ["text"];
          await step(`going ${layout}`, () => wiki.press("Control+Shift+E"), { halves });
        }
      }
      if (then === "scroll the pane") {
        seen = await probe.evaluate((each, args) => each.scrollTo(...args), ["pane", word, height * 6 - 3]);
        await step("typing after a scroll", async () => wiki.press("ArrowRight", "ArrowLeft"), { margin: 90 });
      }
      if (then === "write on") {
        await wiki.press(...Array(word.length - 1).fill("ArrowRight"));
        // The new word has no height from before, so it only has to be in sight.
        [word, seen] = [`w1${++written + 5000}`, {}];
        await step("writing on", () => page.keyboard.insertText(` ${filler(Math.round(height * 80))}${word}`));
      }
      return word;
    }

    await fc.assert(
      fc.asyncProperty(sessions, async ({ mode, blocks, visits }) => {
        const words = [];
        const word = () => words[words.push(`w1${1000 + words.length}`) - 1];
        const text = blocks.map(([kind, size]) => BLOCKS[kind](word, size)).join("\n\n");
        await wiki.add([picture(900), { title: "$:/config/TextEditor/EditorHeight/Mode", text: mode }]);
        await wiki.add({ "$:/config/tiddlymirror/in-place": "no", "$:/state/showeditpreview": "yes" });
        const probe = await (await open(wiki, `‸${text}`)).evaluateHandle(probeOf);
        try {
          for (const each of visits) {
            const index = Math.round(each.word * (words.length - 1));
            words[index] = await visit(probe, words[index], each);
          }
        } finally {
          await wiki.send({ type: "tm-cancel-tiddler", param: DRAFT });
          await expect(wiki.editor).toHaveCount(0);
        }
      }),
      { ...seeded(3), endOnFailure: true },
    );
    expect(checks.filter(Boolean).length).toBeGreaterThan(checks.length / 3);
  },
);
