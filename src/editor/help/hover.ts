import type { EditorState, Extension } from "@codemirror/state";
import { EditorView, hoverTooltip } from "@codemirror/view";
import type { Marker } from "../../markup/custom/marker.js";
import { ancestry, treeAround } from "../language/language.js";
import { codePointsOf, markerAt } from "../custom/markers.js";

function describe(state: EditorState, { entry, glyph, settings }: Marker): string {
  if (!entry) {
    const element = settings.get("_element")?.value ?? glyph.element;
    return `${glyph.kind} ${codePointsOf(glyph.text)}\n${state.phrase("Built in. It makes a $ element.", `<${element}>`)}`;
  }
  const { text, title } = entry.definition;
  const imported = entry.isGlobal ? state.phrase("Global, from “$”", title) : state.phrase("Imported from “$”", title);
  return `\\custom ${text}\n${title ? imported : state.phrase("Defined in this text")}`;
}

/** Shows a marker's definition, and where that comes from. */
export const markerHover: Extension = [
  hoverTooltip(({ state, dom }, pos, side) => {
    const tree = treeAround(state, pos);
    for (const node of ancestry(tree.resolve(pos, side))) {
      const marker = markerAt(state, tree, node);
      if (!marker) continue;
      const tip = Object.assign(dom.ownerDocument.createElement("div"), {
        className: "cm-tw-definition",
        textContent: describe(state, marker),
      });
      return { pos: node.from, end: node.to, above: true, create: () => ({ dom: tip }) };
    }
    return null;
  }),
  EditorView.baseTheme({ ".cm-tw-definition": { maxWidth: "36em", padding: "0.3em 0.6em", whiteSpace: "pre-wrap" } }),
];
