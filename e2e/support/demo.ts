import { readFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";
import { keptPages } from "./kept-pages.js";

class Demo {
  constructor(page) {
    this.page = page;
    this.editor = page.locator(".cm-content");
    this.output = page.locator(".cm-tw-preview-output");
    this.message = page.getByRole("alert");
  }

  async chooseFile(name, content) {
    await this.page.locator("#file").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
  }

  /** Opens a text, and leaves the cursor at its end. */
  async edit(text) {
    await this.chooseFile("Sample.txt", text);
    await expect(this.page.locator("#title")).toHaveText("Sample");
    await this.editor.focus();
    await this.press("Control+End");
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  type(text) {
    return this.page.keyboard.type(text);
  }

  async savedBytes() {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.press("Control+s")]);
    return readFileSync(await download.path());
  }

  async savedText() {
    return (await this.savedBytes()).toString();
  }

  async expectHtml(html) {
    await expect.poll(() => this.output.innerHTML()).toBe(html);
  }
}

/** Runs in a demo that has just started. Gives a function that goes back to the tour, and tells whether all is as it was. */
function noteStart() {
  const stored = { ...localStorage };
  const traces = () => [
    ...Object.values(Object.getOwnPropertyDescriptors(window)).map(({ value }) => value),
    Date.now,
    ...[...document.querySelectorAll("select")].map(({ value }) => value),
    ...[...document.querySelectorAll("#title, #discard, #edited, [role=alert]")].map(
      (each) => each.checkVisibility() && each.textContent,
    ),
    JSON.stringify(document.querySelector(".cm-tw-preview-scroller")?.getBoundingClientRect()),
    document.querySelector("[role=tab][aria-selected=true]")?.textContent,
  ];
  const atStart = traces();
  return async () => {
    document.querySelector("#tour").click();
    for (const key of Object.keys(localStorage)) if (!(key in stored)) localStorage.removeItem(key);
    dispatchEvent(new Event("storage"));
    document.activeElement.blur();
    await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
    const now = traces();
    return now.length === atStart.length && now.every((each, index) => Object.is(each, atStart[index]));
  };
}

/** The uncaught errors, and the requests that leave the demo, since the last test ended. */
const problems = [];

/**
 * Each test starts on the tour, and fails on an uncaught error or a request that leaves the demo. Tests share the demo's
 * wiki, which cannot be put back, so a tiddler that a test's widgets write needs a title of its own.
 */
export const test = base.extend({
  keptPages,

  async page({ keptPages, baseURL, viewport }, use, info) {
    async function start(page) {
      page.context().on("weberror", (problem) => problems.push(problem.error()));
      await page.context().route(
        (url) => url.origin !== baseURL,
        (route) => (problems.push(route.request().url()), route.abort()),
      );
      await page.goto("/");
      await page.locator(".cm-tw-preview-output h1").waitFor();
      return page.evaluateHandle(noteStart);
    }
    await keptPages.lend({ key: "demo", viewport, start }, async (page) => (await use(page), info.status === "passed"));
  },

  async demo({ page }, use) {
    const demo = new Demo(page);
    await expect(demo.output.locator("h1")).toBeVisible();
    await use(demo);
    expect(problems.splice(0)).toEqual([]);
  },
});
