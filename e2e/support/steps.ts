// The steps of the shared cases, with real keys and the real clipboard.
import { expect } from "@playwright/test";
import { comparable } from "../../test/support/gestures.js";
import { DRAFT } from "./wiki.js";

const MARKS = /[‸⟦⟧]/g;

/** Opens a text in which ‸ is the cursor or ⟦…⟧ the selection, and gives a handle on its view. */
export async function open(wiki, marked, fields) {
  const from = marked.search(/[‸⟦]/);
  const to = marked.includes("⟧") ? marked.indexOf("⟧") - 1 : from;
  await wiki.edit(marked.replace(MARKS, ""), fields);
  const view = await wiki.page.evaluateHandle(() => {
    const find = (widget) => widget.engine?.editor?.view ?? widget.children.map(find).find(Boolean);
    return find($tw.rootWidget);
  });
  await view.evaluate((editor, [anchor, head]) => editor.dispatch({ selection: { anchor, head } }), [from, to]);
  return view;
}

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

export async function perform({ page }, step) {
  if (typeof step === "string") return page.keyboard.press(keyName(step));
  if (step.wait) return page.waitForTimeout(step.wait);
  if ("type" in step) return page.keyboard.type(step.type);
  await copy(page, step.paste);
  await page.keyboard.press("Control+v");
}

const markedText = (view) =>
  view.evaluate(({ state }) => {
    const { from, to, empty } = state.selection.main;
    return state.sliceDoc(0, from) + (empty ? "‸" : `⟦${state.sliceDoc(from, to)}⟧`) + state.sliceDoc(to);
  });

/** One page serves all runs, because loading a wiki takes longer than a run does. */
export async function expectRuns(wiki, runs) {
  for (const { name, markup, fields, before, steps, after, like } of runs) {
    const render = async (text) =>
      comparable(
        await wiki.page.evaluate(
          (all) => $tw.wiki.renderText("text/html", "text/vnd.tiddlywiki", all),
          `\\rules use ${markup}\n${text}`,
        ),
      );
    const view = await open(wiki, before, { markup, ...fields });
    for (const step of steps) await perform(wiki, step);
    const marked = await markedText(view);
    if (after) expect.soft(after.includes("‸") ? marked : marked.replace(MARKS, ""), name).toBe(after);
    else expect.soft(await render(marked.replace(MARKS, "")), `${name}: ${marked}`).toBe(await render(like));
    await wiki.expectDraft(marked.replace(MARKS, ""));
    await wiki.send({ type: "tm-cancel-tiddler", param: DRAFT });
    await expect(wiki.editor).toHaveCount(0);
  }
}
