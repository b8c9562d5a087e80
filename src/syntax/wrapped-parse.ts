import type { PartialParse, Tree } from "@lezer/common";

/** A parse that leaves all but `advance` to another. */
export abstract class WrappedParse implements PartialParse {
  constructor(protected readonly inner: PartialParse) {}

  get parsedPos(): number {
    return this.inner.parsedPos;
  }

  get stoppedAt(): number | null {
    return this.inner.stoppedAt;
  }

  stopAt(pos: number): void {
    this.inner.stopAt(pos);
  }

  abstract advance(): Tree | null;
}
