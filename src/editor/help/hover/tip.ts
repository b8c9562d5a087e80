// What the hovers are made of.

import type { EditorState } from "@codemirror/state";
import type { SyntaxNode, Tree } from "@lezer/common";
import type { Span } from "../../language/lines.js";

/** What to show for a stretch of the text. */
export interface Tip extends Span {
  readonly content: readonly (Node | string)[];
}

/** Gives the tip for a node, or null if it has none. */
export type Describe = (state: EditorState, tree: Tree, node: SyntaxNode) => Tip | null;

/** One line or paragraph of a tip. */
export const part = (kind: "code" | "note" | "text" | "rendered", text = ""): HTMLElement =>
  Object.assign(document.createElement("div"), { className: `cm-tw-tip-${kind}`, textContent: text });
