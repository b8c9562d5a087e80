import { syntaxTree } from "@codemirror/language";
import type { EditorState, Extension, Facet, Range } from "@codemirror/state";
import { Decoration, ViewPlugin, type DecorationSet, type EditorView, type ViewUpdate } from "@codemirror/view";
import type { SyntaxNodeRef } from "@lezer/common";

type Decorate = (view: EditorView, from: number, to: number) => Range<Decoration>[];
type DecorationFacet = Facet<(view: EditorView) => DecorationSet, unknown>;

/** Decorates the visible text from the tree, and gives the result to each of `facets`. */
export function viewportDecorations(decorate: Decorate, ...facets: Pick<DecorationFacet, "of">[]): Extension {
  const build = (view: EditorView): DecorationSet =>
    Decoration.set(
      view.visibleRanges.flatMap(({ from, to }) => decorate(view, from, to)),
      true,
    );

  return ViewPlugin.define(
    (view) => ({
      decorations: build(view),
      update(update: ViewUpdate): void {
        const treeChanged = syntaxTree(update.state) !== syntaxTree(update.startState);
        if (update.docChanged || update.viewportChanged || treeChanged) this.decorations = build(update.view);
      },
    }),
    {
      provide: (plugin) =>
        facets.map((facet) => facet.of((view) => view.plugin(plugin)?.decorations ?? Decoration.none)),
    },
  );
}

/** As `viewportDecorations`, node by node. What lies inside a decorated node is passed over. */
export function nodeDecorations(
  decorate: (state: EditorState, node: SyntaxNodeRef) => Range<Decoration> | null,
  ...facets: Pick<DecorationFacet, "of">[]
): Extension {
  return viewportDecorations(
    ({ state }, from, to) => {
      const decorations: Range<Decoration>[] = [];
      syntaxTree(state).iterate({
        from,
        to,
        enter(node) {
          const decoration = decorate(state, node);
          if (decoration) decorations.push(decoration);
          return !decoration;
        },
      });
      return decorations;
    },
    ...facets,
  );
}
