// Saves and closes drafts. Core's own messages do the work, so its questions, hooks and autosave all apply.

import type { EditorView } from "@codemirror/view";
import { runCommand } from "../../index.js";
import type { EditWidget } from "../core/plugin-types.js";
import type { Tiddler } from "../core/types.js";

/** What core last saved. Another plugin's hook may have changed the title that the draft asked for. */
let lastSaved: Tiddler | undefined;
$tw.hooks.addHook("th-saving-tiddler", (saved) => (lastSaved = saved));

/** The draft that the widget edits, unless it edits an ordinary tiddler or the draft is gone. */
export function draftOf({ wiki, editTitle }: EditWidget): Tiddler | undefined {
  const tiddler = wiki.getTiddler(editTitle);
  return tiddler?.isDraft() ? tiddler : undefined;
}

/** Saves the tiddler and keeps its draft open. Returns the tiddler's title, or null if core did not save it. */
export function save(widget: EditWidget): string | null {
  const { wiki, editTitle } = widget;
  widget.dispatchEvent({ type: "tm-save-tiddler", param: editTitle, paramObject: { suppressNavigation: "yes" } });
  const saved = lastSaved && wiki.getTiddler(lastSaved.fields.title);
  if (draftOf(widget) || !saved) return null;
  // The draft comes back before the page is refreshed, and under its old title even after a rename. So the editor
  // never sees it go, and keeps its cursor and its history.
  const { title } = saved.fields;
  wiki.addTiddler(new $tw.Tiddler(saved, { title: editTitle, "draft.of": title, "draft.title": title }));
  return title;
}

/** Saves the tiddler as its save button does. Returns whether core did. */
export function saveAndClose(widget: EditWidget, view: EditorView): boolean {
  // The command saves the edit template's tiddler, which in a form may be another one.
  const isInTemplate = widget.getVariable("storyTiddler") === widget.editTitle;
  if (!isInTemplate || !runCommand(view, "save"))
    widget.dispatchEvent({ type: "tm-save-tiddler", param: widget.editTitle });
  return !draftOf(widget);
}

/** Cancels the draft. Core asks first if it has changes, unless `isForced`. */
export function close(widget: EditWidget, isForced: boolean): void {
  // Core puts its question to the window of the message's event.
  const answer = isForced ? { event: { view: { confirm: (): boolean => true } } } : {};
  widget.dispatchEvent({ type: "tm-cancel-tiddler", param: widget.editTitle, ...answer });
  if (!draftOf(widget)) widget.invokeActionString("<<delete-edittemplate-state-tiddlers>>", widget);
}

/** Whether the draft differs from its tiddler. */
export const hasChanges = (widget: EditWidget): boolean => !!widget.engine?.hasChanges?.();
