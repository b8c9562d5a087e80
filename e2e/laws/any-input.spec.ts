// Any input: a composition, a tap, a touch button and Vim give what the keyboard gives. The model is the same gesture by keys.
import { expect } from "@playwright/test";
import fc from "fast-check";
import { builtPlugins } from "../../scripts/tiddlywiki.mjs";
import { EFFORT, seeded } from "../../test/support/random.js";
import { IN_PLACE, boxOf, markedText, nextFrames, open, perform, reset } from "../support/steps.js";
import { ANDROID, test } from "../support/wiki.js";

test.setTimeout(60_000 * Math.max(1, EFFORT));

/** Each has its cursor at the end of a line with text, where Vim's `o` is Enter. */
const LINE_ENDS = [
  "plain words‸\n\nlast",
  "* one‸\n* last",
  "# one\n## two‸\n# last",
  "|a|b|\n|c|d|‸\n\nlast",
  "# a\n\t```\n\tls‸\n\t```\n# last",
  "\\procedure p()\n\tbody‸\n\nlast",
  "<div>\n\tinside‸\n\nlast",
  "<%if a %>\n\tthen‸\n\nlast",
  "!! Head‸\n\nlast",
];
const PLACES = [
  ...LINE_ENDS,
  "‸",
  "a ⟦word⟧ b",
  "a\n\n\t‸ b",
  "* ‸''one'' [[two]]",
  "* ⟦one\n* two⟧",
  "# a\n\t```\n\tls\n‸\n\t```\n# last",
  "<div‸>a</div>",
  "<‸div>a</div>",
  "<b>a</⟦b⟧>",
  '<$text ‸/> "b"',
];

// No word starts a title or a name, so that Enter never meets a completion.
const PIECES = String.raw`zq|zq |語|é|😀|* |# |[[zq]]|{{zq}}|[[|]]|'|''|//|(|<b>|</b>|</div>|><|\end |<%endif%>|a="|"`
  .split("|")
  .concat("`", "```", "|");
const typing = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 2 }).map((pieces) => pieces.join(""));
const KEYS = fc.constantFrom("Enter", "Backspace", "Tab", "Ctrl-Enter");
const gesture = fc.array(fc.oneof({ arbitrary: typing.map((type) => ({ type })), weight: 3 }, KEYS), {
  minLength: 1,
  maxLength: 4,
});

/** The marked text after the steps. A completion list comes by the clock, so it is closed before each key. */
async function outcome(wiki, view, before, steps) {
  await reset(view, before);
  for (const step of steps) {
    if (typeof step === "string")
      await view.evaluate((editor) => editor.dispatch({ selection: editor.state.selection }));
    await (typeof step === "function" ? step() : perform(wiki, step));
  }
  return markedText(view);
}

const openSource = async (wiki, fields = { markup: "extended" }) => {
  await wiki.add({ "$:/config/tiddlymirror/warnings": "no", "$:/state/showeditpreview": "no" });
  return open(wiki, "‸", fields);
};

const composing = (steps) => steps.map((step) => (step.type ? { compose: step.type } : step));

test("random edits give the same by an input method", { tag: "@random" }, async ({ wiki }) => {
  const view = await openSource(wiki);
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...PLACES), gesture, async (before, steps) => {
      expect(await outcome(wiki, view, before, composing(steps))).toBe(await outcome(wiki, view, before, steps));
    }),
    { ...seeded(20), examples: [["a\n\n\t‸ b", [{ type: "zq" }]]] },
  );

  // One undo takes back a composition with all that came of it.
  const before = "\\procedure p()\n\tbody\n\t‸";
  expect(await outcome(wiki, view, before, [{ compose: "\\end" }])).toBe("\\procedure p()\n\tbody\n\\end‸");
  await wiki.press("Control+z");
  expect(await markedText(view)).toBe(before);
});

test.describe("on Android, where a composition goes through an edit context", () => {
  test.use({ userAgent: ANDROID });

  test("random edits give the same by an input method", { tag: "@random" }, async ({ wiki, page }) => {
    const view = await openSource(wiki);
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...PLACES), typing, async (before, type) => {
        const byKeys = await outcome(wiki, view, before, [{ type }]);
        expect(byKeys).not.toBe(before);
        await outcome(wiki, view, before, [{ compose: type }]);
        await expect.poll(() => markedText(view), { timeout: 2000, intervals: [30] }).toBe(byKeys);
        // The editor waits a moment for the end of a composition here.
        await page.waitForTimeout(60);
      }),
      {
        ...seeded(6),
        examples: [
          ["a ⟦word⟧ b", "`"],
          ["‸", "[[zq"],
        ],
      },
    );
  });
});

