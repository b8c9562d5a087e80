/** A part of `text` for which `fails` still holds, and from which no single stretch can be cut. */
export function shrink(text, fails) {
  for (let size = Math.ceil(text.length / 2); size >= 1; size = size > 4 ? size >> 1 : size - 1) {
    for (let from = 0; from < text.length;) {
      const shorter = text.slice(0, from) + text.slice(from + size);
      if (fails(shorter)) text = shorter;
      else from += size > 4 ? size : 1;
    }
  }
  return text;
}

/** Runs `check`, and if that throws, throws what it does for the smallest text that can be found. */
export function checkShrinking(text, check) {
  const fails = (each) => {
    try {
      check(each);
      return false;
    } catch {
      return true;
    }
  };
  if (fails(text)) check(shrink(text, fails));
}
