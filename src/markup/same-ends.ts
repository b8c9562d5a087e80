/** How many items two lists or strings have in common at their starts, and how many more at their ends. */
export function sameEnds<T>(
  one: ArrayLike<T>,
  other: ArrayLike<T>,
  isSame: (a: T, b: T) => boolean,
): { first: number; last: number } {
  const most = Math.min(one.length, other.length);
  let [first, last] = [0, 0];
  while (first < most && isSame(one[first], other[first])) first++;
  while (first + last < most && isSame(one[one.length - 1 - last], other[other.length - 1 - last])) last++;
  return { first, last };
}
