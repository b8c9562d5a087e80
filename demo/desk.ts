// The text being edited: its editor, its copy in the wiki and its copy on the shelf.

import { css } from "@codemirror/lang-css";
import { indentUnit } from "@codemirror/language";
import { Compartment, type Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { codeLanguages } from "../src/editor/language/code-languages.js";
import { trackMarkupField } from "../src/editor/convert/markup-field.js";
import { tabIndents } from "../src/editor/declared/editing.js";
import { essentials } from "../src/editor/essentials.js";
import { stateFromStored, storedText } from "../src/editor/line-ends.js";
import { holdScrollPosition } from "../src/editor/view/scrolling.js";
import { autocorrect } from "../src/editor/view/spellcheck.js";
import { statusBar } from "../src/editor/view/status-bar.js";
import type { TiddlyWiki } from "../src/engine.js";
import { formattingKeymap, tiddlywiki } from "../src/index.js";
import { inPlace, previewPane, tiddlywikiRenderer, wikiHost } from "../src/preview.js";
import type { Tiddler } from "../src/wiki/core/types.js";
import { fieldsOf, titleOf, withField } from "./files/text-file.js";
import { say } from "./page.js";
import { entryFor, hasOtherEdits, shelve, unshelve, type ShelvedText } from "./shelf.js";

const STORE_DELAY = 300;

/** Owns the demo's editor, and keeps the open text's tiddler and its entry in the browser's storage up to date. */
export class Desk {
  readonly view: EditorView;
  private opened: ShelvedText | null = null;
  /** The tiddler that the open text stands in for. */
  private displaced?: Tiddler;
  /** The open text's entry in storage, as this tab last read or wrote it. */
  private entry: string | null = null;
  private timer = 0;
  private readonly language = new Compartment();
  private readonly layoutSlot = new Compartment();
  private layout = "beside";

  constructor(
    private readonly $tw: TiddlyWiki,
    parent: HTMLElement,
    private readonly listeners: { onNavigate(title: string): void; onChange(): void },
    /** The commands that need the page. */
    private readonly commands: Extension,
  ) {
    this.view = new EditorView({ parent });
    addEventListener("pagehide", () => this.storeIfDue());
    document.addEventListener("visibilitychange", () => this.storeIfDue());
  }

  get current(): ShelvedText | null {
    return this.opened && { ...this.opened, text: storedText(this.view.state) };
  }

  /** Replaces the open text, which stays on the shelf if it was edited. */
  open(text: ShelvedText): void {
    this.close();
    this.opened = text;
    this.entry = text.edited ? entryFor(text.id) : null;
    this.displaced = this.$tw.wiki.getTiddler(titleOf(text));
    this.view.setState(stateFromStored(text.text, this.extensions(text)));
    this.view.scrollDOM.scrollTop = 0;
    this.store();
  }

  get markup(): string | undefined {
    return fieldsOf(this.opened?.header ?? "").findLast(([name]) => name === "markup")?.[1] ?? this.opened?.markup;
  }

  setMarkup(markup: string | undefined): void {
    const { opened } = this;
    if (!opened) return;
    this.opened = opened.header
      ? { ...opened, header: withField(opened.header, "markup", markup) }
      : { ...opened, markup };
    this.view.dispatch({ effects: this.language.reconfigure(this.support()) });
    this.noteEdit();
    this.listeners.onChange();
  }

  /** `layout` is `beside`, `in-place` or `source`. */
  setLayout(layout: string): void {
    this.layout = layout;
    holdScrollPosition(this.view);
    if (this.opened) this.view.dispatch({ effects: this.layoutSlot.reconfigure(this.rendering(this.opened)) });
  }

  close({ discard = false } = {}): void {
    if (!this.opened) return;
    this.storeIfDue();
    const { id, edited } = this.opened;
    if ((discard || !edited) && !hasOtherEdits(id, this.entry)) unshelve(id);
    if (this.displaced) this.$tw.wiki.addTiddler(this.displaced);
    else this.$tw.wiki.deleteTiddler(titleOf(this.opened));
    this.opened = null;
  }

  private support(): Extension {
    const tags = fieldsOf(this.opened?.header ?? "").findLast(([name]) => name === "tags")?.[1] ?? "";
    if (/(^|\s|\[\[)\$:\/tags\/Stylesheet(\]\]|\s|$)/.test(tags)) return [css(), indentUnit.of("\t"), tabIndents];
    const title = (): string => (this.opened ? titleOf(this.opened) : "");
    const wiki = wikiHost(this.$tw, { title, onNavigate: this.listeners.onNavigate });
    return tiddlywiki({ rules: this.markup?.split(/\s+/), wiki, codeLanguages });
  }

  private rendering(text: ShelvedText): Extension {
    const { onNavigate } = this.listeners;
    const renderer = tiddlywikiRenderer(this.$tw, { variables: { currentTiddler: titleOf(text) }, onNavigate });
    return this.layout === "beside"
      ? previewPane({ renderer })
      : this.layout === "in-place"
        ? inPlace({ renderer })
        : [];
  }

  private extensions(text: ShelvedText): Extension {
    return [
      this.language.of(this.support()),
      trackMarkupField((markup) => queueMicrotask(() => this.setMarkup(markup))),
      keymap.of(formattingKeymap),
      essentials,
      this.layoutSlot.of(this.rendering(text)),
      EditorView.contentAttributes.of({
        tabindex: "0",
        "aria-label": "Wikitext",
        "aria-description": "To leave the editor, press Escape and then Tab",
      }),
      this.commands,
      autocorrect,
      statusBar,
      EditorView.updateListener.of(({ docChanged }) => docChanged && this.noteEdit()),
      EditorView.updateListener.of(({ changes }) => changes.touchesRange(0) && this.listeners.onChange()),
    ];
  }

  private noteEdit(): void {
    this.timer ||= window.setTimeout(() => this.store(), STORE_DELAY);
    if (!this.opened || this.opened.edited) return;
    this.opened = { ...this.opened, edited: true };
    this.store();
    this.listeners.onChange();
  }

  private storeIfDue(): void {
    if (this.timer) this.store();
  }

  private store(): void {
    clearTimeout(this.timer);
    this.timer = 0;
    const { current } = this;
    if (!current) return;
    const fields = Object.fromEntries(fieldsOf(current.header));
    this.$tw.wiki.addTiddler({ ...fields, title: titleOf(current), text: current.text });
    if (hasOtherEdits(current.id, this.entry)) {
      if (!current.edited) return;
      this.opened = { ...current, id: `copy:${Date.now()}:${current.name}` };
      say("Another tab has changed this text too. Its version is under “Your other texts”.");
      this.listeners.onChange();
    }
    try {
      this.entry = shelve({ ...current, id: this.opened?.id ?? current.id });
    } catch {
      say(
        "The browser's storage is full or switched off, so this text will not survive a reload. Save it as a file.",
        "error",
      );
    }
  }
}
