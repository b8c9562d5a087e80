// Binds the keys that commands declare, and says which are in force.

import { insertNewlineAndIndent } from "@codemirror/commands";
import { Facet, Prec, type EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, type KeyBinding } from "@codemirror/view";
import {
  editorCommand,
  keyListOf,
  runCommand,
  runDeclared,
  type CommandKey,
  type EditorCommand,
  type NamedCommand,
} from "./editor-command.js";

/** An app in which the writer can change keys, as in a wiki's control panel. */
export interface Shortcuts {
  /** Whether a keymap should still run a command on one of its default keys. */
  binds(command: EditorCommand, key: CommandKey): boolean;
  /** The keys in force, as they are shown to the writer. */
  describe(command: EditorCommand): string;
}

/** The command's first key, as in `Ctrl-Shift-L` or `Alt-Up`. */
export function describeDefault(command: EditorCommand): string {
  const isMac = /Mac|iP/.test(navigator.platform);
  const [{ key = "", mac = key } = {}] = keyListOf(command);
  return (isMac ? mac : key)
    .replace("Mod-", isMac ? "Cmd-" : "Ctrl-")
    .replace(/Arrow|(?<=-).$/g, (part) => (part === "Arrow" ? "" : part.toUpperCase()));
}

/** Lets the app around the editor change the keys of commands. */
export const shortcuts = Facet.define<Shortcuts, Shortcuts>({
  combine: ([first]) => first ?? { binds: () => true, describe: describeDefault },
});

/** The keys in force for the command of a name, as they are shown to the writer. */
export function keysOf(state: EditorState, name: string): string {
  const command = state.facet(editorCommand).get(name);
  return command ? state.facet(shortcuts).describe(command) : "";
}

/** A keymap of just these declarations, each on its own keys. */
export const keymapOf = (declarations: readonly EditorCommand[]): readonly KeyBinding[] =>
  declarations.flatMap((each) => keyListOf(each).map((key) => ({ ...key, run: each.run })));

/** A declaration runs on its command's keys, which the app may have changed, and on any other that it names itself. */
function bindingsOf(command: NamedCommand, declaration: EditorCommand): KeyBinding[] {
  const run = (view: EditorView): boolean => runDeclared(view, declaration);
  const shared = keyListOf(command).map((key): KeyBinding => ({
    ...key,
    run: (view) => view.state.facet(shortcuts).binds(command, key) && run(view),
  }));
  return declaration.key === command.key ? shared : [...shared, ...keymapOf([{ ...declaration, run }])];
}

/** Binds the keys of all the commands in an editor. */
export const commandKeys: Extension = (["high", "low"] as const).map((level) =>
  Prec[level](
    keymap.compute([editorCommand], (state) =>
      [...state.facet(editorCommand).values()]
        .reverse()
        .flatMap((command) =>
          command.declarations
            .filter(({ precedence = "high" }) => precedence === level)
            .flatMap((declaration) => bindingsOf(command, declaration)),
        ),
    ),
  ),
);

/** Some on-screen keyboards send Enter with no key event. On phones and tablets CodeMirror sees to that itself. */
export const enterWithoutKey = EditorView.domEventHandlers({
  beforeinput({ inputType, isComposing }, view) {
    const { userAgent, maxTouchPoints } = navigator;
    const isMobile = /Android|iPhone|iPad/.test(userAgent) || (/Macintosh/.test(userAgent) && maxTouchPoints > 2);
    if (inputType !== "insertParagraph" || isComposing || isMobile) return false;
    return runCommand(view, "enter") || insertNewlineAndIndent(view);
  },
});
