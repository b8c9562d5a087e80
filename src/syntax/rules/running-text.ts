// Inline text under the extended rules: line ends that break or end it, and styles that cannot spill out of it.

import { isLineEdge } from "../../markup/chars.js";
import { mix } from "../../markup/hash.js";
import {
  INLINE_HOST,
  mayEndBreakMark,
  readLineEnd,
  type LineEnd,
  type Surroundings,
} from "../../markup/line-breaks.js";
import { afterNewline } from "../../markup/lines.js";
import { Mode, type Terminator } from "../frame.js";
import * as term from "../generated/terms.js";
import { pattern } from "../reading/pattern.js";
import type { Scanner } from "../scanner.js";
import { startsBlock } from "./blocks.js";
import { nextCustomStop } from "./custom.js";

/** An inline style such as bold: its mark, the tokens that open it, and how it ends. */
export interface Style {
  readonly mark: string;
  /** The terms of its opener and of the token that enters its text. */
  readonly open: number;
  readonly enter: number;
  readonly end: Terminator;
}

/** The terminator of the nearest construct that is not a style. */
export function containerOf(terminator: Terminator): Terminator {
  while (terminator.style) terminator = terminator.style.outer;
  return terminator;
}

/**
 * Enters the text of a style whose opener has been planned. Under the extended rules it also notes how to open the
 * style again, should another closer cut through it.
 */
export function enterStyle(scan: Scanner, pos: number, style: Style): void {
  const { frame } = scan;
  let terminator = style.end;
  if (frame.rules.isExtended) {
    const reopen = (_: Scanner, at: number): void => {
      scan.add(style.open, at);
      enterStyle(scan, at, style);
    };
    const hash = mix(terminator.hash, frame.hash);
    const { match, close } = terminator;
    terminator = { hash, match, close, style: { mark: style.mark, outer: frame.terminator, reopen } };
  }
  scan.add(style.enter, pos, frame.nest(Mode.Inline, terminator));
}

class LineSurroundings implements Surroundings {
  constructor(
    private readonly scan: Scanner,
    private readonly enclosing: Terminator,
    readonly text = scan.text,
    readonly rules = scan.frame.rules,
  ) {}

  startsBlock(pos: number): boolean {
    return startsBlock(this.scan, pos);
  }

  closes(pos: number): boolean {
    return this.enclosing.match(this.text, pos) >= 0;
  }
}

function lineEndAt(scan: Scanner, newline: number, floor: number): LineEnd {
  if (afterNewline(scan.text, newline) < 0) return "plain";
  const container = containerOf(scan.frame.terminator);
  const { line } = container;
  return readLineEnd(
    new LineSurroundings(scan, line?.enclosing ?? container),
    line?.host ?? INLINE_HOST,
    newline,
    floor,
  );
}

function endsContainer(scan: Scanner, pos: number, floor = pos): boolean {
  return containerOf(scan.frame.terminator).match(scan.text, pos) >= 0 || lineEndAt(scan, pos, floor) === "ends";
}

/** Besides the start of a line and a custom end string, a container or code can end only at one of these. */
const MAY_END = pattern(/[\n\r\u2028\u2029<`|@"]/);

/** Where the container ends, from `start` on, or an earlier place where it or code might, if `isStop` holds there. */
export function containerEnd(scan: Scanner, start: number, isStop: (pos: number) => boolean): number {
  const { text, frame } = scan;
  let pos = start;
  while (pos < frame.region.end && !endsContainer(scan, pos, start) && !isStop(pos)) {
    if (isLineEdge(text.at(pos))) {
      pos = Math.max(pos + 1, text.afterNewline(pos));
    } else {
      const next = Math.min(text.seek(MAY_END, pos + 1), frame.region.end);
      pos = frame.rules.on.custom ? nextCustomStop(scan, pos, next) : next;
    }
  }
  return pos;
}

/** Closes the innermost style if anything but its own terminator ends it at `pos`. */
export function closeContained(scan: Scanner, pos: number): boolean {
  const { text, frame } = scan;
  const { terminator } = frame;
  if (endsContainer(scan, pos)) {
    terminator.close(scan, pos, -1);
    return true;
  }

  if (!terminator.style?.outer.style) return false;
  const inner: NonNullable<Terminator["style"]>[] = [];
  let closed = terminator;
  for (; closed.style && !text.has(pos, closed.style.mark); closed = closed.style.outer) inner.unshift(closed.style);
  if (!closed.style || inner.length === 0) return false;
  const end = pos + closed.style.mark.length;
  scan.neverReuse();
  inner.forEach(() => scan.pop(term.CarriesOn, pos));
  closed.close(scan, pos, end);
  for (const style of inner) style.reopen(scan, end);
  return true;
}

/** Plans the line end at `pos` if it is a break, or ends the text. */
export function addLineEnd(scan: Scanner, pos: number): boolean {
  const { terminator } = scan.frame;
  const lineEnd = lineEndAt(scan, pos, pos);
  if (typeof lineEnd === "object") addBreak(scan, pos, lineEnd.to);
  else if (lineEnd === "ends" && !terminator.style) terminator.close(scan, pos, pos);
  else return false;
  return true;
}

/** Plans the text from `pos` to `end`, less any break that it runs into, or that break. */
export function addTextUpToBreak(scan: Scanner, pos: number, end: number): void {
  const lineEnd = mayEndBreakMark(scan.text.at(end - 1)) ? lineEndAt(scan, end, pos) : "plain";
  if (typeof lineEnd === "string") scan.add(term.text, end);
  else if (lineEnd.from > pos) scan.add(term.text, lineEnd.from);
  else addBreak(scan, end, lineEnd.to);
}

function addBreak(scan: Scanner, newline: number, to: number): void {
  scan.add(term.SoftBreak, Math.max(to, scan.text.afterNewline(newline)));
}
