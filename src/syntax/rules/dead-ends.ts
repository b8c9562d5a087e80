import { combine, type Dependence } from "../reading/far-reads.js";
import type { Scanner } from "../scanner.js";

/**
 * Positions from which one kind of scan is known to fail, for the length of a parse.
 * In `<a <a <a …` each tag takes the later ones as attributes; without this, each would scan them all.
 */
export class DeadEnds {
  private readonly failures = new WeakMap<Scanner, Map<number, Dependence>>();

  /** A yes counts as having read all that the failed scan read. */
  has(scan: Scanner, pos: number): boolean {
    const failure = this.failures.get(scan)?.get(pos);
    if (failure) Object.assign(scan.text, combine(scan.text, failure));
    return failure !== undefined;
  }

  add(scan: Scanner, positions: readonly number[]): void {
    let known = this.failures.get(scan);
    if (!known) this.failures.set(scan, (known = new Map<number, Dependence>()));
    const failure = { reach: scan.text.reach, lacking: scan.text.lacking };
    for (const pos of positions) known.set(pos, failure);
  }
}
