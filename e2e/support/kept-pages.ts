// A worker's pages serve many tests in turn, because loading a wiki takes longer than most tests do.

/** What these do to a page cannot be taken back. */
const LASTING = {
  page: ["addInitScript", "addStyleTag", "emulateMedia", "goto", "reload"],
  context: ["addInitScript", "clearPermissions", "grantPermissions", "route", "setOffline"],
  clock: ["install", "setFixedTime"],
};

/** Each page holds some 200 MB. */
const MOST_PAGES = 4;

/** One page for each kind of wiki and device. A page is kept for another test only if it can be put back as it started. */
class KeptPages {
  /** The pages that no test is using, by their keys, with the most recently used last. */
  idle = new Map();

  constructor(browser) {
    this.browser = browser;
  }

  /**
   * Lends a page to `use`, which tells whether its test passed. Tests share a page only if they give the same `key`.
   * `start` loads a new page, and gives a handle on a function that puts the page back and tells whether that worked.
   */
  async lend({ key, viewport, start }, use) {
    const kept = this.idle.get(key) ?? (await this.open(start));
    const { page } = kept;
    this.idle.delete(key);
    if (JSON.stringify(page.viewportSize()) !== JSON.stringify(viewport)) await page.setViewportSize(viewport);
    if ((await use(page)) && (await putBack(kept))) this.idle.set(key, kept);
    else await page.context().close();
    if (this.idle.size <= MOST_PAGES) return;
    const [[oldestKey, oldest]] = this.idle;
    this.idle.delete(oldestKey);
    await oldest.page.context().close();
  }

  async open(start) {
    const context = await this.browser.newContext();
    const page = await context.newPage();
    const kept = { page, restore: await start(page) };
    for (const [name, object] of Object.entries({ page, context, clock: page.clock })) {
      for (const method of LASTING[name]) {
        const original = object[method].bind(object);
        object[method] = (...args) => ((kept.restore = null), original(...args));
      }
    }
    return kept;
  }

  async close() {
    for (const { page } of this.idle.values()) await page.context().close();
  }
}

async function putBack({ page, restore }) {
  if (!restore) return false;
  await page.unrouteAll();
  await page.mouse.move(-1, -1);
  const isAsItWas = await restore.evaluate((run) => run());
  for (const event of ["dialog", "pageerror"]) page.removeAllListeners(event);
  return isAsItWas;
}

/** The fixture of a worker's kept pages. */
export const keptPages = [
  async ({ browser }, use) => {
    const pages = new KeptPages(browser);
    await use(pages);
    await pages.close();
  },
  { scope: "worker" },
];
