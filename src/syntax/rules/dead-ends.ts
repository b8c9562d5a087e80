import type { Scanner } from "../scanner.js";

/**
 * Positions from which one kind of scan is known to fail, for the length of a parse.
 * In `<a <a <a …` each tag takes the later ones as attributes; without this, each would scan them all.
 */
export class DeadEnds {
  private readonly reachByPosition = new WeakMap<Scanner, Map<number, number>>();

  /** A yes counts as having read all that the failed scan read. */
  has(scan: Scanner, pos: number): boolean {
    const reach = this.reachByPosition.get(scan)?.get(pos);
    if (reach === undefined) return false;
    scan.text.reach = Math.max(scan.text.reach, reach);
    return true;
  }

  add(scan: Scanner, positions: readonly number[]): void {
    let known = this.reachByPosition.get(scan);
    if (!known) this.reachByPosition.set(scan, (known = new Map<number, number>()));
    for (const pos of positions) known.set(pos, scan.text.reach);
  }
}
