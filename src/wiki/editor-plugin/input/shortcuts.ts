// The keys of commands in a wiki, which are those of their shortcuts in the control panel.

import type { EditorState, Extension } from "@codemirror/state";
import { ViewPlugin } from "@codemirror/view";
import {
  editorCommand,
  keyListOf,
  type CommandKey,
  type EditorCommand,
} from "../../../editor/commands/editor-command.js";
import { describeDefault, shortcuts } from "../../../editor/commands/keymap.js";
import { KEY_NAMES, commandTiddlers, descriptorsOf, shortcutOf } from "./command-tiddlers.js";

const parse = (descriptors: string): unknown[] => $tw.keyboardManager.parseKeyDescriptors(descriptors);
const printed = (descriptors: string): string[] => $tw.keyboardManager.getPrintableShortcuts(parse(descriptors));

/** The keys of one of TiddlyWiki's shortcuts, as they are shown to the writer. */
export const keysOfShortcut = (shortcut: string): string[] => printed(`((${shortcut}))`);

/** Default keys, as TiddlyWiki writes them for this platform. */
const defaultsHere = (keys: readonly CommandKey[]): string =>
  keys
    .flatMap(descriptorsOf)
    .flatMap(([folder, descriptor]) => ($tw.keyboardManager.lookupNames.includes(folder) ? descriptor : []))
    .join(" ");

/**
 * The names of the commands that get a key before TiddlyWiki does. A command that `yields` gets its default keys later,
 * from the keymap. One that does a toolbar `operation` gets its key through that button.
 */
export function commandsForKey(state: EditorState, event: KeyboardEvent): string[] {
  const matches = (descriptors: string): boolean => $tw.keyboardManager.checkKeyDescriptors(event, parse(descriptors));
  return [...state.facet(editorCommand).values()]
    .filter((command) => !command.operation && matches(`((${shortcutOf(command)}))`))
    .filter((command) => !(command.yields && matches(defaultsHere(keyListOf(command)))))
    .map(({ name }) => name)
    .reverse();
}

const hasNoDescriptor = (key: CommandKey): boolean => descriptorsOf(key).length === 0;

function binds(command: EditorCommand, key: CommandKey): boolean {
  if (hasNoDescriptor(key)) return true;
  const inForce = keysOfShortcut(shortcutOf(command));
  return !!command.yields && printed(defaultsHere([key])).every((each) => inForce.includes(each));
}

function describe(command: EditorCommand): string {
  const { keyboardManager } = $tw;
  // A key that yields to one of the wiki's own shortcuts, as Shift-Alt-Down does, never gets to its command.
  const taken = command.yields ? keyboardManager.getPrintableShortcuts(keyboardManager.shortcutParsedList.flat()) : [];
  const keys = keysOfShortcut(shortcutOf(command)).filter((key) => !taken.includes(key));
  const signOf = (name: string): string => Object.keys(KEY_NAMES).find((sign) => KEY_NAMES[sign] === name) ?? name;
  const own = { ...command, key: keyListOf(command).filter(hasNoDescriptor) };
  return keys.join(", ").replace(/\w+/g, signOf) || describeDefault(own);
}

/** A plugin that is never saved. Core makes shadows of its tiddlers as soon as it is added. */
const MODULES_PLUGIN = "$:/temp/tiddlymirror/commands";

/** The build ships the tiddlers of our own commands. Those of an extension's are known only once an editor has it. */
function addMissingTiddlers(state: EditorState): void {
  const { wiki } = $tw;
  const all = commandTiddlers([...state.facet(editorCommand).values()]);
  const missing = all.filter(({ title }) => !wiki.isShadowTiddler(title));
  if (missing.length === 0) return;
  const { tiddlers: earlier } = JSON.parse(wiki.getTiddlerText(MODULES_PLUGIN) ?? "{}");
  const tiddlers = { ...earlier, ...Object.fromEntries(missing.map((fields) => [fields.title, fields])) };
  const text = JSON.stringify({ tiddlers });
  if (text !== wiki.getTiddlerText(MODULES_PLUGIN))
    wiki.addTiddler({ title: MODULES_PLUGIN, type: "application/json", "plugin-type": "info", text });
}

/** Has an editor's commands follow the wiki's shortcuts, and gives a shortcut to each that lacks one. */
export const wikiShortcuts: Extension = [
  shortcuts.of({ binds, describe }),
  ViewPlugin.define((view) => {
    addMissingTiddlers(view.state);
    return {
      update({ startState, state }) {
        if (state.facet(editorCommand) !== startState.facet(editorCommand)) addMissingTiddlers(state);
      },
    };
  }),
];
