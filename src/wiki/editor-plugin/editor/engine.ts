import { isolateHistory } from "@codemirror/commands";
import { EditorSelection } from "@codemirror/state";
import { splitLines, storedText } from "../../../editor/line-ends.js";
import type { Engine, EngineOptions, TextOperation } from "../../core/plugin-types.js";
import type { WidgetMessage } from "../../core/types.js";
import { runForMessage, runForOperation } from "../input/commands.js";
import type { Editor } from "./editor.js";
import { completeExcision, excisedRange } from "../input/excise.js";
import { hasChanges } from "../draft/new-tiddlers.js";
import { editorFor } from "./open-editors.js";
import { changesBetween } from "../draft/text-changes.js";

/** Adapts an `Editor` to core's edit widget. Core makes a new engine at each rebuild, while the editor is reused. */
export class CodeMirrorEngine implements Engine {
  /** Where the edit widget's `dispatchDOMEvent` sends its events. */
  readonly parentNode: HTMLElement;
  readonly domNode: HTMLElement;
  private readonly editor: Editor;
  private readonly isNew: boolean;

  constructor({ widget, parentNode, nextSibling }: EngineOptions) {
    ({ editor: this.editor, isNew: this.isNew } = editorFor(widget));
    this.parentNode = parentNode;
    this.domNode = this.editor.frame;
    this.editor.mount(widget, parentNode, nextSibling);
  }

  setText(): void {
    this.editor.sync.resume();
    this.editor.followWiki();
  }

  updateDomNodeText(): void {
    this.setText();
  }

  getText(): string {
    return storedText(this.editor.view.state);
  }

  /** The editor's styles see to the height. */
  fixHeight(): void {}

  /** Only a new editor takes the focus. Core asks again at each rebuild, when the writer may be in another field. */
  focus(): void {
    if (!this.isNew) return;
    const { view, widget } = this.editor;
    const end = view.state.doc.length - widget.editFocusSelectFromEnd;
    const selection = rangeIn(view.state.doc.length, widget.editFocusSelectFromStart, end);
    view.dispatch({ selection, userEvent: "select" });
    view.focus();
  }

  createTextOperation(): TextOperation {
    this.editor.sync.read();
    const { doc, selection } = this.editor.view.state;
    const { from, to } = selection.main;
    const unset = { cutStart: null, cutEnd: null, replacement: null, newSelStart: null, newSelEnd: null };
    return { text: doc.toString(), selection: doc.sliceString(from, to), selStart: from, selEnd: to, ...unset };
  }

  executeTextOperation({ text, cutStart, cutEnd, replacement, newSelStart, newSelEnd }: TextOperation): string {
    const { view } = this.editor;
    if (replacement !== null && !view.state.readOnly) {
      const { doc } = splitLines(text.substring(0, cutStart ?? 0) + replacement + text.substring(cutEnd ?? 0));
      view.dispatch({
        changes: changesBetween(view.state.doc, doc),
        selection: rangeIn(doc.length, newSelStart, newSelEnd),
        annotations: isolateHistory.of("full"),
        userEvent: "input",
        scrollIntoView: true,
      });
    }
    this.editor.focus();
    // Core stores what we return. The edit is written already, or its draft is gone, so we return what the wiki has.
    return this.editor.widget.getEditInfo().value;
  }

  runTextOperation(message: WidgetMessage): boolean {
    const { view, sync } = this.editor;
    sync.read();
    if (!runForOperation(view, message)) return false;
    this.editor.focus();
    return true;
  }

  excise(title: string, runCoreOperation: () => void): void {
    const { view, widget, sync } = this.editor;
    sync.read();
    view.dispatch({ selection: excisedRange(view.state), userEvent: "select" });
    const [state, source] = [view.state, widget.wiki.getTiddler(widget.editTitle)];
    runCoreOperation();
    const excised = widget.wiki.getTiddler(title);
    if (source && excised) completeExcision(widget.wiki, source, state, excised);
  }

  runCommand(name: string): void {
    this.editor.focus();
    runForMessage(this.editor.view, name);
  }

  hasChanges(): boolean {
    return hasChanges(this.editor.widget.wiki, this.editor.widget.editTitle);
  }

  release(): void {
    if (this.editor.widget.engine === this) this.editor.isReleased = true;
  }
}

/** The selection that a text area's `setSelectionRange(start, end)` would make. */
function rangeIn(length: number, start: number | null, end: number | null): EditorSelection {
  const clamp = (pos: number | null): number => Math.max(0, Math.min(length, pos || 0));
  return EditorSelection.single(Math.min(clamp(start), clamp(end)), clamp(end));
}
