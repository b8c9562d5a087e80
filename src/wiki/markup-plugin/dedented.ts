// A copy of some indented lines without their margin. TiddlyWiki's rules for tables
// and code, and those of other plugins, expect to start at the start of a line.

import { firstPast } from "../../markup/binary-search.js";
import { blanksBefore, skipMargin } from "../../markup/lines.js";
import { POSITION } from "../rendering/parse-nodes.js";
import { unsearchedRules } from "../core/rule-instances.js";
import type { ParseNode, WikiParser } from "../core/types.js";
import { Reading } from "./reading.js";

/** Parses indented lines from a copy that lacks their margin, and maps its positions back to the original text. */
export class Dedented {
  private readonly inner: Reading;
  /** Where each line starts in the copy, and where that is in the text. */
  private readonly innerStarts: number[] = [];
  private readonly outerStarts: number[] = [];

  constructor(
    private readonly outer: Reading,
    from: number,
    to: number,
    margin: number,
  ) {
    const { text } = outer;
    const removed = new Map<number, string>();
    let source = "";
    for (let start = from; start <= to;) {
      const end = Math.min(to, text.lineEnd(start) + 1);
      removed.set(source.length, blanksBefore(text, start) ?? "");
      this.innerStarts.push(source.length);
      this.outerStarts.push(start);
      source += text.slice(start, end);
      start = end < to ? skipMargin(text, end, margin) : Infinity;
    }
    this.inner = new Reading(parserLike(outer, source), outer.rules, removed);
    this.inner.usedMarkers = outer.usedMarkers;
    for (const amendment of outer.amendments) this.inner.amendments.push(amendment);
  }

  /** Reads the block at the outer parser's position, and moves that parser past it. */
  parseBlock(): ParseNode[] {
    const { inner, outer, innerStarts, outerStarts } = this;
    const toOuter = (pos: number): number => translate(pos, innerStarts, outerStarts);
    inner.context = outer.context;
    inner.parser.pos = translate(outer.parser.pos, outerStarts, innerStarts);
    inner.spans = outer.spans && [];
    const nodes = inner.parser.parseBlock();
    for (const { rule, from, to } of inner.spans ?? [])
      outer.spans?.push({ rule, from: toOuter(from), to: toOuter(to) });
    outer.parser.pos = toOuter(inner.parser.pos);
    movePositions(nodes, toOuter, new Set());
    return nodes;
  }
}

/** A parser for another text, in the state that the pragmas left this one. */
function parserLike({ parser, amendments }: Reading, source: string): WikiParser {
  const prototype: WikiParser = Object.getPrototypeOf(parser);
  const state = Object.entries(parser).filter(([, value]) => typeof value !== "function");
  const copy: WikiParser = Object.assign(Object.create(prototype), Object.fromEntries(state));
  Object.assign(copy, { source, sourceLength: source.length, pos: 0, tree: [], pragmaRules: [] });
  copy.blockRules = unsearchedRules(copy, parser.blockRuleClasses ?? {}, "block");
  copy.inlineRules = unsearchedRules(copy, parser.inlineRuleClasses ?? {}, "inline");
  for (const [action, names] of amendments) copy.amendRules(action, names);
  return copy;
}

function translate(pos: number, from: readonly number[], to: readonly number[]): number {
  const line = Math.max(0, firstPast(from, (start) => start > pos) - 1);
  return to[line] + pos - from[line];
}

function movePositions(value: object, move: (pos: number) => number, seen: Set<object>): void {
  seen.add(value);
  for (const [key, member] of Object.entries(value)) {
    if (typeof member === "number" && POSITION.test(key)) Reflect.set(value, key, move(member));
    else if (member && typeof member === "object" && !seen.has(member)) movePositions(member, move, seen);
  }
}
