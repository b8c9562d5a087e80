// One page serves a file's tests in turn, because loading a wiki takes longer than most tests do.

/** What these do to a page outlasts a test. */
const LASTING = {
  page: ["addInitScript", "addStyleTag", "emulateMedia", "goto", "reload", "route", "setViewportSize"],
  context: ["addInitScript", "grantPermissions", "newCDPSession", "newPage", "route", "setOffline"],
  clock: ["install", "setFixedTime"],
};

/** Runs in a wiki that has just started. Gives a function that puts it back, and tells whether all is as it was. */
function noteStart() {
  const { wiki, saverHandler } = $tw;
  const tiddlers = new Map(wiki.allTitles().map((title) => [title, wiki.getTiddler(title)]));
  const traces = () => [
    ...Object.values(Object.getOwnPropertyDescriptors(window)).map(({ value }) => value),
    ...Object.keys($tw.hooks.names),
    saverHandler.savers,
    document.body.className,
    document.body.querySelectorAll("*").length,
    document.body.innerText,
    location.href,
  ];
  const atStart = traces();
  const pause = (time) => new Promise((done) => setTimeout(done, time));

  return async () => {
    wiki.setText("$:/StoryList", "list", null, []);
    await pause(20);
    // Editors that have left the page are destroyed within a quarter of a second, and may write as they go.
    await pause(260);
    for (const title of wiki.allTitles()) if (!tiddlers.has(title)) wiki.deleteTiddler(title);
    for (const [title, tiddler] of tiddlers) if (wiki.getTiddler(title) !== tiddler) wiki.addTiddler(tiddler);
    await pause(20);
    saverHandler.numChanges = 0;
    saverHandler.updateDirtyStatus();
    localStorage.clear();
    sessionStorage.clear();
    getSelection().removeAllRanges();
    document.activeElement.blur();
    scrollTo(0, 0);
    const now = traces();
    return now.length === atStart.length && now.every((each, index) => Object.is(each, atStart[index]));
  };
}

/** A worker's page. It is kept for the next test only if its wiki can be put back as it started. */
export class KeptPage {
  constructor(browser) {
    this.browser = browser;
  }

  /** The page for a test. Tests share one only if they give the same `key`. */
  async take(key) {
    if (key !== this.key) await this.close();
    if (this.page) return this.page;
    const context = await this.browser.newContext();
    const page = await context.newPage();
    for (const [name, object] of Object.entries({ page, context, clock: page.clock })) {
      for (const method of LASTING[name]) {
        const original = object[method].bind(object);
        object[method] = (...args) => ((this.restore = null), original(...args));
      }
    }
    Object.assign(this, { key, page });
    return page;
  }

  /** Opens a wiki, unless the page still has it. */
  async load(url) {
    if (this.restore) return;
    await this.page.goto(url);
    this.restore = await this.page.evaluateHandle(noteStart);
  }

  /** Makes the page ready for another test, or closes it. */
  async giveBack(hasPassed) {
    const { page, restore } = this;
    if (!hasPassed || !restore) return this.close();
    await page.mouse.move(-1, -1);
    if (!(await restore.evaluate((run) => run()))) return this.close();
    for (const event of ["dialog", "pageerror"]) page.removeAllListeners(event);
  }

  async close() {
    await this.page?.context().close();
    this.page = this.restore = null;
  }
}
