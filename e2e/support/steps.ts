// The steps of the shared cases, with real keys and the real clipboard.
import { expect } from "@playwright/test";
import { comparable } from "../../test/support/gestures.js";
import { DRAFT } from "./wiki.js";

const MARKS = /[‸⟦⟧]/g;

export const IN_PLACE = "$:/config/tiddlymirror/in-place";

/** Waits until the page has painted what it has been told so far. */
export const nextFrames = (page) =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));

/** Waits on the page's own timers, in short steps, so that a busy machine makes the wait longer and not emptier. */
export const pause = (page, time) =>
  page.evaluate(async (left) => {
    for (; left > 0; left -= 50) await new Promise((done) => setTimeout(done, Math.min(left, 50)));
  }, time);

function selectionIn(marked) {
  const anchor = marked.search(/[‸⟦]/);
  return { anchor, head: marked.includes("⟧") ? marked.indexOf("⟧") - 1 : anchor };
}

/** Opens a text in which ‸ is the cursor or ⟦…⟧ the selection, and gives a handle on its view. */
export async function open(wiki, marked, fields) {
  await wiki.edit(marked.replace(MARKS, ""), fields);
  const view = await wiki.page.evaluateHandle(() => {
    const find = (widget) => widget.engine?.editor?.view ?? widget.children.map(find).find(Boolean);
    return find($tw.rootWidget);
  });
  await view.evaluate((editor, selection) => editor.dispatch({ selection }), selectionIn(marked));
  return view;
}

/** Gives an open editor another marked text, which is far quicker than opening one. */
export const reset = (view, marked) =>
  view.evaluate(
    (editor, [insert, selection]) => {
      editor.dispatch({ changes: { from: 0, to: editor.state.doc.length, insert }, userEvent: "reset" });
      editor.dispatch({ selection });
      editor.focus();
    },
    [marked.replace(MARKS, ""), selectionIn(marked)],
  );

/** Puts plain text, or any of `{ text, html, image }`, on the clipboard. */
export function copy(page, content) {
  return page.evaluate(
    async ({ text, html, image }) => {
      const item = {};
      if (text) item["text/plain"] = new Blob([text], { type: "text/plain" });
      if (html) item["text/html"] = new Blob([html], { type: "text/html" });
      if (image) item["image/png"] = await new Promise((done) => document.createElement("canvas").toBlob(done));
      await navigator.clipboard.write([new ClipboardItem(item)]);
    },
    typeof content === "string" ? { text: content } : content,
  );
}

const keyName = (key) =>
  key
    .replace("Ctrl", "Control")
    .replace(/-([a-z])$/, (_, letter) => `-Key${letter.toUpperCase()}`)
    .replaceAll("-", "+");

/** The box of the first place where the editor shows these words. */
export function boxOf(page, words) {
  return page.evaluate((wanted) => {
    const walker = document.createTreeWalker(document.querySelector(".cm-content"), NodeFilter.SHOW_TEXT);
    const shown = [];
    while (walker.nextNode()) {
      const node = walker.currentNode;
      if (!node.parentElement.checkVisibility()) continue;
      for (let offset = 0; offset < node.length; offset++) shown.push({ node, offset });
    }
    const start = shown
      .map(({ node, offset }) => node.data[offset])
      .join("")
      .indexOf(wanted);
    if (start < 0) throw new Error(`The editor does not show “${wanted}”.`);
    const [first, last] = [shown[start], shown[start + wanted.length - 1]];
    const range = document.createRange();
    range.setStart(first.node, first.offset);
    range.setEnd(last.node, last.offset + 1);
    const { left, right, top, bottom } = range.getBoundingClientRect();
    return { left, right, x: (left + right) / 2, y: (top + bottom) / 2 };
  }, words);
}

/** Two clicks at one point, as far apart in time as a hand makes them. */
export async function doubleClickAt(page, { x, y }) {
  await page.mouse.click(x, y);
  await page.waitForTimeout(110);
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
}

