import type { EditorState, Extension } from "@codemirror/state";
import { EditorView, showPanel, type Panel } from "@codemirror/view";
import { is } from "../../syntax/roles.js";
import { editorCommand, runCommand, wordingOf } from "../commands/editor-command.js";
import { LIKE_TEXT } from "../commands/notice.js";
import { endComposition } from "../commands/typing/composition.js";
import { parsedTree } from "../language/language.js";
import { outlineMenu } from "./outline.js";

/** A text up to this length is counted during typing too, once in so many milliseconds. */
const MAX_LIVE_LENGTH = 20_000;
const LIVE_INTERVAL = 150;

/** A longer one is counted so many milliseconds after the last key. */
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
    enter(node) {
      if (!is(node, "noWords", "definition", "comment")) return true;
      countUpTo(node.from);
      done = node.to;
      return false;
    },
  });
  countUpTo(state.doc.length);
  return count;
}

function touchButtons(view: EditorView): HTMLElement[] {
  const commands = [...view.state.facet(editorCommand).values()].filter(({ sign }) => sign);
  return commands.map(({ name, label = name, sign }) =>
    Object.assign(view.dom.ownerDocument.createElement("button"), {
      type: "button",
      textContent: sign,
      ariaLabel: wordingOf(view.state, label),
      // If the button took the focus, the on-screen keyboard would close.
      onmousedown: (event: Event) => event.preventDefault(),
      onclick: () => {
        endComposition(view);
        runCommand(view, name);
      },
    }),
  );
}

function createBar(view: EditorView): Panel {
  const page = view.dom.ownerDocument;
  const dom = Object.assign(page.createElement("div"), { className: "cm-tw-status" });
  const outline = outlineMenu(view);
  const words = page.createElement("span");
  dom.append(...touchButtons(view), outline.dom, words);

  let timer: ReturnType<typeof setTimeout> | undefined;
  const refresh = (): void => {
    timer = undefined;
    const isCounted = view.state.doc.length <= MAX_COUNTED_LENGTH;
    const count = isCounted ? view.state.phrase("Words: $", wordsIn(view.state).toLocaleString()) : "";
    if (words.textContent !== count) words.textContent = count;
    if (isCounted) outline.refresh();
    else outline.dom.hidden = false;
  };
  timer = setTimeout(refresh, 50);
  return {
    dom,
    update({ docChanged, startState, state }) {
      if (state.facet(editorCommand) !== startState.facet(editorCommand)) {
        for (const button of dom.querySelectorAll("button")) button.remove();
        dom.prepend(...touchButtons(view));
      }
      if (!docChanged) return;
      if (state.doc.length <= MAX_LIVE_LENGTH) return void (timer ??= setTimeout(refresh, LIVE_INTERVAL));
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
  ".cm-tw-status > :is(select, button)": { ...LIKE_TEXT, padding: "0", background: "var(--cm-tw-shade)" },
  ".cm-tw-status > select": { width: "6em", minWidth: "0" },
  ".cm-tw-status > span": { marginInlineStart: "auto", whiteSpace: "nowrap" },
  ".cm-tw-status > button": { display: "none" },
  "@media (pointer: coarse)": {
    ".cm-tw-status": { flexWrap: "wrap" },
    ".cm-tw-status > button": { display: "block", flex: "1 0 12%", height: "38px", fontSize: "20px" },
  },
});

/** The bar below the text: an outline, a count of words, and on a touch screen the keys that it lacks. */
export const statusBar: Extension = [showPanel.of(createBar), theme];
