// Decides who gets a key: whatever is open in the editor, then our shortcuts, then TiddlyWiki, then CodeMirror.

import { closeCompletion, completionStatus } from "@codemirror/autocomplete";
import { Prec, type Extension } from "@codemirror/state";
import { EditorView, ViewPlugin, runScopeHandlers } from "@codemirror/view";
import { runCommand } from "../../../editor/commands/editor-command.js";
import type { EditWidget } from "../../core/plugin-types.js";
import { isInEditTemplate } from "./commands.js";
import { commandsForKey } from "./shortcuts.js";
import { fillsWindow, toggleFullWindow } from "../look/full-window.js";
import { buttonFor } from "./toolbar-keys.js";

const COMPLETION_KEYS = /^(Enter|Tab|Arrow(Up|Down)|Page(Up|Down))$/;

/** Hands each key on in that order, and keeps those that the editor took from the page. */
export function handleKeys(currentWidget: () => EditWidget): Extension {
  function keydown(event: KeyboardEvent, view: EditorView): boolean {
    const widget = currentWidget();
    const { keyboardManager } = $tw;
    if (event.isComposing) return false;
    // While completions are still being looked for, no list shows. So Escape stops that, and goes on to its next use.
    if (event.key === "Escape" && completionStatus(view.state) === "pending") closeCompletion(view);
    if (isForWhatIsOpen(event, view) && runScopeHandlers(view, event, "editor")) return true;
    if (event.key === "Escape" && fillsWindow(view)) return toggleFullWindow(view);

    const typesLetter = event.key.length === 1 && !event.ctrlKey && !event.metaKey && !event.altKey;
    const ours = typesLetter ? [] : commandsForKey(view.state, event);
    // As in core's editor, the page gets a copy of the event, and we learn whether it was taken.
    // In a form, a `<$keyboard>` that is there to save the text keeps its key.
    const pageComesFirst = ours.length > 0 && !isInEditTemplate(widget);
    if (pageComesFirst && widget.propogateKeydownEvent(event)) return true;
    if (ours.some((name) => runCommand(view, name))) return true;
    if (pageComesFirst) return false;
    if (keyboardManager.handleKeydownEvent(event, { onlyPriority: true })) return true;
    // With no toolbar, a button's key still comes before the wiki's global shortcuts, as it does with one.
    if (widget.editShowToolbar) return widget.handleKeydownEvent(event) || !!buttonFor(widget, event)?.();
    const press = buttonFor(widget, event);
    return press ? isTakenByForm(widget, event) || press() : widget.handleKeydownEvent(event);
  }

  const keepFromPage = ViewPlugin.define(({ dom, contentDOM }) => {
    const stop = (event: KeyboardEvent): void => {
      if (event.defaultPrevented || contentDOM.contains(event.target as Node)) event.stopPropagation();
    };
    dom.addEventListener("keydown", stop);
    return { destroy: () => dom.removeEventListener("keydown", stop) };
  });

  return [Prec.highest(EditorView.domEventHandlers({ keydown })), keepFromPage];
}

/** Offers a key to the `<$keyboard>` widgets around the editor, but not to the global shortcuts on the document. */
function isTakenByForm(widget: EditWidget, event: KeyboardEvent): boolean {
  const { body } = widget.document;
  const stop = (copy: Event): void => copy.stopPropagation();
  body.addEventListener("keydown", stop);
  const isTaken = widget.propogateKeydownEvent(event);
  body.removeEventListener("keydown", stop);
  return isTaken;
}

function isForWhatIsOpen({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent, { state }: EditorView): boolean {
  const isPlain = !(ctrlKey || metaKey || altKey || shiftKey);
  return key === "Escape" || (isPlain && COMPLETION_KEYS.test(key) && completionStatus(state) === "active");
}
