// Core runs a formatting shortcut by clicking its button, so the key does nothing where the button is not drawn: in a
// form, with the toolbar off, or if the button is hidden. This runs such a button from its tiddler.

import type { EditWidget } from "../../core/plugin-types.js";
import type { Tiddler } from "../../core/types.js";

const BUTTONS = "[all[shadows+tiddlers]tag[$:/tags/EditorToolbar]!has[draft.of]has[shortcuts]!has[dropdown]]";

const actionsOf = (button: Tiddler): string[] => ["text", "actions"].map((name) => button.getFieldString(name));

/** A function that presses the toolbar's button for this key, if there is one that edits this type of text. */
export function buttonFor(widget: EditWidget, event: KeyboardEvent): (() => true) | undefined {
  if (!(event.ctrlKey || event.metaKey || event.altKey || /^F\d+$/.test(event.key))) return undefined;
  const { wiki, editTitle } = widget;
  const { keyboardManager } = $tw;
  for (const title of wiki.filterTiddlers(BUTTONS)) {
    const button = wiki.getTiddler(title);
    const keys = keyboardManager.parseKeyDescriptors(button?.getFieldString("shortcuts") ?? "");
    if (!button || !keyboardManager.checkKeyDescriptors(event, keys)) continue;
    const variables = { targetTiddler: editTitle, currentTiddler: title };
    const results = (field: string): string[] =>
      wiki.filterTiddlers(button.getFieldString(field), widget.makeFakeWidgetWithVariables(variables));
    const editsText = actionsOf(button).some((actions) => actions.includes("tm-edit-text-operation"));
    if (!editsText || results("condition").length === 0 || results("condition-disabled")[0] === "yes") continue;
    return () => {
      for (const actions of actionsOf(button)) widget.invokeActionString(actions, widget, event, variables);
      return true;
    };
  }
  return undefined;
}
