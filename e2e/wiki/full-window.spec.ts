import { expect } from "@playwright/test";
import { open } from "../support/steps.js";
import { DRAFT, test } from "../support/wiki.js";

const LINES = Array.from({ length: 80 }, (_, n) => `Line ${n}.\n\n`).join("");

test("the full window keeps the keyboard to itself, and gives way to what opens", async ({ wiki, page }) => {
  const questions = [];
  page.on("dialog", (dialog) => questions.push(dialog.message()));
  const button = (message, label) => `<$button message="${message}" param="Other">${label}</$button>`;
  await wiki.add({ Other: "[[Far]]" });
  await wiki.edit(`[[Other]] ${button("tm-modal", "Ask")} ${button("tm-new-tiddler", "New")}`);
  await wiki.type(" changed");
  const frame = page.locator(`.tc-tiddler-edit-frame[data-tiddler-title="${DRAFT}"]`);
  const editor = frame.locator(".cm-content");
  const enter = async () => {
    await editor.press("Control+Shift+X");
    await expect(frame).toHaveCSS("position", "fixed");
  };
  const expectLeft = async () => {
    await expect(page.locator("[data-holds-full-window], [inert]")).toHaveCount(0);
    expect(questions).toEqual([]);
  };

  for (const control of [
    wiki.titleField,
    page.getByTitle("Confirm changes"),
    page.getByRole("tab", { name: "HTML" }),
    page.getByRole("separator"),
  ]) {
    await enter();
    await control.press("Escape");
    await expectLeft();
  }

  await enter();
  await page.getByTitle("Choose the layout").click();
  await page.getByTitle("Choose the layout").press("Escape");
  await expect(page.locator("[data-layout=source]")).toBeHidden();
  await expect(frame).toHaveCSS("position", "fixed");

  await wiki.titleField.focus();
  for (let presses = 0; presses < 8; presses++) {
    await wiki.press("Shift+Tab");
    expect(await page.locator(":focus:not(.tc-tiddler-edit-frame *)").count()).toBe(0);
  }

  await wiki.output.getByText("Ask").click();
  await page.locator(".tc-modal").getByRole("button", { name: "close" }).click();
  await expect(page.locator(".tc-modal")).toHaveCount(0);
  await expect(frame).toHaveCSS("position", "fixed");

  await wiki.output.getByRole("link", { name: "Other" }).click();
  await expectLeft();
  await expect(page.getByRole("link", { name: "Far" })).toBeInViewport();

  await enter();
  await wiki.output.getByText("New").click();
  await expectLeft();
  await expect(wiki.titleField.first()).toBeInViewport();

  await enter();
  await editor.press("Control+Shift+Enter");
  await expectLeft();
  await expect(page.locator('.tc-tiddler-view-frame[data-tiddler-title="Page"]')).toBeInViewport();
});

test("the full window keeps the scroll position, away from the cursor too", async ({ wiki, page }) => {
  await wiki.add([{ title: "Above", text: LINES }]);
  for (const [mode, text, distance] of [
    ["auto", `‸${LINES}`, 1500],
    ["fixed", `‸${LINES}`, 1500],
    ["auto", "‸Line 1.", -200],
  ]) {
    await wiki.add({ "$:/config/TextEditor/EditorHeight/Mode": mode });
    await open(wiki, text);
    await wiki.add([{ title: "$:/StoryList", list: ["Above", DRAFT] }]);
    await wiki.editFrame.evaluate((frame) => frame.scrollIntoView());
    await wiki.editor.focus();
    if (mode === "auto") await page.evaluate((by) => scrollBy(0, by), distance);
    else await page.locator(".cm-scroller").evaluate((scroller, top) => scroller.scrollTo(0, top), distance);
    const line = wiki.editor.getByText(distance > 0 ? "Line 39." : "Line 1.");
    const top = async () => (await line.boundingBox()).y;
    await expect(line).toBeInViewport();
    const before = await top();
    await wiki.press("Control+Shift+X");
    if (distance > 0) await expect.poll(top).toBeCloseTo(before, -0.7);
    await wiki.press("Escape");
    await expect.poll(top).toBeCloseTo(before, -0.7);
    await wiki.send({ type: "tm-cancel-tiddler", param: DRAFT });
  }
});
