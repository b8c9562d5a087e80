// Widgets focus and load things through the DOM's own methods, in the middle of drawing. Nothing that is done
// afterwards can take that back, so those methods are swapped for as long as the drawing lasts.

/** A window, with its own DOM classes. */
export type Realm = Window & typeof globalThis;

/** Swaps one method, and returns a function that puts it back. */
export type Swap = () => () => void;

/** The swap of a method for what `replace` makes of it. */
export function swap<Owner, Name extends keyof Owner>(
  owner: Owner,
  name: Name,
  replace: (original: Owner[Name]) => Owner[Name],
): Swap {
  return () => {
    const original = owner[name];
    owner[name] = replace(original);
    return () => (owner[name] = original);
  };
}

/** Makes the swaps, and returns a function that undoes them all. */
export function swapAll(swaps: readonly Swap[]): () => void {
  const undos = swaps.map((each) => each());
  return () => undos.forEach((undo) => undo());
}
