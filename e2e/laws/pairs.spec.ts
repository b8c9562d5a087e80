// The law Pairs, with real keys, clipboard and input method.
import { expect } from "@playwright/test";
import fc from "fast-check";
import { styledCharacters } from "../../test/support/marked-words.js";
import { anySelections, retyped } from "../../test/support/moved-words.js";
import { EFFORT, seeded } from "../../test/support/random.js";
import { IN_PLACE, boxOf, markedText, nextFrames, open, perform, protocolOf, reset } from "../support/steps.js";
import { test } from "../support/wiki.js";

test.use({ tiddlers: { [IN_PLACE]: "yes" } });

const STEPS = [{ type: "xy" }, { compose: "かな" }, { paste: "xy" }, "Ctrl-x", "Backspace", "Delete", "Enter"];

test(
  "random edits of a selection render as its shown characters replaced",
  { tag: "@random" },
  async ({ wiki, page }) => {
    test.setTimeout(60_000 * EFFORT);
    const view = await open(wiki, "‸");
    const render = async (text) =>
      page.evaluate(
        styledCharacters,
        await page.evaluate((all) => $tw.wiki.renderText("text/html", "text/vnd.tiddlywiki", all), text),
      );
    const clipboard = () => page.evaluate(() => navigator.clipboard.readText());

    const property = fc.asyncProperty(anySelections, fc.constantFrom(...STEPS), async (chosen, step) => {
      await reset(view, chosen.marked);
      await perform(wiki, step);
      const [before, after] = [await render(chosen.text), await markedText(view)];
      const expected = retyped(before, chosen, step.type ?? step.compose ?? step.paste ?? "");
      expect(await render(after.replace("‸", "")), after).toEqual(expected);
      if (step !== "Ctrl-x") return;
      // Half of a pair would show as its signs.
      const lettersOf = (characters) => characters.map(([char]) => char).join("");
      expect(lettersOf(await render(await clipboard()))).toBe(lettersOf(before.slice(chosen.first, chosen.last + 1)));
    });
    await fc.assert(property, seeded(20));

    // The browser would flatten the line that it joins, and drop the marks that are hidden there.
    for (const step of STEPS.slice(0, 2)) {
      await reset(view, "''a⟦b'' c\n\nd⟧e [[f|Harbour]]");
      await perform(wiki, step);
      expect(await markedText(view)).toBe(`''a${step.type ?? step.compose}‸''e [[f|Harbour]]`);
    }

    await reset(view, "a [[⟦label⟧|Harbour]]");
    await perform(wiki, "Ctrl-x");
    expect([await markedText(view), await clipboard()]).toEqual(["a ‸", "[[label|Harbour]]"]);

    await reset(view, "''⟦very⟧ big''");
    for (const key of ["Ctrl-x", "Ctrl-v"]) await perform(wiki, key);
    expect(await markedText(view)).toBe("''very‸ big''");

    for (const [before, word, after] of [
      ["a ''very ⟦big'' dog⟧ runs\n\nthe end", "dog", "a ''very '' runs\n\nthe ⟦''big'' dog⟧end"],
      ["a [[⟦plan⟧|Harbour]] dog\n\nthe end", "plan", "a  dog\n\nthe ⟦[[plan|Harbour]]⟧end"],
    ]) {
      await reset(view, before);
      await nextFrames(page);
      const [start, end] = [await boxOf(page, word), await boxOf(page, "end")];
      await page.mouse.move(start.x, start.y);
      await page.mouse.down();
      // After a longer first step, CodeMirror would start a new selection.
      await page.mouse.move(start.x + 8, start.y, { steps: 3 });
      await page.mouse.move(end.left, end.y, { steps: 3 });
      await page.mouse.up();
      await expect.poll(() => markedText(view)).toBe(after);
    }

    // A composition that is given up has still deleted the selection.
    await reset(view, "''a⟦b'' c⟧d");
    const protocol = await protocolOf(page);
    for (const text of ["k", ""])
      await protocol.send("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length });
    await expect.poll(() => markedText(view)).toBe("''a''‸d");
  },
);
