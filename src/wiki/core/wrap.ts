// The one way in which we change a method of TiddlyWiki's, where no hook or module type serves. docs/architecture.md lists each use, and why.

type Method<Owner, Name extends keyof Owner> = Owner[Name] extends (...args: infer Args) => infer Result
  ? (this: Owner, ...args: Args) => Result
  : never;

/** Replaces a method with what `wrap` makes of it. Returns a function that puts the original back. */
export function wrapMethod<Owner extends object, Name extends keyof Owner>(
  owner: Owner,
  name: Name,
  wrap: (original: Method<Owner, Name>) => Method<Owner, Name>,
): () => void {
  const original = owner[name];
  const isInherited = !Object.hasOwn(owner, name);
  owner[name] = wrap(original as Method<Owner, Name>) as Owner[Name];
  return () => {
    if (isInherited) delete owner[name];
    else owner[name] = original;
  };
}
