// `<$tiddlymirror-pane>` holds the live pane of the nearest editor of the draft.
// Where there is none of ours, it shows its content instead.

import type { WikiPane } from "../editor/wiki-pane.js";
import type { DrawingParent } from "../../core/plugin-types.js";
import type { WikiChanges } from "../../core/types.js";
import { BaseWidget, loadEditing } from "./core-modules.js";

/** The widget that opens a `WikiPane`. It renders itself again once that pane's editor has gone. */
export class PaneWidget extends BaseWidget implements DrawingParent {
  readonly followers = new Set<(changes: WikiChanges) => void>();
  private pane: WikiPane | null = null;

  override render(parent: HTMLElement, nextSibling: Node | null): void {
    this.parentDomNode = parent;
    this.pane?.close();
    const canEdit = $tw.browser && !this.document.isTiddlyWikiFakeDom;
    this.pane = canEdit ? loadEditing().WikiPane.open(this, nextSibling) : null;
    if (this.pane) return;
    this.makeChildWidgets();
    this.renderChildren(parent, nextSibling);
  }

  override refresh(changes: WikiChanges): boolean {
    if (!this.pane) return this.refreshChildren(changes);
    if (!this.pane.hasEditor) {
      this.refreshSelf();
      return true;
    }
    this.pane.dress();
    for (const follow of this.followers) follow(changes);
    // Nothing outside the pane's own element has changed.
    return false;
  }

  onDestroy(): void {
    this.pane?.close();
  }
}
