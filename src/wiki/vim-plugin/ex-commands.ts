// `:w`, `:q` and their relatives.

import type { Extension } from "@codemirror/state";
import { ViewPlugin, type EditorView } from "@codemirror/view";
import { Vim, getCM } from "@replit/codemirror-vim";
import type { EditWidget } from "../core/plugin-types.js";
import { close, draftOf, hasChanges, save, saveAndClose } from "./draft.js";
import { stringFor } from "./strings.js";

/** In milliseconds. */
const MESSAGE_TIME = 4000;

/** `isForced` is the command's `!`. It returns a message for the writer, if it has one. */
type DraftCommand = (widget: EditWidget, isForced: boolean, view: EditorView) => string | void;

const write: DraftCommand = (widget) => {
  const title = save(widget);
  return title === null ? stringFor("NotWritten") : stringFor("Written", { title });
};
const update: DraftCommand = (widget, ...rest) => (hasChanges(widget) ? write(widget, ...rest) : undefined);
const writeAndQuit: DraftCommand = (widget, _, view) =>
  saveAndClose(widget, view) ? undefined : stringFor("NotWritten");
const exit: DraftCommand = (widget, ...rest) => (hasChanges(widget) ? writeAndQuit : close)(widget, ...rest);

/** The widget of each editor that has Vim. */
const widgets = new Map<EditorView, EditWidget>();

/** Tells the commands which widget an editor belongs to. */
export const closableWith = (widget: EditWidget): Extension =>
  ViewPlugin.define((view) => {
    widgets.set(view, widget);
    return { destroy: () => void (widgets.get(view) === widget && widgets.delete(view)) };
  });

function say(view: EditorView, textContent: string): void {
  const message = Object.assign(view.dom.ownerDocument.createElement("div"), { textContent, role: "status" });
  getCM(view)?.openNotification(message, { bottom: true, duration: MESSAGE_TIME });
}

function run(command: DraftCommand, view: EditorView, isForced: boolean): void {
  const widget = widgets.get(view);
  if (!widget) return;
  const message = draftOf(widget) ? command(widget, isForced, view) : stringFor("NoDraft");
  if (message) say(view, message);
}

const openDrafts = (): EditorView[] => [...widgets].filter(([, widget]) => draftOf(widget)).map(([view]) => view);

/** Defines the commands for all editors. Call it once. */
export function defineExCommands(): void {
  const commands: [name: string, shortest: string, command: DraftCommand, isForAll?: boolean][] = [
    ["write", "w", write],
    ["update", "up", update],
    ["quit", "q", close],
    ["wq", "wq", writeAndQuit],
    ["xit", "x", exit],
    ["wall", "wa", update, true],
    ["qall", "qa", close, true],
    ["wqall", "wqa", exit, true],
    ["xall", "xa", exit, true],
  ];
  for (const [name, shortest, command, isForAll] of commands) {
    Vim.defineEx(name, shortest, ({ cm6: view }, { argString = "", line }) => {
      const argument = argString.trim();
      // In Vim these would write a part of the text, or to another file. Saving over the tiddler is not what was meant.
      if (line !== undefined || !/^!?$/.test(argument)) return say(view, stringFor("NoArguments"));
      for (const each of isForAll ? openDrafts() : [view]) run(command, each, argument === "!");
    });
  }
  Vim.map("ZZ", ":x<CR>", "normal");
  Vim.map("ZQ", ":q!<CR>", "normal");
}
