import { titlesOf, type Titles } from "../../core/tiddlers.js";
import type { WidgetMessage, Wiki, WikiChanges } from "../../core/types.js";
import { asSavedWiki } from "../../host/as-saved-wiki.js";
import { refuseToDelete, sendAsSaved } from "./as-saved-messages.js";
import { BaseWidget } from "./core-modules.js";

/** `<$tiddlymirror-as-saved>` shows its content as if the current tiddler, a draft, had been saved. */
export class AsSavedWidget extends BaseWidget {
  private readonly real: Wiki = this.wiki;
  private titles: Titles = { draft: "", saved: "", original: "" };

  override execute(): void {
    const { real } = this;
    // A modal has a current tiddler of its own, so there the parse node names the draft.
    const draft = String(this.parseTreeNode.draft ?? this.getVariable("currentTiddler") ?? "");
    const titles = (this.titles = titlesOf(real, draft));
    this.wiki = titles.saved === draft ? real : asSavedWiki($tw, real, titles, refuseToDelete);
    this.setVariable("currentTiddler", titles.saved);
    this.setVariable("tv-tiddlymirror-draft", draft);
    this.makeChildWidgets();
  }

  override refresh(changes: WikiChanges): boolean {
    const { draft, saved, original } = this.titles;
    const change = changes[draft];
    if (!change) return this.refreshChildren(changes);
    const now = titlesOf(this.real, draft);
    // In the view, a change to the draft is a change to the tiddler.
    if (now.saved === saved && now.original === original)
      return this.refreshChildren({ ...changes, [saved]: change, [original]: change });
    this.refreshSelf();
    return true;
  }

  override dispatchEvent(message: WidgetMessage): boolean {
    const { real, titles } = this;
    const send = (turned: WidgetMessage): boolean => super.dispatchEvent(turned);
    return this.wiki === real ? send(message) : sendAsSaved(real, titles, message, this, send);
  }
}
