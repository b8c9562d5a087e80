/** The first index of which `isPast` holds, or the length. It must hold of all later items too. */
export function firstPast<T>(items: ArrayLike<T>, isPast: (item: T, index: number) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >> 1;
    if (isPast(items[middle], middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
