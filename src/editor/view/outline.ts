// The text's headings, to jump by: as a menu in the status bar, and as a list at the cursor for the keyboard.

import type { EditorState } from "@codemirror/state";
import { EditorView, type Command } from "@codemirror/view";
import { is } from "../../syntax/roles.js";
import { listPart, openSearchList } from "../commands/search-list.js";
import { Item } from "../language/item.js";
import { isEditableWikitext, parsedTree } from "../language/language.js";
import { plainText } from "../language/plain-text.js";

const MAX_LABEL_LENGTH = 80;

interface Heading {
  /** Indented by its level. */
  readonly label: string;
  readonly pos: number;
}

function headingsIn(state: EditorState): Heading[] {
  const found: Heading[] = [];
  parsedTree(state).iterate({
    enter({ node }) {
      if (!is(node, "heading")) return !is(node, "paragraph", "definition", "table");
      const { depth, textFrom } = new Item(state, node);
      const text = [...plainText(state, node)].slice(0, MAX_LABEL_LENGTH).join("") || "…";
      found.push({ label: "\u2003".repeat(depth - 1) + text, pos: textFrom });
      return false;
    },
  });
  return found;
}

function goTo(view: EditorView, { pos }: Heading): void {
  const effects = EditorView.scrollIntoView(pos, { y: "start" });
  view.dispatch({ selection: { anchor: pos }, effects, userEvent: "select" });
}

/** Lists the headings at the cursor, with a box to search them. It declines outside editable wikitext. */
export const openOutline: Command = (view) =>
  isEditableWikitext(view.state) &&
  openSearchList(view, () => {
    const headings = headingsIn(view.state);
    return {
      placeholder: view.state.phrase("Find a heading"),
      rowsFor: (query) =>
        headings
          .filter(({ label }) => label.toLowerCase().includes(query.toLowerCase()))
          .map((heading) => ({
            element: listPart("div", "heading", heading.label),
            choose: () => goTo(view, heading),
          })),
    };
  });

/** A `<select>` of the headings. It is hidden until `refresh` finds some. */
export function outlineMenu(view: EditorView): { dom: HTMLSelectElement; refresh(): void } {
  const dom = view.dom.ownerDocument.createElement("select");
  const title = Object.assign(new Option(view.state.phrase("Outline"), ""), { disabled: true });
  Object.assign(dom, { ariaLabel: view.state.phrase("Go to a heading"), hidden: true });
  dom.append(title);
  dom.selectedIndex = 0;

  let listed = "";
  const refresh = (): void => {
    // A draft's fields have a positive tab index. Without the same, Tab would reach this only after all of them.
    if (dom.tabIndex !== view.contentDOM.tabIndex) dom.tabIndex = view.contentDOM.tabIndex;
    const labels = headingsIn(view.state).map(({ label }) => label);
    if (labels.join("\n") === listed) return;
    listed = labels.join("\n");
    dom.replaceChildren(title, ...labels.map((label) => new Option(label)));
    dom.selectedIndex = 0;
    dom.hidden = labels.length === 0;
  };

  // In a closed `<select>`, each arrow or letter fires `change`. The focus stays there, or the next key would edit the text.
  let isBrowsing = false;
  dom.addEventListener("keydown", (event) => {
    isBrowsing = event.key !== "Enter" && !event.altKey;
    if (event.key !== "Escape" && !(event.key === "Enter" && dom.selectedIndex > 0)) return;
    event.preventDefault();
    view.focus();
  });
  dom.addEventListener("change", () => {
    const heading = headingsIn(view.state)[dom.selectedIndex - 1];
    if (heading) goTo(view, heading);
    if (isBrowsing) return;
    dom.selectedIndex = 0;
    view.focus();
  });
  for (const type of ["keyup", "pointerdown", "blur"]) dom.addEventListener(type, () => (isBrowsing = false));
  for (const type of ["focus", "pointerdown"]) dom.addEventListener(type, refresh);
  dom.addEventListener("blur", () => (dom.selectedIndex = 0));
  return { dom, refresh };
}
