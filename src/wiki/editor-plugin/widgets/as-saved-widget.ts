import { titlesOf, type Titles } from "../../core/tiddlers.js";
import type { WidgetMessage, Wiki, WikiChanges } from "../../core/types.js";
import { asSavedWiki } from "../../host/as-saved-wiki.js";
import { changesAsSaved, refuseToDelete, sendAsSaved, type AsSaved } from "./as-saved-messages.js";
import { BaseWidget } from "./core-modules.js";

/** `<$tiddlymirror-as-saved>` shows its content as if the current tiddler, a draft, had been saved. */
export class AsSavedWidget extends BaseWidget {
  private readonly realWiki: Wiki = this.wiki;
  private titles: Titles = { draft: "", saved: "", original: "" };
  /** Null where the current tiddler is no draft. */
  private asSaved: AsSaved | null = null;

  override execute(): void {
    const real = this.realWiki;
    const titles = (this.titles = titlesOf(real, this.getVariable("currentTiddler") ?? ""));
    this.asSaved =
      titles.saved === titles.draft ? null : { real, titles, view: asSavedWiki($tw, real, titles, refuseToDelete) };
    this.wiki = this.asSaved?.view ?? real;
    this.setVariable("currentTiddler", titles.saved);
    this.setVariable("tv-tiddlymirror-draft", titles.draft);
    this.makeChildWidgets();
  }

  override refresh(changes: WikiChanges): boolean {
    const { titles, asSaved } = this;
    const now = changes[titles.draft] ? titlesOf(this.realWiki, titles.draft) : titles;
    if (now.saved === titles.saved && now.original === titles.original)
      return this.refreshChildren(asSaved ? changesAsSaved(asSaved, changes) : changes);
    this.refreshSelf();
    return true;
  }

  override dispatchEvent(message: WidgetMessage): boolean {
    const send = (turned: WidgetMessage): boolean => super.dispatchEvent(turned);
    return this.asSaved ? sendAsSaved(this.asSaved, message, this, send) : send(message);
  }
}
