// The menu of a handle. It never takes the focus, which would close an on-screen keyboard.

import { StateEffect, StateField } from "@codemirror/state";
import { EditorView, showTooltip, type Rect, type Tooltip, type TooltipView } from "@codemirror/view";
import { listedCommands, runCommand, wordingOf } from "../../../editor/commands/editor-command.js";
import { actOn, type Target } from "./handles-target.js";

/** The rows of the table menu whose commands each handle offers. */
const GROUPS = { row: ["Row"], column: ["Column", "Sort", "Align"] };

const setMenu = StateEffect.define<(Tooltip & { target: Target }) | null>();

/** The open menu. An edit or a move of the cursor closes it. */
export const handleMenu = StateField.define<(Tooltip & { target: Target }) | null>({
  create: () => null,
  update(menu, { effects, docChanged, selection }) {
    const set = effects.find((effect) => effect.is(setMenu));
    return set ? set.value : docChanged || selection ? null : menu;
  },
  provide: (field) => showTooltip.from(field),
});

/** Closes the menu, if it is open. */
export function closeMenu(view: EditorView): void {
  if (view.state.field(handleMenu, false)) view.dispatch({ effects: setMenu.of(null) });
}

/** Opens the menu for a target, below its handle. */
export function openMenu(view: EditorView, target: Target, handle: HTMLElement): void {
  const create = (): TooltipView => createMenu(view, target, handle);
  view.dispatch({ effects: setMenu.of({ pos: target.pos, clip: false, create, target }) });
}

function createMenu(view: EditorView, target: Target, handle: HTMLElement): TooltipView {
  const page = view.dom.ownerDocument;
  const dom = Object.assign(page.createElement("div"), {
    className: "cm-tw-handle-menu",
    role: "menu",
    ariaLabel: handle.ariaLabel,
  });
  const commands = listedCommands(view.state);
  const items = GROUPS[target.axis].flatMap((group) =>
    commands
      .filter(({ tableMenu }) => tableMenu?.[0] === group)
      .map(({ name, label = name }, index) => {
        const item = Object.assign(page.createElement("div"), {
          role: "menuitem",
          className: index === 0 ? "cm-tw-first" : "",
          textContent: wordingOf(view.state, label),
          onclick: () => (closeMenu(view), actOn(view, target, () => runCommand(view, name))),
          onpointermove: () => choose(item),
        });
        return item;
      }),
  );
  let chosen: HTMLElement | undefined;
  function choose(item?: HTMLElement): void {
    chosen?.classList.remove("cm-tw-chosen");
    (chosen = item)?.classList.add("cm-tw-chosen");
  }
  dom.append(...items);
  dom.onmousedown = (event) => event.preventDefault();

  /** Any key that is not for the menu closes it, and does what it always does. */
  function onKey(event: KeyboardEvent): void {
    const { key } = event;
    const index = items.findIndex((item) => item === chosen);
    if (key === "ArrowDown" || key === "ArrowUp") {
      choose(items.at(key === "ArrowDown" ? (index + 1) % items.length : Math.max(0, index) - 1));
      chosen?.scrollIntoView({ block: "nearest" });
      view.dispatch({ effects: EditorView.announce.of(chosen?.textContent ?? "") });
    } else if (key === "Enter" && chosen) chosen.click();
    else closeMenu(view);
    if (!/^(ArrowDown|ArrowUp|Enter|Escape)$/.test(key)) return;
    event.preventDefault();
    event.stopPropagation();
  }
  const listening = new AbortController();
  const early = { capture: true, signal: listening.signal };
  page.defaultView?.addEventListener("keydown", onKey, early);
  page.addEventListener(
    "pointerdown",
    (event) => event.composedPath().some((each) => each === dom || each === handle) || closeMenu(view),
    early,
  );
  // The handle may be scrolled out of sight.
  let coords: Rect = handle.getBoundingClientRect();
  return {
    dom,
    getCoords: () => (handle.hidden ? coords : (coords = handle.getBoundingClientRect())),
    destroy: () => listening.abort(),
  };
}
