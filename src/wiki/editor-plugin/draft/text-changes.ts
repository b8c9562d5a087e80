import { diff } from "@codemirror/merge";
import { ChangeSet, type Text } from "@codemirror/state";

/** Past this, in milliseconds, the comparison settles for coarser changes. */
const DIFF_TIMEOUT = 100;

/** Small changes that turn one text into another. */
export function changesBetween(old: Text, wanted: Text): ChangeSet {
  const changes = diff(old.toString(), wanted.toString(), { scanLimit: 5000, timeout: DIFF_TIMEOUT });
  return ChangeSet.of(
    changes.map(({ fromA, toA, fromB, toB }) => ({ from: fromA, to: toA, insert: wanted.slice(fromB, toB) })),
    old.length,
  );
}
