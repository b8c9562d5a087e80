// The pane's renderer, driven without a view. It needs a DOM.
import { ensureSyntaxTree } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { tiddlywiki } from "../../src/index.js";
import { tiddlywikiRenderer } from "../../src/preview.js";
import { outlineOf } from "../../src/preview/pane/outline.js";
import { parseWithMarkup } from "./tiddlywiki.js";

const variables = { currentTiddler: "Page" };

export class DrivenPane {
  container = document.createElement("div");
  redraws = 0;

  constructor($tw, doc, config = {}) {
    this.$tw = $tw;
    this.markup = (config.rules ?? []).join(" ");
    this.state = EditorState.create({ doc, extensions: [EditorState.lineSeparator.of("\n"), tiddlywiki(config)] });
    this.rendering = tiddlywikiRenderer($tw, { variables }).open(this.container, { redrawn: () => this.redraws++ });
    this.draw();
  }

  get text() {
    return this.state.doc.toString();
  }

  edit(changes) {
    const transaction = this.state.update({ changes });
    this.state = transaction.state;
    this.draw(transaction.changes);
  }

  /** Types after the first occurrence of `anchor`. */
  typeAfter(anchor, insert) {
    this.edit({ from: this.text.indexOf(anchor) + anchor.length, insert });
  }

  draw(changes) {
    const tree = ensureSyntaxTree(this.state, this.state.doc.length, 60_000);
    this.outline = outlineOf(this.state, tree, this.outline, changes);
    while (!this.rendering.update(this.outline));
  }

  /** TiddlyWiki's own rendering of the whole text. */
  freshHtml() {
    const { wiki, rootWidget } = this.$tw;
    const filter = { type: "string", value: wiki.getTiddlerText("$:/core/config/GlobalImportFilter") };
    const tree = [
      {
        type: "importvariables",
        attributes: { filter },
        children: parseWithMarkup(this.$tw, this.text, this.markup).tree,
      },
    ];
    const container = document.createElement("div");
    const widget = wiki.makeWidget({ tree }, { document, parentWidget: rootWidget, variables });
    widget.render(container, null);
    const html = container.innerHTML;
    widget.destroy();
    return html;
  }
}
