// markdown-it's own block rules, for rules of ours that build on them.

import type { MarkdownIt, StateBlock } from "markdown-it";

/** Reads the block that starts on line `first`. If `isSilent`, it only tells whether one does. */
export type BlockRule = (state: StateBlock, first: number, end: number, isSilent: boolean) => boolean;

/** The block rule called `name`. markdown-it hands out only the list of those that are on. */
export function blockRule({ block: { ruler } }: MarkdownIt, name: string): BlockRule {
  const all = ruler.getRules("");
  ruler.disable(name);
  const [rule] = all.filter((each) => !ruler.getRules("").includes(each));
  ruler.enable(name);
  return rule;
}

/** A line's text, without its indentation and the marks of the quotes and items around it. */
export const textOfLine = (state: StateBlock, line: number): string =>
  state.src.slice(state.bMarks[line] + state.tShift[line], state.eMarks[line]);
