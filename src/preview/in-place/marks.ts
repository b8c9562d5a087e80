// Decorates the source that is on screen.

import { syntaxTree } from "@codemirror/language";
import type { EditorState, Extension, Range } from "@codemirror/state";
import { Decoration, EditorView, ViewPlugin, type DecorationSet, type ViewUpdate } from "@codemirror/view";
import type { SyntaxNode } from "@lezer/common";
import { isVerbatimElement } from "../../editor/language/language.js";
import type { Span } from "../../editor/language/lines.js";
import { stretchesOf } from "../../editor/view/viewport-decorations.js";
import { is } from "../../syntax/roles.js";
import { typedRow, withRow } from "./grid/typed-row.js";
import { inlineMarks } from "./inline-marks.js";
import { lineMarks } from "./line-marks.js";
import { ListMarkers } from "./list-markers.js";

const staysSource = (state: EditorState, node: SyntaxNode): boolean =>
  isVerbatimElement(state, node) || is(node, "pragma", "tag", "call");

/** A stretch of source that is shown as `text`, which is empty for a hidden mark. */
export interface Replaced extends Span {
  readonly text: string;
}

/** The marks and entities in a stretch that do not show as they are written, in order. That holds in a drawn part too. */
export function replacedIn(state: EditorState, { from, to }: Span): Replaced[] {
  const found: Replaced[] = [];
  syntaxTree(state).iterate({
    from,
    to,
    enter({ node }) {
      if (staysSource(state, node)) return false;
      for (const each of inlineMarks(state, node))
        if (each.value.point && each.from >= from && each.to <= to)
          found.push({ from: each.from, to: each.to, text: each.value.spec.widget?.text ?? "" });
    },
  });
  return found.sort((a, b) => a.from - b.from);
}

/** `outer` has the marks of headings. Those hang in the margin as boxes, which no other decoration may cut in two. */
function decorate(view: EditorView, stretches: readonly Span[]): Record<"inner" | "outer", Range<Decoration>[]> {
  const { state } = view;
  const inner: Range<Decoration>[] = [];
  const outer: Range<Decoration>[] = [];
  const markers = new ListMarkers(view);
  for (const visible of stretches) {
    syntaxTree(state).iterate({
      ...visible,
      enter({ node }) {
        if (staysSource(state, node)) return false;
        inner.push(...inlineMarks(state, node));
        (is(node, "heading") ? outer : inner).push(...lineMarks(state, node, visible, markers));
        return !is(node, "codeBlock");
      },
    });
  }
  return { inner, outer };
}

function decorateScreen(view: EditorView): Record<"inner" | "outer", DecorationSet> {
  const { inner, outer } = decorate(view, stretchesOf(view));
  return { inner: Decoration.set(inner, true), outer: Decoration.set(outer, true) };
}

const plugin = ViewPlugin.define((view) => ({
  ...decorateScreen(view),
  update(update: ViewUpdate): void {
    const { changes, viewportChanged, transactions } = update;
    const row = typedRow(update);
    // Redrawing around a composition would cut it short.
    if (view.composing) [this.inner, this.outer] = [this.inner.map(changes), this.outer.map(changes)];
    else if (row)
      [this.inner, this.outer] = [
        withRow(this.inner, changes, row, decorate(view, [row]).inner),
        this.outer.map(changes),
      ];
    else if (viewportChanged || transactions.length > 0) Object.assign(this, decorateScreen(view));
  },
}));

/** Hides the marks that are not revealed, and styles their text. */
export const marksInPlace: Extension = [
  plugin,
  EditorView.decorations.of((view) => view.plugin(plugin)?.inner ?? Decoration.none),
  EditorView.outerDecorations.of((view) => view.plugin(plugin)?.outer ?? Decoration.none),
];