test.describe("on a touch screen", () => {
  test.use({ hasTouch: true, userAgent: ANDROID });

  test("random edits give the same by a tap and the touch buttons", { tag: "@random" }, async ({ wiki, page }) => {
    const view = await openSource(wiki);
    const TEXT = "* ''one''\n* two [[label|Page]]\n*# three\n\n|four|five|\n|six|seven|\n\neight‸";
    const WORDS = fc.constantFrom("one", "two", "label", "three", "four", "seven", "eight");
    const buttons = { "⇥": "Tab", "⇤": "Shift-Tab", "↑": "Alt-ArrowUp", "↓": "Alt-ArrowDown" };
    const signs = fc.array(fc.constantFrom(...Object.keys(buttons)), { maxLength: 2 });
    const point = (word, press) => async () => {
      await nextFrames(page);
      const { right, y } = await boxOf(page, word);
      // A whole pixel, which a mouse and a finger report alike, past the middle of even a narrow letter.
      await press(Math.floor(right - 0.5), y);
      await nextFrames(page);
    };
    const tapButton = (sign) => () => page.locator(".cm-tw-status > button", { hasText: sign }).tap();
    await fc.assert(
      fc.asyncProperty(fc.boolean(), WORDS, signs, async (isInPlace, word, pressed) => {
        await wiki.add({ [IN_PLACE]: isInPlace ? "yes" : "no" });
        // A tap soon after the last run's would be a double tap.
        await page.waitForTimeout(500);
        const tapped = [point(word, (x, y) => page.touchscreen.tap(x, y)), ...pressed.map(tapButton), { type: "z" }];
        const keys = pressed.map((sign) => () => perform(wiki, buttons[sign]));
        const clicked = [point(word, (x, y) => page.mouse.click(x, y)), ...keys, { type: "z" }];
        const byTap = await outcome(wiki, view, TEXT, tapped);
        expect(byTap).toContain("z‸");
        expect(byTap).toBe(await outcome(wiki, view, TEXT, clicked));
      }),
      seeded(6),
    );
  });
});

test("random edits give the same in Vim", { tag: "@random" }, async ({ wiki, startWiki }) => {
  const vim = await startWiki(builtPlugins("tiddlymirror-vim.json"));
  const [view, vimView] = [await openSource(wiki), await openSource(vim)];
  const inVim = async (before, ...steps) => {
    await vim.press("Escape");
    return outcome(vim, vimView, before, steps);
  };
  const starts = fc.constantFrom(["A", []], ["o", ["Enter"]]);
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...LINE_ENDS), starts, gesture, async (before, [command, keys], steps) => {
      const byKeys = await outcome(wiki, view, before, [...keys, ...steps]);
      expect(await inVim(before, { type: command }, ...steps)).toBe(byKeys);
    }),
    seeded(12),
  );

  const after = async (before, keys) => {
    const steps = keys
      .split(/(⎋|⏎)/)
      .map(
        (part) => () =>
          ({ "⎋": "Escape", "⏎": "Enter" })[part] ? vim.press(part === "⎋" ? "Escape" : "Enter") : vim.type(part),
      );
    return (await inVim(before, ...steps)).replace(/[‸⟦⟧]/g, "");
  };
  expect(await after("* ‸a", "o* x⎋.")).toBe("* a\n* x\n* x");
  expect(await after("* ‸a", "o# x⎋.")).toBe("* a\n# x\n# x");
  expect(await after("* ‸a", "O# x")).toBe("# x\n* a");
  expect(await after("<‸div>a</div>", ":%s/div/divider/g⏎")).toBe("<divider>a</divider>");
  expect(await after("<‸div>a</div>", "cwspan⎋")).toBe("<span>a</span>");
  expect(await after("<h‸1>a</h1>", "r2")).toBe("<h2>a</h2>");
  expect(await after("* ‸a\n** b\n* c\n* d", "zcddp")).toBe("* c\n* a\n** b\n* d");
  expect(await after("‸a\nb\nc", "2dd")).toBe("c");
});
