// CodeMirror holds lines, and forgets how each one ended. This remembers,
// so that a text with CRLF, or with a mix, is stored as it came.

import { invertedEffects } from "@codemirror/commands";
import {
  EditorState,
  MapMode,
  StateEffect,
  StateField,
  Text,
  type ChangeDesc,
  type EditorStateConfig,
  type Extension,
} from "@codemirror/state";

type LineEnd = "\n" | "\r\n";

interface LineEnds {
  /** How most lines end, and how new ones will. */
  readonly usual: LineEnd;
  /** The positions of the line breaks of the other kind. */
  readonly odd: readonly number[];
}

const survivors = (breaks: readonly number[], changes: ChangeDesc): number[] =>
  breaks.flatMap((pos) => changes.mapPos(pos, 1, MapMode.TrackAfter) ?? []);

const restoreOdd = StateEffect.define<readonly number[]>({ map: survivors });

/** Replaces what is known of the line ends, for a text that changed from outside. */
export const setLineEnds = StateEffect.define<LineEnds>();

const lineEnds = StateField.define<LineEnds>({
  create: () => ({ usual: "\n", odd: [] }),
  update(value, { changes, docChanged, effects }) {
    if (docChanged && value.odd.length > 0) value = { ...value, odd: survivors(value.odd, changes) };
    for (const effect of effects) {
      if (effect.is(setLineEnds)) value = effect.value;
      if (effect.is(restoreOdd)) value = { ...value, odd: [...value.odd, ...effect.value] };
    }
    return value;
  },
});

const undoRestoresOdd = invertedEffects.of(({ startState, changes }) => {
  const lost = startState.field(lineEnds).odd.filter((pos) => changes.mapPos(pos, 1, MapMode.TrackAfter) === null);
  return lost.length > 0 ? [restoreOdd.of(lost)] : [];
});

/** Splits stored text into lines. A lone CR ends no line in TiddlyWiki, so it stays a character. */
export function splitLines(stored: string): { doc: Text; ends: LineEnds } {
  const lines = stored.split("\n");
  const breaks: Record<LineEnd, number[]> = { "\n": [], "\r\n": [] };
  for (let i = 0, pos = 0; i < lines.length - 1; i++, pos++) {
    const end = lines[i].endsWith("\r") ? "\r\n" : "\n";
    if (end === "\r\n") lines[i] = lines[i].slice(0, -1);
    breaks[end].push((pos += lines[i].length));
  }
  const mostlyCrlf = breaks["\r\n"].length > breaks["\n"].length;
  return {
    doc: Text.of(lines),
    ends: mostlyCrlf ? { usual: "\r\n", odd: breaks["\n"] } : { usual: "\n", odd: breaks["\r\n"] },
  };
}

/** A state for stored text. `storedText` gives it back with its own line ends. */
export function stateFromStored(
  stored: string,
  extensions: Extension,
  selection?: EditorStateConfig["selection"],
): EditorState {
  const { doc, ends } = splitLines(stored);
  return EditorState.create({ doc, selection, extensions: [lineEnds.init(() => ends), undoRestoresOdd, extensions] });
}

/** For each line end, the string of each branch of a document's tree. A key changes one leaf, so the rest is not joined again. */
const joinedBranches = { "\n": new WeakMap<Text, string>(), "\r\n": new WeakMap<Text, string>() };

function joinLines(text: Text, lineEnd: LineEnd): string {
  if (!text.children) return text.sliceString(0, text.length, lineEnd);
  const known = joinedBranches[lineEnd];
  const strings = text.children.map((branch) => {
    const joined = known.get(branch) ?? joinLines(branch, lineEnd);
    known.set(branch, joined);
    return joined;
  });
  // `+` copies no characters, as an array's `join` would.
  return strings.reduce((whole, next) => whole + lineEnd + next);
}

/** The text to save, with each line end as LF or CRLF as it came. The state must be made by `stateFromStored`. */
export function storedText(state: EditorState): string {
  const { doc } = state;
  const { usual, odd } = state.field(lineEnds);
  if (odd.length === 0) return joinLines(doc, usual);
  const other = usual === "\n" ? "\r\n" : "\n";
  let text = "";
  let from = 0;
  for (const pos of [...new Set(odd)].sort((a, b) => a - b)) {
    text += doc.sliceString(from, pos, usual) + other;
    from = pos + 1;
  }
  return text + doc.sliceString(from, doc.length, usual);
}
