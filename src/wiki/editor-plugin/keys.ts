// Decides who gets a key: our shortcuts, then whatever is open in the editor, then TiddlyWiki, then CodeMirror.

import { Prec, type Extension } from "@codemirror/state";
import { EditorView, ViewPlugin, runScopeHandlers } from "@codemirror/view";
import type { EditWidget } from "../core/plugin-types.js";
import { commands } from "./commands.js";

export function handleKeys(currentWidget: () => EditWidget, flush: () => void): Extension {
  function keydown(event: KeyboardEvent, view: EditorView): boolean {
    const widget = currentWidget();
    const { keyboardManager } = $tw;
    if (event.isComposing) return false;

    const matches = (name: string): boolean =>
      keyboardManager.checkKeyDescriptors(event, keyboardManager.parseKeyDescriptors(`((${name}))`));
    const ours = Object.keys(commands).filter((name) => matches(`tiddlymirror-${name}`));
    if (mayBeShortcut(event) && ours[0] !== "soft-break") flush();
    if (ours.some((name) => commands[name](view, widget))) return true;

    if (event.key === "Escape" && runScopeHandlers(view, event, "editor")) return true;
    // As in core's editor, the page gets a copy of the event, and we learn whether it was taken.
    return keyboardManager.handleKeydownEvent(event, { onlyPriority: true }) || widget.handleKeydownEvent(event);
  }

  const keepFromPage = ViewPlugin.define(({ dom, contentDOM }) => {
    const stop = (event: KeyboardEvent): void => {
      if (event.defaultPrevented || contentDOM.contains(event.target as Node)) event.stopPropagation();
      else flush();
    };
    dom.addEventListener("keydown", stop);
    return { destroy: () => dom.removeEventListener("keydown", stop) };
  });

  return [Prec.highest(EditorView.domEventHandlers({ keydown })), keepFromPage];
}

function mayBeShortcut({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  const onlyEdits = /^(Arrow.*|Home|End|Backspace|Delete|Control|Meta|Alt|Shift|[acvxyz])$/i.test(key) && !altKey;
  return /^(Escape|F\d+)$/.test(key) || ((ctrlKey || metaKey || altKey) && !onlyEdits);
}
