// @vitest-environment jsdom
import { forEachDiagnostic, forceLinting, nextDiagnostic, setDiagnosticsEffect } from "@codemirror/lint";
import { StateField } from "@codemirror/state";
import { expect, test, vi } from "vitest";
import { perform, viewOf } from "../../../../test/support/editing.js";
import { bootWithMarkup } from "../../../../test/support/tiddlywiki.js";
import { diagnose } from "../../../index.js";
import { wikiHost } from "../../../preview.js";

const config = { rules: ["extended"], wiki: wikiHost(bootWithMarkup([])), completion: false, closers: false };

/** Whether the linter has answered since the last edit. Until it has, "no warnings" proves nothing. */
const isChecked = StateField.define({
  create: () => false,
  update: (was, { docChanged, effects }) =>
    effects.some((each) => each.is(setDiagnosticsEffect)) || (was && !docChanged),
});

const open = (text, more) => viewOf(text, { ...config, ...more }, isChecked);

async function shownIn(view) {
  forceLinting(view);
  await new Promise((resolve) => setTimeout(resolve));
  await vi.waitUntil(() => view.state.field(isChecked), { interval: 2, timeout: 10_000 });
  const codes = [];
  forEachDiagnostic(view.state, ({ code }) => codes.push(code));
  return codes;
}

function write(view, text) {
  for (const part of text.split(/(\n)/)) perform(view, part === "\n" ? "Enter" : { type: part });
}

test.each([
  ["a ''bold", ""],
  ["a `code", ""],
  ["see [[Some pa", ""],
  ["{{Tit", ""],
  ["<<list-links\nfilter:x", ""],
  ["<!-- a\nb", ""],
  ["```js\na\n\nb", ""],
  ["```js\na", "\n\n```\nb\n```"],
  ["<<<\n\na\n\nb", ""],
  ["<div>\n\na\n\nb", ""],
  ["<%if [[a]] %>\n\nb", ""],
  ["{{Abs", "}}"],
  ["<$lisst", "/>"],
  ["{{{ [tag[a", " }}}"],
  ["a ''b", "\n\nc ''d'' e"],
])("no warning while %j is typed before %j, and one once the cursor has left", async (typed, rest) => {
  const view = open(`First.\n\n‸${rest}`);
  write(view, typed);
  const all = diagnose(view.state).map(({ code }) => code);
  expect(all).not.toEqual([]);
  expect(await shownIn(view)).toEqual([]);
  view.dispatch({ selection: { anchor: 0 }, userEvent: "select" });
  await expect.poll(() => shownIn(view), { interval: 2, timeout: 10_000 }).toEqual(all);
  view.destroy();
});

test.each([
  ["see [[Some page\n\nNext", "unclosed-link"],
  ["* a ''b\n", "unclosed-emphasis"],
  ["{{Absent}} and", "missing-tiddler"],
  ["a **b** c", "markdown-bold"],
])("typing on past the construct in %j shows %s", async (typed, code) => {
  const view = open("‸");
  write(view, typed);
  expect(await shownIn(view)).toEqual([code]);
  view.destroy();
});

test.each(["{{Abs", "{{{ [tagg", "<<lis", "<%if [a"])("nor while %j is typed before its closer", async (typed) => {
  const view = open("First.\n\n‸", { closers: true });
  write(view, typed);
  expect(diagnose(view.state)).not.toEqual([]);
  expect(await shownIn(view)).toEqual([]);
  view.dispatch({ selection: { anchor: 0 }, userEvent: "select" });
  await expect.poll(() => shownIn(view), { interval: 2, timeout: 10_000 }).not.toEqual([]);
  view.destroy();
});

test("no warning while the body of a definition is typed", async () => {
  const view = open("‸");
  write(view, "\\procedure p()\na");
  expect([diagnose(view.state).length, await shownIn(view)]).toEqual([1, []]);
  view.destroy();
});

test("a warning that is on show stays while its construct is edited", async () => {
  const view = open("a ''b‸");
  expect(await shownIn(view)).toEqual(["unclosed-emphasis"]);
  write(view, "c");
  expect(await shownIn(view)).toEqual(["unclosed-emphasis"]);
  view.destroy();
});

test("a line shows its first 20 warnings", async () => {
  const view = open(`‸Top\n\n${"{{a ".repeat(30)}\n\n{{b`);
  expect(diagnose(view.state)).toHaveLength(31);
  await expect.poll(async () => (await shownIn(view)).length).toBe(21);
  view.destroy();
});

test("F8 shows a warning that was waiting for the cursor to leave", async () => {
  const view = open("‸");
  write(view, "some ''bold");
  expect(await shownIn(view)).toEqual([]);
  perform(view, "F8");
  expect(await shownIn(view)).toEqual(["unclosed-emphasis"]);
  view.destroy();
});

test("F8's message and its button outlast the next check", async () => {
  const view = open("‸");
  write(view, "some ''bold");
  perform(view, "F8");
  nextDiagnostic(view);
  expect(await shownIn(view)).toEqual(["unclosed-emphasis"]);
  view.dom.querySelector(".cm-diagnosticAction").click();
  expect(view.state.doc.toString()).toBe("some ''bold''");
  expect(view.dom.querySelector(".cm-diagnostic")).toBeNull();
  view.destroy();
});

test("a link to a tiddler that is not written yet is not marked", async () => {
  const view = open("‸[[Absent]] {{Absent}}");
  expect(diagnose(view.state)).toHaveLength(2);
  expect(await shownIn(view)).toEqual(["missing-tiddler"]);
  view.destroy();
});
