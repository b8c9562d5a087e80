// Writes the marks between restyled pieces. Marks can be misread: `//` after a URL is more of the URL, and text that
// stops being code may be any markup. So each draft is parsed, and its first misreading is mended, until none is left.

import type { ChangeSpec, EditorState } from "@codemirror/state";
import type { SyntaxNode, Tree } from "@lezer/common";
import { is, roleOf } from "../../../syntax/roles.js";
import { styleByTag, type Style } from "../../../syntax/styles.js";
import { ancestry, isUnclosed, parsedTree } from "../../language/language.js";
import { stateAfter } from "../../language/place.js";
import { isAtom } from "../../language/styles.js";
import { changeTo } from "../edit.js";
import type { Piece, Stretch } from "./pieces.js";
import { areAlike, hasStyle, isBackticks } from "./restyle.js";

/** One pair of marks or tags, around some pieces in a row. */
interface Run {
  readonly style: Style;
  /** The index of the last piece in it. */
  last: number;
  opener: string;
  /** It had no closer, and needs none. */
  staysOpen: boolean;
}

const NAMED_ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;" };

const entityFor = (char: string): string => NAMED_ENTITIES[char] ?? `&#${char.charCodeAt(0)};`;

/** Takes back `entityFor`. */
function characterOf(entity: string): string | undefined {
  const code = Number(/^&#(\d+);$/.exec(entity)?.[1]);
  if (code > 32 && code < 127) return String.fromCharCode(code);
  return Object.keys(NAMED_ENTITIES).find((char) => NAMED_ENTITIES[char] === entity);
}

/** The code key switches between such an atom and its source, as in `<<now>>` or `--force`. A link stays a link. */
const isQuotable = (atom: Pick<Piece, "type">): boolean => !is(atom, "link") && atom.type?.name !== "Entity";

/** A form that renders as an atom does, and that takes in no neighbour. Null if it has none. */
function closedForm(atom: Piece, source: string): string | null {
  if (is(atom, "bareLink")) return is(atom, "url") ? `[ext[${source}]]` : `[[${source}]]`;
  if (is(atom, "character") && source.startsWith("-")) return source.length === 2 ? "&ndash;" : "&mdash;";
  return is(atom, "softBreak") ? "<br>" : null;
}

const hasTags = ({ opener }: Run): boolean => opener.startsWith("<");

const closerOf = (run: Run): string => (run.staysOpen ? "" : hasTags(run) ? `</${run.style.tag}>` : run.opener);

/** Gives a run tags in place of its marks, unless it has them. */
function useTags(run: Run | undefined): boolean {
  if (!run || hasTags(run)) return false;
  Object.assign(run, { opener: `<${run.style.tag}>`, staysOpen: false });
  return true;
}

/** A way to write one stretch with new pieces. */
export class Draft {
  /** For each piece, the runs that open before it and those that close after it, in the order of their marks. */
  private readonly opening: Run[][];
  private readonly closing: Run[][];
  /** The positions of the characters that are written as entities, and of the atoms that are in their closed form. */
  private readonly escaped = new Set<number>();
  private readonly backticks: (Run | undefined)[] = [];

  constructor(
    private readonly state: EditorState,
    readonly stretch: Stretch,
    private readonly pieces: readonly Piece[],
  ) {
    this.opening = pieces.map(() => []);
    this.closing = pieces.map(() => []);
    const open: (Run | null)[] = [];
    pieces.forEach((piece, index) => {
      const { pairs } = piece;
      const previous = pieces[index - 1] as Piece | undefined;
      // Two pairs of one style become one, but only where the key has changed something.
      const isAsWritten = piece === stretch.pieces[index] && previous === stretch.pieces[index - 1];
      const differs = pairs.findIndex((pair, depth) =>
        isAsWritten ? pair !== previous?.pairs[depth] : !areAlike(pair, previous?.pairs[depth]),
      );
      open.length = differs < 0 ? pairs.length : differs;
      for (const { style, opener } of pairs.slice(open.length)) {
        const run = style ? { style, opener, last: index, staysOpen: false } : null;
        open.push(run);
        if (run) this.opening[index].push(run);
      }
      open.forEach((run, depth) => {
        if (!run) return;
        run.last = index;
        // What stands between `<code>` tags is wikitext, which backticks would show as source.
        if (run.style.tag === "code" && !isBackticks(pairs[depth])) useTags(run);
        run.staysOpen = piece.to === stretch.to && pairs.slice(0, depth + 1).every((pair) => pair.isUnclosed);
      });
      const inner = open.at(-1);
      if (inner?.opener.startsWith("`")) this.backticks[index] = inner;
      if (inner?.opener === "`" && this.textOf(index).includes("`")) inner.opener = "``";
    });
    for (const run of this.opening.flat()) this.closing[run.last].unshift(run);
  }

  get changes(): ChangeSpec[] {
    const { state, stretch, pieces } = this;
    const marksBefore = (index: number): ChangeSpec => {
      const gap = { from: pieces[index - 1]?.to ?? stretch.from, to: pieces[index]?.from ?? stretch.to };
      const closers = this.closing[index - 1]?.map(closerOf) ?? [];
      const openers = this.opening[index]?.map(({ opener }) => opener) ?? [];
      return changeTo(state, gap, [...closers, ...openers].join(""));
    };
    const changes = pieces.map((piece, index) => [marksBefore(index), changeTo(state, piece, this.textOf(index))]);
    return [changes, marksBefore(pieces.length)];
  }

  /**
   * Compares the draft with `tree`, in which it starts at `start`. Null if it reads as meant. Otherwise a function that
   * mends the first misreading, and tells whether it could.
   */
  misreading(tree: Tree, start: number): (() => boolean) | null {
    const nodeAt = (from: number, fits: (node: SyntaxNode) => boolean): SyntaxNode | undefined =>
      ancestry(tree.resolve(from, 1)).find((node) => node.from === from && fits(node));
    const nodes = new Map<Run, SyntaxNode>();
    let pos = start;
    let isPastEmptyLine = false;
    for (const [index, piece] of this.pieces.entries()) {
      for (const run of this.opening[index]) {
        const node = nodeAt(pos, (each) => (hasTags(run) ? is(each, "element") : roleOf(each, "style") === run.style));
        if (!node) return () => useTags(run);
        nodes.set(run, node);
        pos += run.opener.length;
      }
      const text = this.textOf(index);
      const nextRun = this.closing[index][0] ?? this.opening[index + 1]?.[0];
      // The blocks that a stray mark had swallowed are meant to come back.
      isPastEmptyLine ||= text.includes("\n\n") && piece.pairs.length === 0;
      if (this.isInBackticks(index)) {
        if (!isQuotable(piece) && !characterOf(this.sourceOf(index))) return () => useTags(this.backticks[index]);
      } else if (piece.kind === "text" && !isPastEmptyLine) {
        const misread = this.misreadCharacter(tree, index, pos);
        // In `it'''s''`, the mark is to blame, and not the apostrophe.
        const joinsMark = misread === piece.to - 1 && nextRun?.opener[0] === text.at(-1);
        if (misread !== null) return () => (joinsMark && useTags(nextRun)) || this.escape(misread);
      } else if (piece.type && piece.kind !== "fixed" && !this.escaped.has(piece.from)) {
        const node = nodeAt(pos, ({ name }) => name === piece.type?.name);
        const isWhole = node && (node.to === pos + text.length || is(node, "block") || piece.kind === "space");
        if (!isWhole)
          return () => (!!node && useTags(nextRun)) || (!!closedForm(piece, text) && this.escape(piece.from));
      }
      pos += text.length;
      for (const run of this.closing[index]) {
        pos += closerOf(run).length;
        const node = nodes.get(run);
        const isClosed = node?.to === pos && node.lastChild?.from === pos - closerOf(run).length;
        if (!isClosed && !run.staysOpen) return () => useTags(run);
      }
    }
    return null;
  }

  private isInBackticks(index: number): boolean {
    return !!this.backticks[index]?.opener.startsWith("`");
  }

  private sourceOf(index: number): string {
    return this.state.doc.sliceString(this.pieces[index].from, this.pieces[index].to);
  }

  private textOf(index: number): string {
    const piece = this.pieces[index];
    const { type, from } = piece;
    const source = this.sourceOf(index);
    if (this.isInBackticks(index)) return (is(piece, "character") && characterOf(source)) || source;
    if (this.escaped.size === 0) return source;
    if (type) return (this.escaped.has(from) && closedForm(piece, source)) || source;
    return source.replace(/[^]/g, (char, offset: number) => (this.escaped.has(from + offset) ? entityFor(char) : char));
  }

  private escape(pos: number): boolean {
    return !this.escaped.has(pos) && !!this.escaped.add(pos);
  }

  /** The old position of the first character that is read as markup, in a piece of text that now starts at `start`. */
  private misreadCharacter(tree: Tree, index: number, start: number): number | null {
    const piece = this.pieces[index];
    const wasCode = isBackticks(this.stretch.pieces[index].pairs.at(-1)) && !hasStyle(piece, styleByTag.code);
    const end = start + this.textOf(index).length;
    for (let [pos, old] = [start, piece.from]; pos < end;) {
      const nodes = ancestry(tree.resolve(pos, 1));
      const markup = nodes.findLast((node) => node.from === pos && (is(node, "atom") || isAtom(node)));
      if (markup && this.escaped.has(old)) {
        [pos, old] = [markup.to, old + 1];
        continue;
      }
      const isQuoted = wasCode && markup && isQuotable(markup) && !isUnclosed(markup);
      const isText = is(nodes[0], "holdsText");
      const textEnd = isText ? (nodes[0].childAfter(pos)?.from ?? nodes[0].to) : pos;
      const next = markup && (isQuoted || is(markup, "softBreak")) ? markup.to : textEnd;
      if (next === pos || (next > end && !isText && !is(markup, "block"))) return old;
      [pos, old] = [next, old + next - pos];
    }
    return null;
  }
}

/**
 * Mends drafts until each reads as meant, and tells whether that was possible. One misread mark turns all later pairs
 * inside out, so a failing group is halved until the draft to blame stands alone.
 */
export function settle(state: EditorState, drafts: readonly Draft[]): boolean {
  for (;;) {
    const changes = state.changes(drafts.map((draft) => draft.changes));
    const tree = parsedTree(stateAfter(state, changes));
    const mend = drafts.map((draft) => draft.misreading(tree, changes.mapPos(draft.stretch.from, -1))).find(Boolean);
    if (!mend) return true;
    const half = drafts.length >> 1;
    if (half > 0) return settle(state, drafts.slice(0, half)) && settle(state, drafts.slice(half));
    if (!mend()) return false;
  }
}
