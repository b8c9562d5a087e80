// Plain text is pasted as it is, but blocks that we write ourselves have to start and end as blocks.

import type { EditorState } from "@codemirror/state";
import { hasText, textStartOf, type Span } from "../../language/lines.js";
import { placeAt } from "../../language/place.js";

/** What a text starts and ends with. A paragraph may join the text beside it. */
export interface Edges {
  readonly first: string;
  readonly last: string;
}

/** The text with the line ends that its blocks need in the place of `span`. A paste adds the indentation. */
export function setApart(state: EditorState, { from, to }: Span, text: string, { first, last }: Edges): string {
  const [top, bottom] = [state.doc.lineAt(from), state.doc.lineAt(to)];
  const { item, margin } = placeAt(state, from);
  const isInText = from > textStartOf(top);
  if (item && first === "list" && last === "list" && isInText) return text;
  const emptyLineIfTextOn = (number: number): string => (!item && !margin && hasText(state, number) ? "\n" : "");
  const lineEnds = item ? "\n" : "\n\n";
  const above = isInText ? lineEnds : emptyLineIfTextOn(top.number - 1);
  const below = state.sliceDoc(to, bottom.to).trim() ? "\n\n" : emptyLineIfTextOn(bottom.number + 1);
  return (first === "paragraph" ? "" : above) + text + (last === "paragraph" ? "" : below);
}
