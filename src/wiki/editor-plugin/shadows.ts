// For the build, which ships our commands' tiddlers so that the control panel has them before CodeMirror is evaluated.

import { EditorState } from "@codemirror/state";
import { editorCommand } from "../../editor/commands/editor-command.js";
import { essentials } from "../../editor/essentials.js";
import { markdownHelp } from "../../editor/markdown-help/help.js";
import { tiddlywiki } from "../../editor/tiddlywiki.js";
import { commandTiddlers } from "./input/command-tiddlers.js";
import { wikiCommands } from "./input/commands.js";

export { PHRASES, asWikitext } from "./look/phrases.js";

const inWiki = wikiCommands(() => {
  throw new Error("The build has no edit widget.");
});
const state = EditorState.create({ extensions: [inWiki, tiddlywiki(), markdownHelp(undefined), essentials] });
const commands = [...state.facet(editorCommand).values()];

/** Their shortcuts, descriptions and table menu. */
export const tiddlers = commandTiddlers(commands);

/** The words that they declare, for a translator's list. */
export const phrases = commands
  .flatMap(({ label, group, description, tableMenu = [] }) => [label, group, description, ...tableMenu])
  .filter((phrase) => typeof phrase === "string");
