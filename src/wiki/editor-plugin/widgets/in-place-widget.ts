// `<$tiddlymirror-in-place>` draws nothing itself. The editor around it draws its parts beneath this widget, so that
// their variables and messages are those of the saved tiddler.

import type { DrawingParent } from "../../core/plugin-types.js";
import type { WidgetMessage, WikiChanges } from "../../core/types.js";
import { BaseWidget } from "./core-modules.js";

/** The message that tells the editor of its new `DrawingParent`. */
export const IN_PLACE_MESSAGE = "tm-tiddlymirror-in-place";

/** Offers itself to the edit widget above it as the parent of what is drawn in place, and passes on each refresh. */
export class InPlaceWidget extends BaseWidget implements DrawingParent {
  readonly followers = new Set<(changes: WikiChanges) => void>();

  override render(parent: HTMLElement): void {
    this.parentDomNode = parent;
    this.dispatchEvent({ type: IN_PLACE_MESSAGE, widget: this } as WidgetMessage);
  }

  override refresh(changes: WikiChanges): boolean {
    for (const follow of [...this.followers]) follow(changes);
    return false;
  }
}
