// The texts that an editor's tiddler has lately had. A text that arrives from outside may have been made from an
// older one than the last: a server sends back what it had when it was asked, whatever has been typed since.

import { ChangeSet, type Text } from "@codemirror/state";

/** How long a version is kept once another has replaced it, in milliseconds. No answer takes longer. */
const KEPT_FOR = 120_000;

/** What the wiki says of a tiddler at the moment when it has a version's text. */
export interface Stamp {
  /** The `modified` field, which sorts by time. */
  readonly modified: string;
  /** From the wiki's `getChangeCount`. */
  readonly changeCount: number;
  /** Whether this text, coming back with its old `modified`, can only be an echo. */
  readonly canEcho: boolean;
}

interface Version extends Stamp {
  readonly doc: Text;
  readonly fromPrevious: ChangeSet;
  readonly time: number;
}

/** A version, and the changes from it to the latest. */
export interface Base {
  readonly doc: Text;
  readonly since: ChangeSet;
}

/** Oldest first, and never empty. */
export class Versions {
  private all: Version[] = [];

  constructor(doc: Text, stamp: Stamp) {
    this.add(doc, ChangeSet.empty(doc.length), stamp);
  }

  add(doc: Text, fromPrevious: ChangeSet, stamp: Stamp): void {
    const time = Date.now();
    this.all.push({ ...stamp, doc, fromPrevious, time });
    while (this.all.length > 1 && time - this.all[1].time > KEPT_FOR) this.all.shift();
  }

  /** After this, a text that equals one of the versions so far was set on purpose. */
  expectNoEcho(): void {
    this.all = this.all.map((version) => ({ ...version, canEcho: false }));
  }

  /**
   * The version that an arriving text was made from. For one from the server, `syncedCount` is the tiddler's change
   * count when the two last agreed. A text that someone has just set has a new `modified` or none, and one that they
   * have imported is dated before we wrote the same. Neither is an echo.
   */
  baseOf(arriving: Text, modified: string, syncedCount = Infinity): Base {
    const { all } = this;
    const isOld = all.some((version) => modified < version.modified);
    // A server may round the date.
    const fitsDate = (version: Version): boolean =>
      syncedCount < Infinity || (modified !== "" && version.modified <= modified);
    const echoed = isOld ? all.findLastIndex((each) => each.canEcho && fitsDate(each) && each.doc.eq(arriving)) : -1;
    const synced = all.findLastIndex(({ changeCount }) => changeCount <= syncedCount);
    const index = echoed >= 0 ? echoed : Math.max(0, synced);
    const { doc } = all[index];
    const since = all
      .slice(index + 1)
      .reduce((sum, next) => sum.compose(next.fromPrevious), ChangeSet.empty(doc.length));
    return { doc, since };
  }
}
