// The shadow tiddlers that show commands to TiddlyWiki: their shortcuts, their descriptions and the table menu.

import { keyListOf, type CommandKey, type EditorCommand } from "../../../editor/commands/editor-command.js";
import type { TiddlerFields } from "../../core/types.js";
import { LANGUAGE, asText } from "../look/phrases.js";

/** The name of a command's shortcut in the control panel. */
export const shortcutOf = ({ name, operation }: EditorCommand): string => (operation ? name : `tiddlymirror-${name}`);

/** TiddlyWiki's names for the keys that CodeMirror names by a character. */
export const KEY_NAMES: Record<string, string> = {
  ...{ ";": "Semicolon", "=": "Equals", ",": "Comma", "-": "Dash", ".": "Period", "/": "Slash", "`": "Backquote" },
  ...{ "[": "Openbracket", "\\": "Backslash", "]": "Closebracket", "'": "Quote" },
};

/** `Mod-Shift-e` becomes `ctrl-shift-E`, if `mod` is `ctrl`. It is undefined for a key that types, or that TiddlyWiki has no name for. */
function descriptorOf(key: string, mod: string): string | undefined {
  const modifiers = key.split(/-(?!$)/);
  const last = modifiers.pop() ?? "";
  const name = KEY_NAMES[last] ?? last.replace(/^Arrow/, "").replace(/^Page/, "Page_");
  if (!/^\w+$/.test(name) || /^(Shift-)?.$/i.test(key)) return undefined;
  const held = modifiers.map((each) => each.toLowerCase().replace("mod", mod).replace("cmd", "meta"));
  // In CodeMirror, `Alt-D` stands for `Shift-Alt-d`.
  const shift = /^[A-Z]$/.test(name) && !held.includes("shift") ? ["shift"] : [];
  return [...held, ...shift, name[0].toUpperCase() + name.slice(1)].join("-");
}

/** A default key as TiddlyWiki writes it, for each of the folders of `$:/config/` that it belongs in. */
export function descriptorsOf({ key, mac, linux }: CommandKey): [folder: string, descriptor: string][] {
  const differsOnMac = !!mac || /Mod-/i.test(key ?? "");
  const keys = differsOnMac
    ? { "shortcuts-not-mac": key, "shortcuts-mac": mac ?? key }
    : { shortcuts: key, "shortcuts-linux": linux };
  return Object.entries(keys).flatMap(([folder, each]) => {
    const descriptor = each && descriptorOf(each, folder === "shortcuts-mac" ? "meta" : "ctrl");
    return descriptor ? [[folder, descriptor]] : [];
  });
}

/** Language tiddlers that hold a command's description, or else its label. Users have overridden them, so they stay. */
const LANGUAGE_TITLES = new Map(
  Object.entries({
    "soft-break": "SoftBreak/Hint",
    glyphs: "Glyphs/Hint",
    save: "Save/Hint",
    leave: "Leave/Hint",
    menu: "Menu/Hint",
    convert: "Convert/Caption",
    "from-markdown": "Markdown/Caption",
    layout: "Layout/Next",
    "layout-beside": "Layout/beside",
    "layout-in-place": "Layout/in-place",
    "layout-source": "Layout/source",
    "full-window": "Layout/full-window",
  }),
);

const languageTiddler = (name: string, phrase: string): TiddlerFields => ({
  title: LANGUAGE + name,
  phrase,
  text: asText(phrase),
});

function descriptionTiddlers(command: EditorCommand): TiddlerFields[] {
  const { name, label, group, description } = command;
  const title = `$:/config/ShortcutInfo/${shortcutOf(command)}`;
  const phrase = description ?? (typeof label === "string" ? label : name);
  const own = LANGUAGE_TITLES.get(name);
  if (own) return [{ title, text: `{{${LANGUAGE}${own}}}` }, languageTiddler(own, phrase)];
  return [{ title, text: [...(group && !description ? [group] : []), phrase].map(asText).join(": ") }];
}

function keyTiddlers(command: EditorCommand): TiddlerFields[] {
  const keys = keyListOf(command).flatMap(descriptorsOf);
  return [...new Set(keys.map(([folder]) => folder))].map((folder) => ({
    title: `$:/config/${folder}/${shortcutOf(command)}`,
    text: keys.flatMap(([each, descriptor]) => (each === folder ? descriptor : [])).join(" "),
  }));
}

function tableMenuTiddlers(
  { name, tableMenu: [row, label] = ["", ""] }: EditorCommand,
  place: number,
): TiddlerFields[] {
  const button = name.replace(/^table-/, "");
  return [
    { title: `$:/plugins/tiddlymirror/editor/table-menu/${name}`, command: name, button, row, place: String(place) },
    languageTiddler(`Table/${row}`, row),
    languageTiddler(`Table/${button}`, label),
  ];
}

/** The tiddlers for these commands. One that does a toolbar operation has TiddlyWiki's own shortcut, and gets none. */
export const commandTiddlers = (commands: readonly EditorCommand[]): TiddlerFields[] => [
  ...commands
    .filter(({ label, operation }) => label && !operation)
    .flatMap((command) => [...descriptionTiddlers(command), ...keyTiddlers(command)]),
  ...commands.filter(({ tableMenu }) => tableMenu).flatMap(tableMenuTiddlers),
];
