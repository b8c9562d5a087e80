import { expect } from "@playwright/test";
import { test } from "./support/demo.js";

const sections = Array.from({ length: 150 }, (_, n) => `! Section ${n}.\n\n${"* item\n".repeat(n % 5)}\nText ${n}.`);
const longText = sections.join("\n\n");

test("it is drawn within two frames of a key", async ({ demo, page }) => {
  await demo.edit(longText);
  await expect(demo.output).toContainText("Text 149.");
  const sight = await page.evaluateHandle(() => {
    const frames = (resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve));
    const read = () => document.querySelector(".cm-tw-preview-output").lastChild.textContent;
    return {
      seen: new Promise((resolve) => addEventListener("input", () => frames(() => resolve(read())), { once: true })),
    };
  });
  await demo.type("!");
  expect(await sight.evaluate(({ seen }) => seen)).toBe("Text 149.!");
});

test("a long rendering is laid out as a plain copy of it is, as blocks come and go", async ({ demo, page }) => {
  const copyDiffers = () =>
    demo.output.evaluate((output) => {
      const copy = output.cloneNode(true);
      output.after(copy);
      const tops = (parent) =>
        [...parent.children].map((child) => child.getBoundingClientRect().top - parent.getBoundingClientRect().top);
      const [ours, plain] = [tops(output), tops(copy)];
      copy.remove();
      return ours.filter((top, index) => Math.abs(top - plain[index]) > 0.5);
    });
  await demo.edit(`<$button set="Late" setTo="''set''">Set</$button>\n\n${longText}\n\n{{Late}}\n\nEnd`);
  await expect(demo.output.getByText("End")).toBeVisible();
  expect(await copyDiffers()).toEqual([]);

  await demo.press("Control+Home", "End", "PageDown");
  await page.keyboard.insertText(`\n\n${"Added\n\n".repeat(100)}`);
  await expect(demo.output.getByText("Added").last()).toBeVisible();
  expect(await copyDiffers()).toEqual([]);

  await demo.press("Control+z");
  await demo.output.getByRole("button").click();
  await expect(demo.output.locator("strong")).toBeVisible();
  expect(await copyDiffers()).toEqual([]);
});

test("in a long rendering, a pop-up lies above the blocks after it", async ({ demo, page }) => {
  const popUp = '<span style="position: absolute; z-index: 1; width: 9em; height: 9em">Pop-up</span>';
  const opener = `<$button popup="Pop-up state">Open</$button><$reveal type="nomatch" state="Pop-up state" text="">${popUp}</$reveal>`;
  await demo.edit(`${"Above\n\n".repeat(63)}${opener}\n\n${longText}`);
  await demo.press("Control+Home");
  await page.waitForTimeout(300);
  await demo.output.getByRole("button").click();
  const isOnTop = (element) => {
    element.scrollIntoView({ block: "center" });
    const { left, top, height } = element.getBoundingClientRect();
    return [0.3, 0.4, 0.5, 0.6].every((part) => document.elementFromPoint(left + 5, top + height * part) === element);
  };
  expect(await demo.output.getByText("Pop-up").evaluate(isOnTop)).toBe(true);
});

test("an open details element stays open", async ({ demo }) => {
  await demo.edit("<details><summary>More</summary>Hidden</details>\n\nText");
  await demo.output.getByText("More").click();
  await demo.editor.focus();
  await demo.type(" grows\n\nand grows");
  await expect(demo.output).toContainText("and grows");
  await expect(demo.output.locator("details")).toHaveAttribute("open");
});

test("widgets work, and transclusions follow", async ({ demo }) => {
  await demo.edit('<$button set="State" setTo="pressed">Press</$button>\n\nIt is {{State}}.');
  await demo.output.getByRole("button").click();
  await expect(demo.output).toContainText("It is pressed.");
});

