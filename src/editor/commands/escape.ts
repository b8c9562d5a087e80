// Escape means "cancel the edit" to the page around the editor. So it first takes back what a key of the editor has shown.

import { simplifySelection } from "@codemirror/commands";
import { StateField, Transaction, type Extension } from "@codemirror/state";
import { closeHoverTooltips, hasHoverTooltips, keymap, type Command } from "@codemirror/view";

/** Whether a command found the selection, as Ctrl-D, F8 and a search do. A text box has only those made by hand. */
const isFoundSelection = StateField.define<boolean>({
  create: () => false,
  update(wasFound, transaction) {
    if (!transaction.selection) return wasFound;
    return !transaction.annotation(Transaction.userEvent) || transaction.isUserEvent("select.search");
  },
});

const dismiss: Command = (view) => {
  const { state } = view;
  const hasTooltip = hasHoverTooltips(state);
  if (hasTooltip) view.dispatch({ effects: closeHoverTooltips });
  const isOurs = state.selection.ranges.length > 1 || state.field(isFoundSelection);
  return (isOurs && simplifySelection(view)) || hasTooltip;
};

/** Binds Escape to close tooltips, and to drop further cursors or a selection that a command found. */
export const escapeDismisses: Extension = [isFoundSelection, keymap.of([{ key: "Escape", run: dismiss }])];
