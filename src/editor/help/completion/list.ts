// CodeMirror's list of completions, with our keys and with thumbnails.

import { acceptCompletion, autocompletion, completionKeymap, type Completion } from "@codemirror/autocomplete";
import { Prec, type EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, type Command } from "@codemirror/view";
import { editorCommand } from "../../commands/editor-command.js";
import { wikiInUse } from "../../language/wiki-host.js";
import { typedRun } from "./typed-run.js";

/** After a name that was typed in full, Enter is meant as a line end. */
const acceptIfItChanges: Command = (view) => {
  const { doc, selection } = view.state;
  return acceptCompletion(view) && !(view.state.selection.eq(selection) && view.state.doc.eq(doc));
};

function thumbnail({ type, label }: Completion, state: EditorState): HTMLElement | null {
  const src = type === "image" && state.facet(wikiInUse)?.imageAddress?.(label);
  if (!src) return null;
  return Object.assign(document.createElement("img"), { className: "cm-tw-thumbnail", alt: "", loading: "lazy", src });
}

const theme = EditorView.baseTheme({
  ".cm-tw-thumbnail": { width: "3em", height: "2.2em", objectFit: "contain", marginInlineEnd: "0.5em" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { maxHeight: "16em" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { display: "flex", alignItems: "center", padding: "0.15em 0.5em" },
  ".cm-tooltip-autocomplete .cm-completionLabel": { flex: "auto", overflow: "hidden", textOverflow: "ellipsis" },
  ".cm-tooltip-autocomplete .cm-completionDetail": {
    maxWidth: "50%",
    marginInlineStart: "1.5em",
    overflow: "hidden",
    textOverflow: "ellipsis",
    fontSize: "85%",
    fontStyle: "normal",
    opacity: 0.8,
  },
  ".cm-completionIcon-image, .cm-completionIcon-command": { display: "none" },
});

/** Opens completions as the writer types. */
export const completionInEditor: Extension = [
  autocompletion({
    activateOnTypingDelay: 0,
    defaultKeymap: false,
    maxRenderedOptions: 40,
    addToOptions: [{ render: thumbnail, position: 30 }],
  }),
  theme,
  typedRun,
  Prec.highest(editorCommand.of({ name: "enter", run: acceptIfItChanges, precedence: "none" })),
  // CodeMirror's keys, less the Mac's two Alt keys, which type accents there.
  Prec.highest(
    keymap.of([
      { key: "Enter", run: acceptIfItChanges },
      ...completionKeymap.filter(({ key }) => key && key !== "Enter"),
    ]),
  ),
];
