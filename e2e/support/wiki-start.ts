/** Runs in a wiki that has just started. Gives a function that puts it back, and tells whether all is as it was. */
export function noteStart() {
  const { wiki, saverHandler } = $tw;
  const tiddlers = new Map(wiki.allTitles().map((title) => [title, wiki.getTiddler(title)]));
  const traces = () => [
    ...Object.values(Object.getOwnPropertyDescriptors(window)).map(({ value }) => value),
    saverHandler.savers,
    document.body.className,
    document.body.querySelectorAll("*").length,
    document.body.innerText,
    location.href,
  ];
  const atStart = traces();
  // A module's hook stays, since it may come as late as the first edit. A test's hook has no module in its stack.
  const { addHook, names } = $tw.hooks;
  const testHooks = [];
  $tw.hooks.addHook = (name, hook) => {
    if (!new Error().stack.includes("$:/")) testHooks.push([name, hook]);
    addHook(name, hook);
  };
  const pause = (time) => new Promise((done) => setTimeout(done, time));

  return async () => {
    for (const [name, hook] of testHooks.splice(0)) names[name] = names[name].filter((each) => each !== hook);
    $tw.rootWidget.dispatchEvent({ type: "tm-close-all-windows" });
    wiki.setText("$:/StoryList", "list", null, []);
    await pause(20);
    // Editors that have left the page are destroyed within a quarter of a second, and may write as they go.
    await pause(260);
    for (const title of wiki.allTitles()) if (!tiddlers.has(title)) wiki.deleteTiddler(title);
    for (const [title, tiddler] of tiddlers) if (wiki.getTiddler(title) !== tiddler) wiki.addTiddler(tiddler);
    await pause(20);
    for (const notification of document.querySelectorAll(".tc-notification")) notification.remove();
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