test("it follows the cursor, and both halves scroll in step", async ({ demo, page }) => {
  await demo.edit(longText);
  await expect(demo.output.getByText("Text 149.")).toBeInViewport();
  await demo.press("Control+Home");
  await expect(demo.output.getByText("Section 0.")).toBeInViewport();

  for (const [leader, follower] of [
    [demo.editor, demo.output],
    [demo.output, demo.editor],
  ]) {
    await page.waitForTimeout(300);
    const { x, width } = await leader.boundingBox();
    await page.mouse.move(x + width / 2, 400);
    await page.mouse.wheel(0, 5000);
    await page.waitForTimeout(500);
    const central = await leader.evaluate((half) => {
      const inLowerHalf = (child) => child.getBoundingClientRect().top > 330 && /Section/.test(child.textContent);
      return /Section \d+\./.exec([...half.children].find(inLowerHalf).textContent)[0];
    });
    expect(central).not.toMatch(/ \d\./);
    await expect(follower.getByText(central)).toBeInViewport();
  }
});

test("beside an editor that grows with its text, it stays in the window", async ({ demo, page }) => {
  await page.addStyleTag({
    content: "html, body, body > *, #editor, .cm-editor { height: auto !important; overflow: visible !important }",
  });
  await demo.edit(`Top\n\n<!--${"\n".repeat(100)}-->\n\nEnd`);
  await demo.type("s");
  await expect(demo.output.getByText("Ends")).toBeInViewport();
  expect(await page.evaluate(() => scrollY)).toBeGreaterThan(1000);
});

test("a click on a block puts the cursor at its source", async ({ demo }) => {
  await demo.edit("First\n\n* one\n* two\n\nLast");
  await demo.output.getByText("two").click();
  await demo.type("*");
  await demo.output.getByText("Last").click();
  await demo.type("At ");
  expect(await demo.savedText()).toBe("First\n\n* one\n** two\n\nAt Last");
});

test("the divider moves by mouse and by key", async ({ demo, page }) => {
  const divider = page.getByRole("separator");
  const left = async () => (await demo.output.boundingBox()).x;
  await divider.hover();
  await page.mouse.down();
  await page.mouse.move(400, 300);
  await page.mouse.up();
  expect(Math.abs((await left()) - 400)).toBeLessThan(3);
  await divider.press("ArrowRight");
  expect(await left()).toBeGreaterThan(440);
});

test("the second tab shows the HTML as text, and keeps up", async ({ demo, page }) => {
  await demo.edit("''a''");
  await page.getByRole("tab", { name: "HTML" }).click();
  await demo.editor.focus();
  await demo.type(" b");
  await expect(page.getByRole("tabpanel")).toHaveText("<p><strong>a</strong> b</p>");
});

test("errors show in the pane, and typing goes on", async ({ demo }) => {
  await demo.edit("\\define loop() <<loop>>\n\n<<loop>>\n\nText");
  await demo.type(" goes on");
  await expect(demo.output.locator(".tc-error")).toContainText("Recursive transclusion");
  await expect(demo.output).toContainText("Text goes on");
});

test("a slow drawing waits for a pause or for Refresh, says so, and follows again once it is quick", async ({
  demo,
  page,
}) => {
  await demo.edit("Above\n\n<$button>a");
  await expect(demo.output).toContainText("a");
  // The clock moves only while the pane draws, and only as long as the test says that drawing is slow.
  await demo.output.evaluate((output) => {
    let now = Date.now();
    Date.now = () => now;
    window.drawingTime = 500;
    window.pause = (time = 5000) => (now += time);
    Object.defineProperty(output, "offsetHeight", { get: () => (now += window.drawingTime) });
  });
  const [button, status] = [demo.output.getByRole("button"), page.getByRole("status")];
  await demo.type("b");
  await expect(button).toHaveText("ab");
  await demo.type("c");
  await expect(status).toContainText("slow to draw");
  await expect(button).toHaveText("ab");
  await page.getByRole("button", { name: "Refresh" }).click();
  await expect(button).toHaveText("abc");

  await demo.press("Control+End", "d");
  await expect(status).toContainText("slow to draw");
  await page.evaluate(() => ((window.drawingTime = 0), window.pause()));
  await expect(button).toHaveText("abcd");
  await demo.type("e");
  await expect(button).toHaveText("abcde");
  await expect(status).toBeHidden();

  // One slow moment does not stop the pane for a whole run of keys that has no pause.
  await page.evaluate(() => (window.drawingTime = 500));
  await demo.type("f");
  await expect(button).toHaveText("abcdef");
  await page.evaluate(() => (window.drawingTime = 0));
  for (const key of "ghij") {
    await demo.type(key);
    await page.evaluate(() => window.pause(400));
  }
  await expect(button).toHaveText("abcdefghij");
});

