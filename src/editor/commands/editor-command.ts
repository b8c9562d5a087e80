// The one declaration of a command. Keys, menus, touch buttons and a wiki's shortcuts are all made from it.

import { Facet, type EditorState } from "@codemirror/state";
import { logException, type Command, type EditorView, type KeyBinding } from "@codemirror/view";

/** A key as a `KeyBinding` names it, such as `{ key: "Mod-y", mac: "Mod-Shift-z" }`. */
export type CommandKey = Pick<KeyBinding, "key" | "mac" | "linux" | "scope" | "preventDefault">;

/** A phrase in English, or a function that gives the words to show. */
type Wording = string | ((state: EditorState) => string);

/** What `editorCommand` takes. Its words are English, and are translated as phrases wherever they are shown. */
export interface EditorCommand {
  /** Letters, digits, `-`, `_` and `.`. Declarations that share a name are one command. */
  readonly name: string;
  /** Its line in the menu. A declaration with none only adds its `run` to the command of that name. */
  readonly label?: Wording;
  /** Returns false to decline, and so leave the command to the next declaration of its name. */
  readonly run: Command;
  /** Its heading in the menu. */
  readonly group?: string;
  /** Its default key, such as `"Mod-Shift-d"`, or several. */
  readonly key?: string | readonly CommandKey[];
  /** Where this is false, the declaration is neither listed nor run. */
  readonly when?: (state: EditorState) => boolean;
  /** What a wiki's control panel says of it, if the group and the label say too little. */
  readonly description?: string;
  /** What the menu shows in place of a key, such as the markup that does the same. */
  readonly hint?: Wording;
  /** What the menu runs in place of `run`. */
  readonly runFromMenu?: Command;
  /** Gives it a touch button with this character. */
  readonly sign?: string;
  /** Gives it a button in the table menu. */
  readonly tableMenu?: readonly [row: string, label: string];
  /** The precedence of its keys among keymaps. With `"none"` they are not bound. Default: `"high"`. */
  readonly precedence?: "high" | "low" | "none";
  /** Whether a wiki's own shortcuts get its default keys first, as they do Enter and Tab. */
  readonly yields?: boolean;
  /** The toolbar operation of TiddlyWiki that it does instead, such as `wrap-selection '' ''`. It then has TiddlyWiki's shortcut of its name. */
  readonly operation?: string;
}

/** All the declarations of one name. Each field is from the highest that has it, except that `key` is from the lowest. */
export interface NamedCommand extends EditorCommand {
  /** The highest precedence first. */
  readonly declarations: readonly EditorCommand[];
}

/** A command's keys, as a list. */
export const keyListOf = ({ key = [] }: EditorCommand): readonly CommandKey[] =>
  typeof key === "string" ? [{ key }] : key;

/** CodeMirror would take a key such as `Strg-d`, and then throw at every key that is pressed. */
const KEY = /^((Mod|Ctrl|Alt|Shift|Cmd|Meta)-)*([^\s-]+|-)$/i;

function check(declaration: EditorCommand): void {
  const { name, run, label = "", group = "" } = declaration;
  const refuse = (fault: string): never => {
    throw new TypeError(`editorCommand “${name}”: ${fault}`);
  };
  if (typeof name !== "string" || !/^[\w.-]+$/.test(name)) refuse("`name` must be letters, digits, -, _ or .");
  if (typeof run !== "function") refuse("`run` must be a function");
  if (!/string|function/.test(typeof label) || typeof group !== "string") refuse("`label` and `group` must be text");
  const isKey = ({ key, mac, linux }: CommandKey): boolean => KEY.test(key ?? mac ?? linux ?? "");
  const keys = keyListOf(declaration);
  if (!Array.isArray(keys) || !keys.every(isKey)) refuse('`key` must be one key, such as "Mod-Shift-d"');
}

/** Merges declarations by name. They come, and the names stay, in the order from the lowest precedence to the highest. */
export function byName(declarations: readonly EditorCommand[]): ReadonlyMap<string, NamedCommand> {
  const commands = new Map<string, NamedCommand>();
  for (const declaration of declarations) {
    check(declaration);
    const below = commands.get(declaration.name);
    commands.set(declaration.name, {
      ...below,
      ...declaration,
      key: below?.key ?? declaration.key,
      declarations: [declaration, ...(below?.declarations ?? [])],
    });
  }
  return commands;
}

/** Declares a command, or a list of them. Its value in a state is the editor's commands by name. */
export const editorCommand = Facet.define<EditorCommand | readonly EditorCommand[], ReadonlyMap<string, NamedCommand>>({
  combine: (inputs) => byName(inputs.toReversed().flat()),
});

/** Calls a function of a declaration. An error is reported as CodeMirror reports a plugin's, and gives `fallback`. */
function attempt<Result>(state: EditorState, call: () => Result, fallback: Result): Result {
  try {
    return call();
  } catch (error) {
    logException(state, error, "editorCommand");
    return fallback;
  }
}

const applies = (state: EditorState, { when }: EditorCommand): boolean =>
  !when || attempt(state, () => when(state), false);

/** Runs a declaration, if it applies. One that throws counts as having run, so that its key does nothing else. */
export const runDeclared = (view: EditorView, declaration: EditorCommand, run = declaration.run): boolean =>
  applies(view.state, declaration) && attempt(view.state, () => run(view), true);

/** Runs the declarations of a name in the order of their precedence, until one does not decline. Returns whether one ran. */
export const runCommand = (view: EditorView, name: string): boolean =>
  !!view.state
    .facet(editorCommand)
    .get(name)
    ?.declarations.some((each) => runDeclared(view, each));

/** The commands that a menu may offer at the cursor. */
export const listedCommands = (state: EditorState): NamedCommand[] =>
  [...state.facet(editorCommand).values()].filter(({ declarations }) =>
    declarations.some((each) => each.label && applies(state, each)),
  );

/** A label or a hint, as it is shown. */
export const wordingOf = (state: EditorState, wording: Wording): string =>
  typeof wording === "string" ? state.phrase(wording) : attempt(state, () => wording(state), "");

/** A command that tries each of these in turn. */
export const firstOf =
  (...commands: Command[]): Command =>
  (view) =>
    commands.some((command) => command(view));
