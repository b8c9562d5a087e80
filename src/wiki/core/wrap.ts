// The one way in which we change a method of TiddlyWiki's, where no hook or module type serves. docs/architecture.md lists each use, and why.

/** Is called in a method's place, with its `this` and its arguments. `proceed` calls the method with the same. */
type Wrapper<Owner, Method> = Method extends (...args: infer Args) => infer Result
  ? (this: Owner, proceed: () => Result, ...args: Args) => Result
  : never;

/** Puts `wrapper` around a method. Returns a function that puts the original back. */
export function wrapMethod<Owner extends object, Name extends keyof Owner>(
  owner: Owner,
  name: Name,
  wrapper: Wrapper<Owner, Owner[Name]>,
): () => void {
  const original = owner[name];
  const isInherited = !Object.hasOwn(owner, name);
  owner[name] = function (this: Owner, ...args: unknown[]): unknown {
    return wrapper.call(this, () => Reflect.apply(original as () => unknown, this, args), ...args);
  } as Owner[Name];
  return () => {
    if (isInherited) delete owner[name];
    else owner[name] = original;
  };
}