// An element's height can be off by a margin, because its last block's no longer collapses with those around it.
for (const [name, line, selector, heightUnit = 10] of [
  ["list", (n) => `# item ${n}${" and more words".repeat(n % 9)}`, "li"],
  ["table", (n) => `|row ${n}|${n === 900 ? "a cell that is much wider" : "b"}|`, "tr"],
  [
    "element",
    (n) => (n ? `${n % 7 ? "" : "!! "}block ${n}\n${n % 5 ? "" : "\n<style></style>\n"}` : "<div>\n"),
    "p:not(:has(style))",
    40,
  ],
]) {
  test(`a long ${name} has only what is near laid out, and looks the same`, async ({ demo, page }) => {
    await demo.edit(Array.from({ length: 1000 }, (_, n) => line(n)).join("\n"));
    const children = demo.output.locator(selector);
    const scroller = page.locator(".cm-tw-preview-scroller");
    const look = () =>
      scroller.evaluate((pane, unit) => {
        const { top, bottom } = pane.getBoundingClientRect();
        const boxes = [...pane.querySelectorAll("li, td, p")].map((cell) => [cell, cell.getBoundingClientRect()]);
        return boxes
          .filter(([, box]) => box.height > 0 && box.top > top && box.bottom < bottom)
          .flatMap(([cell, box]) => [Number(/\d+/.exec(cell.textContent)), box.top, box.left, box.width])
          .concat(pane.scrollHeight / unit);
      }, heightUnit);
    async function expectAsInFull() {
      await expect(children.nth(750)).toBeHidden();
      let near;
      await expect.poll(async () => String(near) === String((near = await look())), { intervals: [200] }).toBe(true);
      expect(near.length).toBeGreaterThan(12);
      await demo.output.dispatchEvent("pointerdown");
      await expect(children.nth(750)).toBeVisible();
      expect(await look()).toEqual(near.map((value) => expect.closeTo(value, -0.3)));
    }

    await demo.press("Control+Home", ...Array(3).fill("PageDown"), "End", "ArrowLeft", "Space");
    await expect(children.nth(2)).toBeHidden();
    await expectAsInFull();

    await demo.press("Backspace");
    await expect(children.nth(750)).toBeHidden();
    await scroller.hover();
    for (const distance of [3000, 300, 2000, -1500]) await page.mouse.wheel(0, distance);
    await expectAsInFull();

    await demo.press("Control+End", "ArrowLeft", "Space");
    await expect(children.last()).toBeInViewport();
    await expectAsInFull();
  });
}

test("a half-typed opener above a long text is drawn only in a pause of typing", async ({ demo, page }) => {
  await demo.edit(`Top\n\n${"A paragraph of a long text. ".repeat(10).concat("\n\n").repeat(250)}End`);
  const last = demo.output.locator("> p:last-child");
  await expect(last).toHaveText("End");
  await last.evaluate((paragraph) => (paragraph.title = "kept"));
  await demo.press("Control+Home", "End");
  // However slow this machine is, no pause comes while the clock stands still.
  const startClock = await page.evaluateHandle(() => {
    const [now, stopped] = [Date.now, Date.now()];
    Date.now = () => stopped;
    return () => void (Date.now = now);
  });
  for (const typed of ["`", "code", "`"]) {
    await demo.type(typed);
    await page.evaluate(() => new Promise(requestAnimationFrame));
  }
  await expect(demo.output.locator("code")).toHaveText("code");
  await expect(last).toHaveAttribute("title", "kept");

  await startClock.evaluate((start) => start());
  await demo.type(" `open");
  await expect(demo.output.locator("code").last()).toContainText("End");
});

test("nesting that overflows TiddlyWiki's stack gets a message, until it is gone", async ({ demo, page }) => {
  await demo.edit("<b>".repeat(20_000));
  await expect(page.getByRole("status")).toContainText("The preview could not be drawn");
  await demo.press("Control+a");
  await demo.type("fine");
  await demo.expectHtml("<p>fine</p>");
  await expect(page.getByRole("status")).toBeHidden();
});
