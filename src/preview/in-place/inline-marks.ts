// Styles, code, links and entities, shown as they will look. Their marks appear where the cursor is.

import type { EditorState, Range } from "@codemirror/state";
import { Decoration } from "@codemirror/view";
import type { SyntaxNode } from "@lezer/common";
import { characterOf } from "../../editor/language/entities.js";
import { isUnclosed, textOf } from "../../editor/language/language.js";
import type { Span } from "../../editor/language/lines.js";
import { styleContent } from "../../editor/language/styles.js";
import { wikiInUse } from "../../editor/language/wiki-host.js";
import { TextWidget } from "../../editor/view/text-widget.js";
import { childWith, is, roleOf, shownChild } from "../../syntax/roles.js";
import { styleByTag } from "../../syntax/styles.js";
import { isRevealed } from "./revealed.js";

/** By tag. They are the elements that TiddlyWiki makes, so that the wiki's stylesheet applies. */
const STYLE_MARKS = new Map(
  Object.keys(styleByTag).map((tagName) => [tagName, Decoration.mark({ tagName, class: "cm-tw-styled" })]),
);

const linkMark = (classes: string): Decoration =>
  Decoration.mark({ tagName: "a", class: `cm-tw-styled cm-tw-link ${classes}` });
const LINK_MARKS = {
  external: linkMark("tc-tiddlylink-external"),
  resolves: linkMark("tc-tiddlylink tc-tiddlylink-resolves"),
  missing: linkMark("tc-tiddlylink tc-tiddlylink-missing"),
};

const hidden = Decoration.replace({});

/** Shows `shown` in a look, and hides the rest of its node unless that is revealed. */
function showOnly(state: EditorState, node: SyntaxNode, shown: Span, look: Decoration | null): Range<Decoration>[] {
  if (!state.sliceDoc(shown.from, shown.to).trim()) return [];
  const marks = [
    { from: node.from, to: shown.from },
    { from: shown.to, to: node.to },
  ];
  // Only a state field may hide a line end.
  const canHide = ({ from, to }: Span): boolean => from < to && to <= state.doc.lineAt(from).to;
  const hiding = isRevealed(state, node) ? [] : marks.filter(canHide).map(({ from, to }) => hidden.range(from, to));
  return look ? [look.range(shown.from, shown.to), ...hiding] : hiding;
}

/** The decorations of an inline node. */
export function inlineMarks(state: EditorState, node: SyntaxNode): Range<Decoration>[] {
  const { name, firstChild } = node;
  const style = STYLE_MARKS.get(roleOf(node, "style")?.tag ?? "");
  if (style) return isUnclosed(node) ? [] : showOnly(state, node, styleContent(state, node), style);
  if (is(node, "link", "bareLink")) {
    const target = is(node, "title") ? node : childWith(node, "title");
    // TiddlyWiki makes no link of a WikiWord that follows a letter.
    if (!target && !is(node, "link", "url")) return [];
    const exists = !target || state.facet(wikiInUse)?.exists(textOf(state, target)) !== false;
    const look = !target ? LINK_MARKS.external : exists ? LINK_MARKS.resolves : LINK_MARKS.missing;
    return showOnly(state, node, shownChild(node) ?? target ?? node, look);
  }
  if (name === "Escape" && firstChild) return showOnly(state, node, { from: firstChild.to, to: node.to }, null);
  const char = is(node, "character") && !isRevealed(state, node) ? characterOf(textOf(state, node)) : "";
  // An entity for something invisible stays as source.
  return /[^\s\p{C}]/u.test(char)
    ? [Decoration.replace({ widget: new TextWidget(char) }).range(node.from, node.to)]
    : [];
}
