import { readFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";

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

/** Each test starts on the tour, and fails on an uncaught error or a request that leaves the demo. */
export const test = base.extend({
  async demo({ page, baseURL }, use) {
    const problems = [];
    page.on("pageerror", (error) => problems.push(error));
    await page.route(
      (url) => url.origin !== baseURL,
      (route) => (problems.push(route.request().url()), route.abort()),
    );
    await page.goto("/");
    const demo = new Demo(page);
    await expect(demo.output.locator("h1")).toBeVisible();
    await use(demo);
    expect(problems).toEqual([]);
  },
});
