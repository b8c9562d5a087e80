import type { EditorState } from "@codemirror/state";
import type { StyleTag } from "../../../syntax/styles.js";
import { ancestry, treeAround } from "../../language/language.js";
import { stateAfter } from "../../language/place.js";
import { styleOf } from "../../language/styles.js";

/** The styles that a letter typed at `pos` would have. An empty pair, as Ctrl-I or Ctrl-M leaves it, counts. */
export function stylesAt(state: EditorState, pos: number): Set<StyleTag> {
  const typed = stateAfter(state, { from: pos, insert: "x" });
  const nodes = ancestry(treeAround(typed, pos).resolve(pos, 1));
  return new Set(nodes.flatMap((node) => styleOf(typed, node)?.tag ?? []));
}
