// `<$tiddlymirror-as-saved>` shows its content as if the current tiddler, a draft, had been saved.

import type { Wiki, WikiChanges } from "../../core/types.js";
import { asSavedWiki } from "./as-saved-wiki.js";
import { BaseWidget } from "./core-modules.js";

export class AsSavedWidget extends BaseWidget {
  private readonly realWiki: Wiki = this.wiki;
  private draftTitle = "";
  private savedTitle = "";

  execute(): void {
    this.draftTitle = this.getVariable("currentTiddler") ?? "";
    this.savedTitle = this.findSavedTitle();
    const isDraft = this.savedTitle !== this.draftTitle;
    this.wiki = isDraft ? asSavedWiki(this.realWiki, this.draftTitle, this.savedTitle) : this.realWiki;
    this.setVariable("currentTiddler", this.savedTitle);
    this.setVariable("tv-tiddlymirror-draft", this.draftTitle);
    this.makeChildWidgets();
  }

  override refresh(changes: WikiChanges): boolean {
    const draftChange = changes[this.draftTitle];
    if (!draftChange) return this.refreshChildren(changes);
    if (this.findSavedTitle() === this.savedTitle)
      return this.refreshChildren({ ...changes, [this.savedTitle]: draftChange });
    this.refreshSelf();
    return true;
  }

  private findSavedTitle(): string {
    const draft = this.realWiki.getTiddler(this.draftTitle);
    return draft?.getFieldString("draft.title").trim() || draft?.getFieldString("draft.of") || this.draftTitle;
  }
}
