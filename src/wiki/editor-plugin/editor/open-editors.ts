// All live editors: hands a rebuilt widget its old one, and destroys those that nobody claims.

import type { EditWidget } from "../../core/plugin-types.js";
import { BodyEditor, editsBody } from "./body-editor.js";
import { Editor, subjectOf } from "./editor.js";

const SWEEP_INTERVAL = 250;

const editors = new Set<Editor>();
let sweeper = 0;

/** The editor that an earlier widget left behind for the same text, wiki and document, or else a new one. */
export function editorFor(widget: EditWidget): { editor: Editor; isNew: boolean } {
  const old = editorsOf(subjectOf(widget)).find(
    (each) => each.isOrphan && each.widget.wiki === widget.wiki && each.widget.document === widget.document,
  );
  if (old) return { editor: old, isNew: false };
  const editor = editsBody(widget) ? new BodyEditor(widget) : new Editor(widget);
  editors.add(editor);
  closeWithWindow(editor);
  sweeper ||= window.setInterval(sweep, SWEEP_INTERVAL);
  return { editor, isNew: true };
}

/** The editor of a draft's body that is nearest to `place` on the page. */
export function editorNear(place: HTMLElement, title: string): BodyEditor | null {
  const candidates = editorsOf(subjectOf({ editTitle: title, editField: "text" })).filter(
    (each): each is BodyEditor => each instanceof BodyEditor && !each.isOrphan,
  );
  for (let around: HTMLElement | null = place; around; around = around.parentElement) {
    const found = candidates.find(({ frame }) => around.contains(frame));
    if (found) return found;
  }
  return null;
}

/** The editors of any field or index of a tiddler. */
export function editorsOfTiddler(title: string): Editor[] {
  return [...editors].filter(({ widget }) => widget.editTitle === title);
}

/** The editor in which an input method is composing, if there is one. */
export const composingEditor = (): Editor | undefined => [...editors].find(({ isComposing }) => isComposing);

/** Destroys an editor with its pop-up window. Core tells no widget of that, and a ResizeObserver left there fails in every frame. */
function closeWithWindow(editor: Editor): void {
  const win = editor.frame.ownerDocument.defaultView;
  if (win !== window) win?.addEventListener("pagehide", () => close(editor), { signal: editor.lifetime });
}

function close(editor: Editor): void {
  editors.delete(editor);
  editor.destroy();
}

function editorsOf(subject: string): Editor[] {
  return [...editors].filter((each) => each.subject === subject && !each.sync.isOver);
}

/** Before 5.4.0 core tells no widget that it has been removed, so we look for editors and panes that have left the page. */
function sweep(): void {
  for (const editor of editors) {
    if (editor.isOrphan) close(editor);
    else if (editor instanceof BodyEditor && editor.pane?.isShown === false) editor.pane.close();
  }
  if (editors.size > 0) return;
  clearInterval(sweeper);
  sweeper = 0;
}
