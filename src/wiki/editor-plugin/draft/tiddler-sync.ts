import { isolateHistory } from "@codemirror/commands";
import { Annotation, ChangeSet, Transaction } from "@codemirror/state";
import type { EditorView, ViewUpdate } from "@codemirror/view";
import { setLineEnds, splitLines, storedText } from "../../../editor/line-ends.js";
import type { EditWidget } from "../../core/plugin-types.js";
import { announcingLater } from "./announcing.js";
import { indexLazily } from "./lazy-backlinks.js";
import { changesBetween } from "./text-changes.js";
import { Versions, type Stamp } from "./versions.js";

/** A longer draft is costly to announce, because whatever shows its links or its text then parses it. */
const SHORT_DRAFT = 20_000;
/** So is any draft in a wiki with more tiddlers, because core's filters then go through them all. */
const SMALL_WIKI = 5000;

const fromWiki = Annotation.define<true>();

/** Undo is for the writer's own edits, and for a change from outside that removes most of the text, as a button can. */
function wipesOut(changes: ChangeSet): boolean {
  let removed = 0;
  changes.iterChangedRanges((from, to) => (removed += to - from));
  return removed > changes.length / 2;
}

/** The link between one editor and the tiddler that its widget names. */
export class TiddlerSync {
  /** The text as the wiki last had it. */
  private stored: string;
  /** Our changes to it since. They last only while a write takes in another's change first, or while the draft is gone. */
  private unwritten: ChangeSet;
  private readonly versions: Versions;
  /** Whether the tiddler was a draft when it last existed. */
  private isDraft = false;
  private isDraftGone = false;
  private isStopped = false;
  private readonly isSmallWiki: boolean;

  constructor(
    private readonly view: EditorView,
    private readonly widget: () => EditWidget,
  ) {
    const { wiki, editTitle } = widget();
    this.stored = widget().getEditInfo().value;
    this.unwritten = ChangeSet.empty(view.state.doc.length);
    this.isSmallWiki = wiki.allTitles().length <= SMALL_WIKI;
    this.noteDraft();
    this.versions = new Versions(view.state.doc, this.stamp(this.isDraft));
    indexLazily(wiki, editTitle);
  }

  /** True once the draft is saved or cancelled, until `resume`. The editor lingers while it slides away. */
  get isOver(): boolean {
    this.noteDraft();
    return this.isStopped || this.isDraftGone;
  }

  /** Follows whatever tiddler has the title now. Call it when core refreshes the editor, which is then not sliding away. */
  resume(): void {
    if (!this.isOver) return;
    this.isDraft = this.isDraftGone = false;
    this.write();
  }

  /** Writes the edits among these transactions to the tiddler. */
  noteUpdate({ transactions, state }: Pick<ViewUpdate, "transactions" | "state">): void {
    const edits = transactions.filter((each) => each.docChanged && !each.annotation(fromWiki));
    if (edits.length === 0) return;
    for (const { changes } of edits) this.unwritten = this.unwritten.compose(changes);
    // A tiddler that is no draft never waits for a pause, because forms show it and act on it as it is typed.
    const isCostly = this.isDraft && (!this.isSmallWiki || state.doc.length > SHORT_DRAFT);
    announcingLater(this.view.dom.ownerDocument.defaultView ?? window, isCostly, () => this.write());
  }

  /** Call it as the tiddler is deleted. If an earlier text then comes back, someone wants it, and it is no server's echo. */
  noteDeletion(): void {
    this.versions.expectNoEcho();
  }

  /** Takes in what others have changed. Our own changes stay. See `Versions.baseOf` for `syncedCount`. */
  read(syncedCount?: number): void {
    if (this.isOver) return;
    const { value } = this.widget().getEditInfo();
    if (value === this.stored) return;
    const { doc, ends } = splitLines(value);
    const stamp = this.stamp(false);
    const base = this.versions.baseOf(doc, stamp.modified, syncedCount);
    const theirs = changesBetween(base.doc, doc);
    const ours = base.since.compose(this.unwritten);
    this.versions.add(doc, base.since.invert(base.doc).compose(theirs), stamp);
    this.stored = value;
    this.unwritten = ours.map(theirs, true);
    const changes = theirs.map(ours);
    this.view.dispatch({
      changes,
      effects: setLineEnds.of({ ...ends, odd: ends.odd.map((pos) => this.unwritten.mapPos(pos, 1)) }),
      annotations: [
        fromWiki.of(true),
        Transaction.remote.of(true),
        wipesOut(changes) ? isolateHistory.of("full") : Transaction.addToHistory.of(false),
      ],
    });
    // The arriving text was made from an older version, so the wiki now lacks what was typed since.
    if (!base.since.empty) this.write();
  }

  /** Ends the link for good. */
  stop(): void {
    this.isStopped = true;
  }

  private write(): void {
    if (!this.unwritten.empty) this.read();
    if (this.unwritten.empty || this.isOver) return;
    const { state } = this.view;
    const { unwritten } = this;
    const widget = this.widget();
    [this.stored, this.unwritten] = [storedText(state), ChangeSet.empty(state.doc.length)];
    widget.saveChanges(this.stored);
    this.versions.add(state.doc, unwritten, this.stamp(true));
    if (widget.editInputActions) {
      widget.invokeActionString(widget.editInputActions, widget, undefined, { actionValue: this.stored });
    }
  }

  private noteDraft(): void {
    const { wiki, editTitle } = this.widget();
    const tiddler = wiki.getTiddler(editTitle);
    if (tiddler) this.isDraft = tiddler.isDraft();
    else this.isDraftGone ||= this.isDraft;
  }

  private stamp(canEcho: boolean): Stamp {
    const { wiki, editTitle } = this.widget();
    const modified = wiki.getTiddler(editTitle)?.getFieldString("modified") ?? "";
    return { modified, changeCount: wiki.getChangeCount(editTitle), canEcho };
  }
}
