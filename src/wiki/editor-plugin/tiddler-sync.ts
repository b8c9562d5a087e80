// Keeps an editor and its tiddler equal, whichever of them changes.

import { Annotation, ChangeSet, Transaction, type Text } from "@codemirror/state";
import type { EditorView, ViewUpdate } from "@codemirror/view";
import { setLineEnds, splitLines, storedText } from "../../editor/line-ends.js";
import type { EditWidget } from "../core/plugin-types.js";
import { indexDraftsLazily } from "./lazy-backlinks.js";
import { changesBetween } from "./text-changes.js";

/** A longer text is written in the pauses, because whatever shows its links or its text parses it at each write. */
const WRITE_AT_ONCE_UP_TO = 20_000;
/** So is any text in a wiki with more tiddlers, because each write has core go through them all. */
const SMALL_WIKI = 5000;
const PAUSE = 700;
const LONGEST_WAIT = 10_000;

const fromWiki = Annotation.define<true>();

export class TiddlerSync {
  /** The text as the wiki last had it, in both forms, and our changes to it since. */
  private stored: string;
  private storedDoc: Text;
  private unwritten: ChangeSet;
  private timer = 0;
  private waitingSince = 0;
  private readonly isDraft: boolean;
  private readonly isSmallWiki: boolean;
  private stopped = false;

  constructor(
    private readonly view: EditorView,
    private readonly widget: () => EditWidget,
  ) {
    const { wiki, editTitle } = widget();
    this.stored = widget().getEditInfo().value;
    this.storedDoc = view.state.doc;
    this.unwritten = ChangeSet.empty(this.storedDoc.length);
    this.isSmallWiki = wiki.allTitles().length <= SMALL_WIKI;
    this.isDraft = wiki.getTiddler(editTitle)?.fields["draft.of"] !== undefined;
    indexDraftsLazily(wiki);
  }

  /** True for good once the draft is saved or cancelled. The editor lingers while it slides away. */
  get isOver(): boolean {
    const { wiki, editTitle } = this.widget();
    return (this.stopped ||= this.isDraft && !wiki.tiddlerExists(editTitle));
  }

  get hasUnwritten(): boolean {
    return !this.unwritten.empty;
  }

  noteUpdate({ transactions, state }: ViewUpdate): void {
    const edits = transactions.filter((each) => each.docChanged && !each.annotation(fromWiki));
    if (edits.length === 0) return;
    if (!this.hasUnwritten) this.waitingSince = Date.now();
    for (const { changes } of edits) this.unwritten = this.unwritten.compose(changes);
    clearTimeout(this.timer);
    const isOverdue = Date.now() - this.waitingSince > LONGEST_WAIT;
    if (this.isSmallWiki && state.doc.length <= WRITE_AT_ONCE_UP_TO) this.write();
    else this.timer = window.setTimeout(() => this.write(), isOverdue ? 0 : PAUSE);
  }

  /** Takes in what others have changed. Our unwritten changes stay. */
  read(): void {
    if (this.isOver) return;
    const { value } = this.widget().getEditInfo();
    if (value === this.stored) return;
    const { doc, ends } = splitLines(value);
    const theirs = changesBetween(this.storedDoc, doc);
    const changes = theirs.map(this.unwritten);
    const ours = this.unwritten.map(theirs, true);
    [this.stored, this.storedDoc, this.unwritten] = [value, doc, ours];
    this.view.dispatch({
      changes,
      effects: setLineEnds.of({ ...ends, odd: ends.odd.map((pos) => ours.mapPos(pos, 1)) }),
      annotations: [fromWiki.of(true), Transaction.addToHistory.of(false), Transaction.remote.of(true)],
    });
  }

  write(): void {
    clearTimeout(this.timer);
    if (!this.hasUnwritten || this.isOver) return;
    this.read();
    const { state } = this.view;
    [this.stored, this.storedDoc, this.unwritten] = [storedText(state), state.doc, ChangeSet.empty(state.doc.length)];
    const widget = this.widget();
    widget.saveChanges(this.stored);
    if (widget.editInputActions) {
      widget.invokeActionString(widget.editInputActions, widget, undefined, { actionValue: this.stored });
    }
  }

  stop(): void {
    this.write();
    this.stopped = true;
  }
}
