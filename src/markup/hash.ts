/** Folds a number into a hash. The result is a positive small integer. */
export function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return (Math.imul(product ^ (product >>> 15), 0x85ebca6b) + hash) >>> 2;
}

/** A quick hash of a string, for `mix` to combine with others. Different strings can share one. */
export function hashText(text: string): number {
  let hash = 1;
  for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i));
  return hash;
}
