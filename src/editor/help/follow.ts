// Ctrl-click opens a link, or goes to a definition.

import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { is } from "../../syntax/roles.js";
import { markerAt } from "../custom/markers.js";
import { ancestry, textOf, treeAround } from "../language/language.js";
import { variablesAt } from "../language/variables.js";
import { wikiInUse } from "../language/wiki-host.js";

/** Whether a click has Ctrl held, or on a Mac Cmd. */
export const wantsToFollow = ({ ctrlKey, metaKey }: MouseEvent): boolean =>
  /Mac/.test(navigator.platform) ? metaKey : ctrlKey;

/** Follows whatever stands at `pos`, or returns false. */
export function followAt(view: EditorView, pos: number): boolean {
  const { state } = view;
  const tree = treeAround(state, pos);
  const wiki = state.facet(wikiInUse);
  const open = (title?: string): boolean => !!title && !!wiki && (wiki.open(title), true);
  const inner = tree.resolveInner(pos, 1);
  const node = inner.name === "LinkText" ? (inner.nextSibling?.nextSibling ?? inner) : inner;
  const text = textOf(state, node).trim();

  if (is(node, "title")) return open(text);
  if (is(node, "url")) {
    if (!/^(https?|ftp|mailto):/i.test(text)) return false;
    view.dom.ownerDocument.defaultView?.open(text, "_blank", "noopener,noreferrer");
    return true;
  }
  if (!is(node, "variable"))
    return ancestry(node).some((each) => open(markerAt(state, tree, each)?.entry?.definition.title));

  const variable = variablesAt(state, tree, node).get(text.replace(/^<|>$/g, ""));
  if (variable?.pos === undefined) return open(variable?.title);
  view.dispatch({ selection: { anchor: variable.pos }, scrollIntoView: true, userEvent: "select" });
  view.focus();
  return true;
}

/** Makes Ctrl-click follow the link or name under the pointer. Elsewhere the click is left to CodeMirror. */
export const followOnClick: Extension = EditorView.domEventHandlers({
  mousedown(event, view) {
    if (event.button !== 0 || !wantsToFollow(event)) return false;
    const place = view.posAtCoords(event);
    const rect = place === null ? null : view.coordsAtPos(place);
    // Beside the text, the click adds a cursor as usual.
    if (place === null || !rect || Math.abs(rect.left - event.clientX) > view.defaultCharacterWidth * 2) return false;
    return followAt(view, event.clientX < rect.left ? Math.max(0, place - 1) : place);
  },
});
