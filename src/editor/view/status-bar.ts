// The bar below the text: an outline to jump by, a count of words, and on a touch screen the keys that it lacks.

import { redo, undo } from "@codemirror/commands";
import { openSearchPanel } from "@codemirror/search";
import type { EditorState, Extension } from "@codemirror/state";
import { EditorView, runScopeHandlers, showPanel, type Command, type Panel } from "@codemirror/view";
import { indentItem, outdentItem } from "../commands/lists/nesting.js";
import { Item } from "../language/item.js";
import { parsedTree } from "../language/language.js";
import { NOT_PROSE } from "./spellcheck.js";

/** In milliseconds after the last key. */
const PAUSE = 600;

/** Counting a longer text would be felt in the pauses of typing. */
const MAX_COUNTED_LENGTH = 300_000;

/** In Chinese and Japanese each character counts as a word. */
const WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[\p{L}\p{N}](?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])[\p{L}\p{N}\p{M}]|['’.-](?=[\p{L}\p{N}]))*/gu;

/** The number of words, less those of code, tags and definitions. */
function wordsIn(state: EditorState): number {
  let [count, done] = [0, 0];
  const countUpTo = (end: number): unknown => (count += state.sliceDoc(done, end).match(WORD)?.length ?? 0);
  parsedTree(state).iterate({
    enter({ name, from, to }) {
      if (!NOT_PROSE.has(name) && name !== "Definition" && name !== "Comment") return true;
      countUpTo(from);
      done = to;
      return false;
    },
  });
  countUpTo(state.doc.length);
  return count;
}

function headingsIn(state: EditorState): { label: string; pos: number }[] {
  const found: { label: string; pos: number }[] = [];
  parsedTree(state).iterate({
    enter({ name, node }) {
      if (name !== "Heading") return !/^(Paragraph|Definition|Table)$/.test(name);
      const { depth, textFrom, to } = new Item(state, node);
      const text = state.sliceDoc(textFrom, Math.min(to, textFrom + 80)).replace(/''|\/\/|`|\[\[|\]\]/g, "");
      found.push({ label: "\u2003".repeat(depth - 1) + text, pos: textFrom });
      return false;
    },
  });
  return found;
}

const pressing =
  (key: string): Command =>
  (view) =>
    runScopeHandlers(view, new KeyboardEvent("keydown", { key, altKey: true }), "editor");

function touchButtons(view: EditorView): HTMLElement[] {
  const { state } = view;
  const actions: [sign: string, label: string, command: Command][] = [
    ["⇤", state.phrase("Lift the item"), outdentItem],
    ["⇥", state.phrase("Nest the item"), indentItem],
    ["↑", state.phrase("Move it up"), pressing("ArrowUp")],
    ["↓", state.phrase("Move it down"), pressing("ArrowDown")],
    ["↶", state.phrase("Undo"), undo],
    ["↷", state.phrase("Redo"), redo],
    ["⌕", state.phrase("Search"), openSearchPanel],
  ];
  return actions.map(([textContent, ariaLabel, command]) =>
    Object.assign(view.dom.ownerDocument.createElement("button"), {
      type: "button",
      textContent,
      ariaLabel,
      // If the button took the focus, the on-screen keyboard would close.
      onmousedown: (event: Event) => event.preventDefault(),
      onclick: () => command(view),
    }),
  );
}

function createBar(view: EditorView): Panel {
  const page = view.dom.ownerDocument;
  const dom = Object.assign(page.createElement("div"), { className: "cm-tw-status" });
  const outline = Object.assign(page.createElement("select"), { ariaLabel: view.state.phrase("Go to a heading") });
  const words = page.createElement("span");
  const listHeadings = (): void => {
    const options = headingsIn(view.state).map(({ label, pos }) => new Option(label, String(pos)));
    outline.replaceChildren(
      Object.assign(new Option(view.state.phrase("Outline"), ""), { disabled: true }),
      ...options,
    );
    outline.value = "";
    outline.hidden = options.length === 0;
  };
  const refresh = (): void => {
    const isShort = view.state.doc.length <= MAX_COUNTED_LENGTH;
    words.textContent = isShort ? view.state.phrase("Words: $", wordsIn(view.state).toLocaleString()) : "";
    if (isShort) listHeadings();
    else outline.hidden = false;
  };
  outline.append(new Option(view.state.phrase("Outline"), ""));
  outline.hidden = true;
  for (const type of ["focus", "pointerdown"]) outline.addEventListener(type, listHeadings);
  outline.addEventListener("change", () => {
    const anchor = Math.min(Number(outline.value), view.state.doc.length);
    outline.value = "";
    view.dispatch({
      selection: { anchor },
      effects: EditorView.scrollIntoView(anchor, { y: "start" }),
      userEvent: "select",
    });
    view.focus();
  });
  dom.append(...touchButtons(view), outline, words);

  let timer = setTimeout(refresh, 50);
  return {
    dom,
    update({ docChanged }) {
      if (!docChanged) return;
      clearTimeout(timer);
      timer = setTimeout(refresh, PAUSE);
    },
    destroy: () => clearTimeout(timer),
  };
}

const theme = EditorView.baseTheme({
  ".cm-tw-status": {
    display: "flex",
    alignItems: "center",
    gap: "4px",
    minHeight: "22px",
    paddingInline: "6px",
    fontSize: "12px",
  },
  ".cm-tw-status > :is(select, button)": {
    padding: "0",
    border: "none",
    background: "var(--cm-tw-shade)",
    color: "inherit",
    font: "inherit",
  },
  ".cm-tw-status > select": { width: "6em", minWidth: "0" },
  ".cm-tw-status > span": { marginInlineStart: "auto", whiteSpace: "nowrap" },
  ".cm-tw-status > button": { display: "none" },
  "@media (pointer: coarse)": {
    ".cm-tw-status": { flexWrap: "wrap" },
    ".cm-tw-status > button": { display: "block", flex: "1 0 12%", height: "38px", fontSize: "20px" },
  },
});

/** Shows the bar. */
export const statusBar: Extension = [showPanel.of(createBar), theme];
