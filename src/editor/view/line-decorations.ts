// Decorations that every visible line gets.

import { syntaxTree } from "@codemirror/language";
import type { EditorState, Extension, Line, Range } from "@codemirror/state";
import { Decoration, EditorView, highlightWhitespace } from "@codemirror/view";
import { isInCode } from "../language/language.js";
import { linesBetween } from "../language/lines.js";
import { TextWidget } from "./text-widget.js";
import { viewportDecorations } from "./viewport-decorations.js";

function eachLine(decorate: (line: Line, state: EditorState) => Range<Decoration>): Extension {
  return viewportDecorations((state, from, to) => linesBetween(state, from, to).map((line) => decorate(line, state)));
}

const ownDirection = Decoration.line({ attributes: { dir: "auto" } });
const rightToLeft = Decoration.line({ attributes: { dir: "rtl" } });

const LETTER = /[\p{L}\u200e\u200f]/u;

/** The blocks of Unicode that are set aside for scripts that run from right to left, and the mark of that direction. */
const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** How many lines away a line with no letters looks for some. */
const REACH = 20;

/** A line with no letters yet, such as a new item, runs as the nearest text above it does, or else as that below. */
function directionOf(line: Line, state: EditorState): Decoration {
  const { doc } = state;
  if (LETTER.test(line.text)) return ownDirection;
  const [first, last] = [Math.max(1, line.number - REACH), Math.min(doc.lines, line.number + REACH)];
  for (const step of [-1, 1]) {
    for (let number = line.number + step; number >= first && number <= last; number += step) {
      const letter = LETTER.exec(doc.line(number).text)?.[0];
      if (!letter) continue;
      const isRightToLeft = RIGHT_TO_LEFT.test(letter) && !isInCode(syntaxTree(state).resolve(line.to, -1), line.from);
      return isRightToLeft ? rightToLeft : ownDirection;
    }
  }
  return ownDirection;
}

/** Lets Arabic and English lines each run their own way. */
export const directionPerLine: Extension = [
  EditorView.perLineTextDirection.of(true),
  eachLine((line, state) => directionOf(line, state).range(line.from)),
];

const pilcrow = Decoration.widget({ widget: new TextWidget("¶", "cm-tw-pilcrow"), side: 1 });

/** Shows spaces, tabs and line ends. */
export const visibleWhitespace: Extension = [
  highlightWhitespace(),
  eachLine((line) => pilcrow.range(line.to)),
  EditorView.baseTheme({ ".cm-tw-pilcrow": { opacity: "0.45" } }),
];
