import { syntaxTree } from "@codemirror/language";
import type { EditorState, Extension, Facet, Range } from "@codemirror/state";
import { Decoration, EditorView, ViewPlugin, type DecorationSet, type ViewUpdate } from "@codemirror/view";
import type { SyntaxNode } from "@lezer/common";
import type { Role } from "../../syntax/roles.js";
import type { Span } from "../language/lines.js";
import { showsCrowdedLine } from "./crowded-lines.js";
import { nodeFinder } from "./visible-nodes.js";

type Decorate = (state: EditorState, from: number, to: number) => Range<Decoration>[];
type Facets = readonly Pick<Facet<(view: EditorView) => DecorationSet, unknown>, "of">[];

/** A wider gap is the undrawn middle of a very long line, which would be slow to go through. */
const MAX_GAP = 10_000;

/** The visible text, or none while a crowded line is on screen. A part that is drawn in place cuts its line in two, and that line must be decorated only once. */
export function stretchesOf(view: EditorView): Span[] {
  const { doc } = view.state;
  const visibleRanges = showsCrowdedLine(view) ? [] : view.visibleRanges;
  const stretches: { from: number; to: number }[] = [];
  for (const { from, to } of visibleRanges) {
    const last = stretches.at(-1);
    if (last && doc.lineAt(last.to).to >= from && from - last.to < MAX_GAP) last.to = to;
    else stretches.push({ from, to });
  }
  return stretches;
}

/** Decorates the visible text from the tree, and gives the result to each of `facets`. `isStale` names further reasons to do it again. */
export function viewportDecorations(
  decorate: Decorate,
  facets: Facets = [EditorView.decorations],
  isStale?: (update: ViewUpdate) => boolean,
): Extension {
  const build = (view: EditorView): DecorationSet =>
    Decoration.set(
      stretchesOf(view).flatMap(({ from, to }) => decorate(view.state, from, to)),
      true,
    );

  return ViewPlugin.define(
    (view) => ({
      decorations: build(view),
      update(update: ViewUpdate): void {
        const treeChanged = syntaxTree(update.state) !== syntaxTree(update.startState);
        if (update.docChanged || update.viewportChanged || treeChanged || isStale?.(update))
          this.decorations = build(update.view);
      },
    }),
    {
      provide: (plugin) =>
        facets.map((facet) => facet.of((view) => view.plugin(plugin)?.decorations ?? Decoration.none)),
    },
  );
}

/** As `viewportDecorations`, for each node with a role. What lies inside a decorated node is passed over. */
export function nodeDecorations(
  role: Role,
  decorate: (state: EditorState, node: SyntaxNode) => Range<Decoration> | null,
  facets?: Facets,
): Extension {
  const find = nodeFinder(role);
  return viewportDecorations((state, from, to) => {
    let decoratedTo = -1;
    return find(state, from, to).flatMap((node) => {
      const decoration = node.from >= decoratedTo ? decorate(state, node) : null;
      if (decoration) decoratedTo = node.to;
      return decoration ?? [];
    });
  }, facets);
}
