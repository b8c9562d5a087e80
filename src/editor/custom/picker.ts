// A list of the glyphs and symbols in force, so that nobody has to remember or type one.

import { StateEffect, StateField, type Extension } from "@codemirror/state";
import { EditorView, showTooltip, type Command, type TooltipView } from "@codemirror/view";
import type { Scope } from "../../markup/custom/glyphs.js";
import { rulesOf } from "../../syntax/parser.js";
import { isEditableWikitext, parsedTree } from "../language/language.js";
import { wikiInUse } from "../language/wiki-host.js";
import { insertMarker } from "./insert-marker.js";
import { choicesIn, codePointsOf, partsOf, type Choice } from "./markers.js";

const setOpen = StateEffect.define<boolean>();

const isOpen = StateField.define<number | null>({
  create: () => null,
  update(pos, { effects, docChanged, selection, newSelection }) {
    for (const effect of effects) if (effect.is(setOpen)) return effect.value ? newSelection.main.head : null;
    return docChanged || selection ? null : pos;
  },
  provide: (field) => showTooltip.from(field, (pos) => (pos === null ? null : { pos, create: createPicker })),
});

export const openGlyphPicker: Command = (view) => {
  if (!isEditableWikitext(view.state) || view.state.field(isOpen, false) === undefined) return false;
  view.dispatch({ effects: setOpen.of(true), scrollIntoView: true });
  return true;
};

function createPicker(view: EditorView): TooltipView {
  const { state } = view;
  const create = <Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag,
    className: string,
    text = "",
  ): HTMLElementTagNameMap[Tag] =>
    Object.assign(view.dom.ownerDocument.createElement(tag), {
      className: `cm-tw-picker-${className}`,
      textContent: text,
    });
  const close = (): void => {
    view.focus();
    view.dispatch({ effects: setOpen.of(false) });
  };
  const choose = (choice: Choice): void => {
    close();
    insertMarker(view, choice);
  };

  const purposes: Record<Scope, string> = {
    line: state.phrase("Marks a line"),
    paragraph: state.phrase("Marks a paragraph"),
    pair: state.phrase("Goes around words"),
    end: state.phrase("Ends a line"),
    mark: state.phrase("Stands by itself"),
  };
  const tree = parsedTree(state);
  const pragmas = rulesOf(tree).definitions.local.map(({ text }) => `\\custom ${text}\n`);
  const rows = choicesIn(state, tree).map((choice) => {
    const { glyph, symbol } = choice.marker;
    const sample = create("div", "sample");
    const [opener, closer] = partsOf(choice);
    // TiddlyWiki has made this HTML, as it makes the pane's.
    sample.innerHTML =
      state
        .facet(wikiInUse)
        ?.render(`\\rules use custom\n${pragmas.join("")}${opener}${state.phrase("Sample")}${closer}`) ?? "";
    sample.inert = true;
    const row = create("div", "row");
    row.setAttribute("role", "option");
    row.append(
      create("span", "glyph", choice.text),
      create("span", "name", `${purposes[glyph.scope]}\n${glyph.kind} ${codePointsOf(glyph.text)}`),
      sample,
    );
    row.addEventListener("mousedown", (event) => event.preventDefault());
    row.addEventListener("click", () => choose(choice));
    return { row, choice, words: `${choice.text} ${glyph.kind} ${symbol}`.toLowerCase() };
  });

  const search = create("input", "search");
  search.placeholder = search.ariaLabel = state.phrase("Find a glyph or symbol");
  const list = create("div", "list");
  list.setAttribute("role", "listbox");
  let shown = rows;
  let selected = 0;
  const select = (index: number): void => {
    selected = (index + shown.length) % shown.length || 0;
    shown.forEach(({ row }, place) => row.setAttribute("aria-selected", String(place === selected)));
    list.scrollTop = (shown[selected]?.row.offsetTop ?? 0) - list.clientHeight / 2;
  };
  const filter = (): void => {
    shown = rows.filter(({ words }) => words.includes(search.value.trim().toLowerCase()));
    list.replaceChildren(...shown.map(({ row }) => row));
    select(0);
  };
  const actions: Record<string, () => void> = {
    ArrowDown: () => select(selected + 1),
    ArrowUp: () => select(selected - 1),
    Enter: () => shown[selected] && choose(shown[selected].choice),
    Escape: close,
  };
  search.addEventListener("input", filter);
  search.addEventListener("blur", () =>
    setTimeout(() => dom.isConnected && view.dispatch({ effects: setOpen.of(false) })),
  );
  search.addEventListener("keydown", (event) => {
    if (event.isComposing || !Object.hasOwn(actions, event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    actions[event.key]();
  });

  const dom = create("div", "box");
  dom.append(search, list);
  filter();
  return { dom, mount: () => search.focus({ preventScroll: true }) };
}

const theme = EditorView.baseTheme({
  ".cm-tw-picker-box": { display: "flex", flexDirection: "column", width: "min(30em, 92vw)", font: "14px sans-serif" },
  ".cm-tw-picker-search": { margin: "0.4em", padding: "0.3em", font: "inherit" },
  ".cm-tw-picker-list": { position: "relative", maxHeight: "16em", overflow: "hidden auto" },
  ".cm-tw-picker-row": {
    display: "grid",
    gridTemplateColumns: "6em 11em minmax(0, 1fr)",
    alignItems: "center",
    padding: "0.2em 0.6em",
    cursor: "pointer",
    "&[aria-selected=true], &:hover": { background: "var(--cm-tw-selection, #8883)" },
  },
  ".cm-tw-picker-name": { fontSize: "85%", whiteSpace: "pre-line" },
  ".cm-tw-picker-sample": { maxHeight: "2.6em", overflow: "hidden", contain: "paint", "& *": { marginBlock: "0" } },
});

export const glyphPicker: Extension = [isOpen, theme];