export async function dragBetween(page, start, end) {
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(end.x, end.y, { steps: 4 });
  await page.mouse.up();
}

const protocols = new WeakMap();

/** The page's session of Chromium's protocol, which can act as an input method or a finger. */
export function protocolOf(page) {
  if (!protocols.has(page)) protocols.set(page, page.context().newCDPSession(page));
  return protocols.get(page);
}

/** Composes a text a character at a time, as an input method does, and commits it. */
export async function compose(page, text) {
  const protocol = await protocolOf(page);
  let sofar = "";
  for (const char of text) {
    sofar += char;
    const end = sofar.length;
    await protocol.send("Input.imeSetComposition", { text: sofar, selectionStart: end, selectionEnd: end });
  }
  await protocol.send("Input.insertText", { text });
}

/** Carries out a step as the fixtures write it. */
export async function perform({ page }, step) {
  if (typeof step === "string") return page.keyboard.press(keyName(step));
  if (step.wait) return pause(page, step.wait);
  if ("type" in step) return page.keyboard.type(step.type);
  if (step.compose) return compose(page, step.compose);
  if (step.button) return page.getByRole("button", { name: step.button }).click({ timeout: 3000 });
  if (step.doubleClick) return doubleClickAt(page, await boxOf(page, step.doubleClick));
  if (step.click) {
    const { x, y } = await boxOf(page, step.click);
    return page.mouse.click(x, y);
  }
  if (step.drag) {
    const [first, last] = await Promise.all(step.drag.map((words) => boxOf(page, words)));
    return dragBetween(page, { x: first.left + 1, y: first.y }, { x: last.right + 1, y: last.y });
  }
  await copy(page, step.paste);
  await page.keyboard.press("Control+v");
}

/** The view's text, with ‸ at the cursor or ⟦…⟧ around the selection. */
export const markedText = (view) =>
  view.evaluate(({ state }) => {
    const { from, to, empty } = state.selection.main;
    return state.sliceDoc(0, from) + (empty ? "‸" : `⟦${state.sliceDoc(from, to)}⟧`) + state.sliceDoc(to);
  });

/** Carries out each run's steps, and checks its result. Runs with the same fields and layout share one editor. */
export async function expectRuns(wiki, runs) {
  expect(runs.length).toBeGreaterThan(0);
  const kindOf = ({ markup, fields, layout }) => JSON.stringify([markup, fields, layout]);
  for (const kind of new Set(runs.map(kindOf))) {
    const alike = runs.filter((run) => kindOf(run) === kind);
    const [{ markup, fields, layout }] = alike;
    if (layout) await wiki.add({ [IN_PLACE]: "yes" });
    const view = await open(wiki, "‸", { markup, ...fields });
    for (const run of alike) await expectRun(wiki, view, run);
    await wiki.send({ type: "tm-cancel-tiddler", param: DRAFT }, { type: "tm-close-all-tiddlers" });
    await expect(wiki.editor).toHaveCount(0);
    if (layout) await wiki.add({ [IN_PLACE]: "no" });
  }
}

async function expectRun(wiki, view, { name, markup, layout, before, steps, after, like }) {
  const render = async (text) =>
    comparable(
      await wiki.page.evaluate(
        (all) => $tw.wiki.renderText("text/html", "text/vnd.tiddlywiki", all),
        `\\rules use ${markup}\n${text}`,
      ),
    );
  await reset(view, before);
  expect(await markedText(view), `${name}, at the start`).toBe(before);
  // Parts are drawn, and marks hidden, in the frames after the text arrives.
  if (layout) await nextFrames(wiki.page);
  for (const step of steps) await perform(wiki, step);
  const marked = await markedText(view);
  if (after) expect.soft(after.includes("‸") ? marked : marked.replace(MARKS, ""), name).toBe(after);
  else expect.soft(await render(marked.replace(MARKS, "")), `${name}: ${marked}`).toBe(await render(like));
  await wiki.expectDraft(marked.replace(MARKS, ""));
}
