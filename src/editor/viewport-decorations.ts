import { syntaxTree } from "@codemirror/language";
import type { Extension, Facet, Range } from "@codemirror/state";
import { Decoration, ViewPlugin, type DecorationSet, type EditorView, type ViewUpdate } from "@codemirror/view";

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
