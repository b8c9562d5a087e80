// Headings, lists, quotes, code and rules. Their marks keep their room and only turn clear, so that nothing moves when the
// cursor comes.

import { countColumn, type EditorState, type Range } from "@codemirror/state";
import { Decoration } from "@codemirror/view";
import type { SyntaxNode } from "@lezer/common";
import { Item } from "../../editor/language/item.js";
import { ancestry, isUnclosed } from "../../editor/language/language.js";
import { linesBetween, type Span } from "../../editor/language/lines.js";
import { childrenWith, is } from "../../syntax/roles.js";
import type { ListMarkers } from "./list-markers.js";
import { isRevealed } from "./revealed.js";

const lineIn = (className: string, style = ""): Decoration =>
  Decoration.line({ class: className, attributes: style ? { style } : undefined });

const clear = Decoration.mark({ class: "cm-tw-clear" });

const linesIn = (state: EditorState, { from, to }: Span, visible: Span, look: Decoration): Range<Decoration>[] =>
  linesBetween(state, Math.max(from, visible.from), Math.min(to, visible.to)).map((line) => look.range(line.from));

function itemMarks(state: EditorState, node: SyntaxNode, markers: ListMarkers): Range<Decoration>[] {
  const item = new Item(state, node);
  const { kind } = item;
  const depth = item.depth + ancestry(node).filter((each) => is(each, "item")).length - 1;
  const columns = countColumn(item.indentation, state.tabSize) + state.tabSize * (item.depth - Number(kind === "term"));
  const className = kind === "term" ? "cm-tw-term" : kind === "quote" ? "cm-tw-quoted-row" : "";
  const line = lineIn(`cm-tw-row ${className}`, `--cm-tw-hang: ${columns}ch !important`).range(
    state.doc.lineAt(item.markFrom).from,
  );
  if (isRevealed(state, { from: item.markFrom, to: item.classesTo })) return [line];
  return [
    line,
    ...(item.classesTo > item.markTo ? [Decoration.replace({}).range(item.markTo, item.classesTo)] : []),
    Decoration.mark({ class: "cm-tw-clear", attributes: markers.attributesFor(item, depth) }).range(
      item.markFrom,
      item.markTo,
    ),
  ];
}

function headingMarks(state: EditorState, node: SyntaxNode): Range<Decoration>[] {
  const { markFrom, markTo, classesTo, textFrom, isEmpty } = new Item(state, node);
  const isShown = isRevealed(state, node) || isEmpty;
  return [
    lineIn(`cm-tw-heading cm-tw-h${markTo - markFrom}`).range(state.doc.lineAt(markFrom).from),
    Decoration.mark({ class: isShown ? "cm-tw-hung" : "cm-tw-hung cm-tw-clear" }).range(
      markFrom,
      classesTo > markTo ? markTo : textFrom,
    ),
  ];
}

/** The decorations of a block's lines in `visible`. */
export function lineMarks(
  state: EditorState,
  node: SyntaxNode,
  visible: Span,
  markers: ListMarkers,
): Range<Decoration>[] {
  const { name, from, to } = node;
  const startsInView = from >= state.doc.lineAt(visible.from).from;
  if (is(node, "item")) return startsInView ? itemMarks(state, node, markers) : [];
  if (is(node, "indent")) return linesIn(state, node, visible, lineIn("cm-tw-indented"));
  if (name === "DotMark") return isRevealed(state, node) ? [] : [clear.range(from, to)];
  if (is(node, "softBreak") && from < state.doc.lineAt(from).to)
    return isRevealed(state, state.doc.lineAt(from))
      ? []
      : [clear.range(from, Math.min(to, state.doc.lineAt(from).to))];
  if (is(node, "heading")) return headingMarks(state, node);
  if (!is(node, "divider", "codeBlock", "quote") || is(node, "drawn") || isUnclosed(node)) return [];
  const isShown = isRevealed(state, node);
  if (is(node, "divider"))
    return isShown ? [] : [lineIn("cm-tw-rule").range(state.doc.lineAt(from).from), clear.range(from, to)];
  const look = lineIn(is(node, "codeBlock") ? "cm-tw-fenced" : "cm-tw-quoted");
  const marks = isShown ? [] : childrenWith(node, "mark");
  return [...linesIn(state, node, visible, look), ...marks.map((mark) => clear.range(mark.from, mark.to))];
}
