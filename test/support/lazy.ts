/** Puts off a slow step until a test asks for its result, so that a run which leaves that test out does not pay. */
export function lazy<T extends object>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}
