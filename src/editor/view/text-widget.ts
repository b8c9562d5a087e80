import { WidgetType, type EditorView } from "@codemirror/view";

/** Shows some text that is not in the document. A click on it places the cursor, as on any other text. */
export class TextWidget extends WidgetType {
  constructor(
    readonly text: string,
    private readonly className = "",
  ) {
    super();
  }

  override eq(other: TextWidget): boolean {
    return other.text === this.text && other.className === this.className;
  }

  toDOM(view: EditorView): HTMLElement {
    const { text: textContent, className } = this;
    return Object.assign(view.dom.ownerDocument.createElement("span"), { textContent }, className && { className });
  }

  override ignoreEvent(): boolean {
    return false;
  }
}
