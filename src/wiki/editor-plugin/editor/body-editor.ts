// What the editor of a draft's body has, and one in a form does not: the pane, the full window and a new tiddler's field.

import { Compartment, type Extension } from "@codemirror/state";
import type { EditWidget } from "../../core/plugin-types.js";
import { stampNewDraft } from "../draft/new-tiddlers.js";
import { fillsWindow, markFullWindow } from "../look/full-window.js";
import { Editor } from "./editor.js";

const paneSlot = new Compartment();

/** Whether a widget edits a draft, or stands in core's edit template, which some plugins use with no draft. */
export const editsBody = ({ wiki, editTitle, parentDomNode }: EditWidget): boolean =>
  !!wiki.getTiddler(editTitle)?.isDraft() || !!parentDomNode.closest(".tc-tiddler-edit-frame, .tc-tiddler-editor");

/** The editor of a draft's body. */
export class BodyEditor extends Editor {
  pane: { readonly isShown: boolean; close(): void } | null = null;

  constructor(widget: EditWidget) {
    // First, so that the text is read with its rules from the start.
    stampNewDraft(widget.wiki, widget.editTitle);
    super(widget, paneSlot.of([]));
  }

  /** Replaces the pane. `extension` is what draws it. */
  setPane(pane: BodyEditor["pane"], extension: Extension): void {
    this.pane = pane;
    this.view.dispatch({ effects: paneSlot.reconfigure(extension) });
  }

  override destroy(): void {
    this.pane = null;
    super.destroy();
  }

  protected override didMove(): void {
    if (fillsWindow(this.view)) markFullWindow(this.widget.document);
  }

  /** The next new tiddler's draft may have the same title, and so the same editor. */
  protected override readTiddler(): void {
    super.readTiddler();
    stampNewDraft(this.widget.wiki, this.widget.editTitle);
  }
}
