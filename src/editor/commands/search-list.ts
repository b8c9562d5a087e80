// A list at the cursor with a search box above it, for choosing without typing into the text.

import { StateEffect, StateField, type Extension } from "@codemirror/state";
import { EditorView, showTooltip, type Tooltip, type TooltipView } from "@codemirror/view";

/** One choice. */
export interface Row {
  readonly element: HTMLElement;
  choose(): void;
}

/** What a list shows. */
export interface SearchList {
  readonly placeholder: string;
  /** The rows for what has been typed in the box, in order. */
  rowsFor(query: string): readonly Row[];
}

const setList = StateEffect.define<Tooltip | null>();

const openList = StateField.define<Tooltip | null>({
  create: () => null,
  update(tooltip, { effects, docChanged, selection }) {
    for (const effect of effects) if (effect.is(setList)) return effect.value;
    return docChanged || selection ? null : tooltip;
  },
  provide: (field) => showTooltip.from(field),
});

/** An element of a list, with the class `cm-tw-picker-` and `kind`. */
export function listPart<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  kind: string,
  text = "",
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), { className: `cm-tw-picker-${kind}`, textContent: text });
}

/** Opens the list that `make` gives. It declines in an editor without `searchLists`. */
export function openSearchList(view: EditorView, make: () => SearchList): boolean {
  if (view.state.field(openList, false) === undefined) return false;
  const tooltip = { pos: view.state.selection.main.head, create: () => draw(view, make()) };
  view.dispatch({ effects: setList.of(tooltip), scrollIntoView: true });
  return true;
}

let listCount = 0;

function draw(view: EditorView, { placeholder, rowsFor }: SearchList): TooltipView {
  const [dom, search, list] = [listPart("div", "box"), listPart("input", "search"), listPart("div", "list")];
  Object.assign(list, { role: "listbox", id: `cm-tw-picker-${listCount++}`, ariaLabel: placeholder });
  Object.assign(search, { placeholder, ariaLabel: placeholder, role: "combobox", ariaExpanded: "true" });
  search.setAttribute("aria-controls", list.id);
  const empty = listPart("div", "empty", view.state.phrase("Nothing matches."));

  const close = (): void => {
    view.focus();
    view.dispatch({ effects: setList.of(null) });
  };
  const choose = (row?: Row): void => row && (close(), row.choose());
  let shown: readonly Row[] = [];
  let selected = 0;
  const select = (index: number): void => {
    selected = (index + shown.length) % shown.length || 0;
    shown.forEach(({ element }, place) => element.setAttribute("aria-selected", String(place === selected)));
    search.setAttribute("aria-activedescendant", shown[selected]?.element.id ?? "");
    list.scrollTop = (shown[selected]?.element.offsetTop ?? 0) - list.clientHeight / 2;
  };
  const filter = (): void => {
    shown = rowsFor(search.value.trim());
    const elements = shown.map((row, index) =>
      Object.assign(row.element, { role: "option", id: `${list.id}-${index}`, onclick: () => choose(row) }),
    );
    list.replaceChildren(...elements);
    empty.hidden = shown.length > 0;
    select(0);
  };
  const actions: Record<string, () => void> = {
    ArrowDown: () => select(selected + 1),
    ArrowUp: () => select(selected - 1),
    Enter: () => choose(shown[selected]),
    Escape: close,
  };
  list.addEventListener("mousedown", (event) => event.preventDefault());
  search.addEventListener("input", filter);
  search.addEventListener("blur", () =>
    setTimeout(() => dom.isConnected && view.dispatch({ effects: setList.of(null) })),
  );
  search.addEventListener("keydown", (event) => {
    if (event.isComposing || !Object.hasOwn(actions, event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    actions[event.key]();
  });

  dom.append(search, list, empty);
  filter();
  return { dom, mount: () => search.focus({ preventScroll: true }) };
}

const theme = EditorView.baseTheme({
  ".cm-tw-picker-box": { display: "flex", flexDirection: "column", width: "min(30em, 92vw)", font: "14px sans-serif" },
  ".cm-tw-picker-search": { margin: "0.4em", padding: "0.3em", font: "inherit" },
  ".cm-tw-picker-list": { position: "relative", maxHeight: "16em", overflow: "hidden auto" },
  ".cm-tw-picker-row, .cm-tw-picker-command, .cm-tw-picker-heading, .cm-tw-picker-empty": { padding: "0.2em 0.6em" },
  ".cm-tw-picker-list > *": {
    display: "grid",
    alignItems: "center",
    cursor: "pointer",
    "&[aria-selected=true], &:hover": { background: "var(--cm-tw-selection, #8883)" },
  },
  ".cm-tw-picker-row": { gridTemplateColumns: "6em 11em minmax(0, 1fr)" },
  ".cm-tw-picker-command": { gridTemplateColumns: "6.5em minmax(0, 1fr) auto", gap: "0.5em" },
  ".cm-tw-picker-name": { fontSize: "85%", whiteSpace: "pre-line" },
  ".cm-tw-picker-sample": { maxHeight: "2.6em", overflow: "hidden", contain: "paint", "& *": { marginBlock: "0" } },
});

/** What `openSearchList` needs. */
export const searchLists: Extension = [openList, theme];
