// How often each name is used, which is the best guess at the one that is meant.

import type { EditorState } from "@codemirror/state";
import { wikiInUse } from "../../language/wiki-host.js";

/** By `<$widget`, `<$widget attribute`, `<<variable` or `[operator`. */
type Counts = Map<string, number>;

/** Counting needs no exact reading, and a pattern is many times faster than one. */
const USE = /<<([\w.-]+)|<([\w$.-]+)(>?)|\s([\w$-]+)=|[[\]>}!]([a-z][\w.-]*)(?=[[{<:])/g;

/** The names that matter most are those near the cursor. */
const NEAR = 10_000;

function countIn(texts: readonly string[]): Counts {
  const counts: Counts = new Map();
  for (const text of texts) {
    let tag = "";
    const keys = Array.from(text.matchAll(USE), ([, call, name, isOperand, attribute, operator]) => {
      if (name && !isOperand) tag = name;
      if (call || (isOperand && name[0] !== "$")) return `<<${call ?? name}`;
      return name ? `<${name}` : attribute ? `<${tag} ${attribute}` : `[${operator}`;
    });
    // One text that is full of a name says less than many texts that each have it.
    for (const key of texts.length > 1 ? new Set(keys) : keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return counts;
}

const inSamples = new WeakMap<readonly string[], Counts>();

/** Gives a name's uses in the text around `pos`, and in the wiki. */
export function usesAround(state: EditorState, pos: number): (key: string) => [here: number, inWiki: number] {
  const samples = state.facet(wikiInUse)?.samples?.() ?? [];
  const inWiki = inSamples.get(samples) ?? countIn(samples);
  inSamples.set(samples, inWiki);
  // Less the name that is being typed.
  const here = countIn([
    `${state.sliceDoc(Math.max(0, pos - NEAR), pos)} ${state.sliceDoc(pos, pos + NEAR).replace(/^\S*/, "")}`,
  ]);
  return (key) => [here.get(key) ?? 0, inWiki.get(key) ?? 0];
}
