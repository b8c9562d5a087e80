// All live editors: hands a rebuilt widget its old one, and destroys those that nobody claims.

import type { EditWidget } from "../../core/plugin-types.js";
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
  const editor = new Editor(widget);
  editors.add(editor);
  closeWithWindow(editor);
  sweeper ||= window.setInterval(sweep, SWEEP_INTERVAL);
  return { editor, isNew: true };
}

/** The editor of a tiddler's text that is nearest to `place` on the page. */
export function editorNear(place: HTMLElement, title: string): Editor | null {
  const candidates = editorsOf(subjectOf({ editTitle: title })).filter((each) => !each.isOrphan);
  for (let around: HTMLElement | null = place; around; around = around.parentElement) {
    const found = candidates.find(({ frame }) => around.contains(frame));
    if (found) return found;
  }
  return null;
}

/** The editors of a tiddler's text, or of an index in it. */
export function editorsOfTiddler(title: string): Editor[] {
  return [...editors].filter(({ widget }) => widget.editTitle === title);
}

/** The editor in which an input method is composing, if there is one. */
export const composingEditor = (): Editor | undefined => [...editors].find(({ isComposing }) => isComposing);

/** Core tells no widget that its window has closed. A ResizeObserver left on a closed page fails in every frame. */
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

function sweep(): void {
  for (const editor of editors) {
    if (editor.isOrphan) close(editor);
    else if (editor.pane && !editor.pane.isShown) editor.pane.close();
  }
  if (editors.size > 0) return;
  clearInterval(sweeper);
  sweeper = 0;
}
