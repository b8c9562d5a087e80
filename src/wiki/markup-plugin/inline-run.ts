// One run of inline text. Styles are kept on a list, not on the call stack, so that any closer can reach its own.

import { readMarker, type Marker } from "../../markup/custom/marker.js";
import { readLineEnd, type Host, type LineEnd, type Surroundings } from "../../markup/line-breaks.js";
import { textEndOfLine, type Source } from "../../markup/lines.js";
import { MAX_DEPTH } from "../../markup/rule-names.js";
import type { RuleSet } from "../../markup/rule-set.js";
import type { InlineResult, ParseNode, WikiRule } from "../core/types.js";
import { nextStop, parseCustom } from "./custom.js";
import { addClasses, append, element, setAttribute, type Parent } from "./nodes.js";
import type { Closes, Reading } from "./reading.js";

const STYLES = new Map([
  ["bold", { mark: "''", tag: "strong" }],
  ["italic", { mark: "//", tag: "em" }],
  ["underscore", { mark: "__", tag: "u" }],
  ["strikethrough", { mark: "~~", tag: "s" }],
  ["superscript", { mark: "^^", tag: "sup" }],
  ["subscript", { mark: ",,", tag: "sub" }],
  ["styleinline", { mark: "@@", tag: "span" }],
]);

const HARD_BREAKS = '"""';
const HARD_BREAKS_END = /"""/g;

interface OpenStyle {
  readonly mark: string;
  readonly node: Parent;
  /** One that carries on after another's closer, and is dropped if it holds nothing. */
  readonly isResumed: boolean;
}

/** Takes the place of core's loop over inline text, for one run up to a terminator or to the end of its host. */
export class InlineRun implements Surroundings {
  private readonly tree: ParseNode[] = [];
  private readonly open: OpenStyle[] = [];
  private found: RegExpExecArray | null | undefined;

  constructor(
    private readonly reading: Reading,
    private readonly terminator: RegExp | null,
    /** Null where every line end is a break. */
    private readonly host: Host | null,
    /** By default, the terminator. */
    private readonly hostCloses?: Closes,
  ) {}

  get text(): Source {
    return this.reading.text;
  }

  get rules(): RuleSet {
    return this.reading.rules;
  }

  startsBlock(pos: number): boolean {
    return this.reading.startsBlock(pos);
  }

  closes(pos: number): boolean {
    return (this.hostCloses ?? this.reading.matcher(this.terminator?.source))(pos);
  }

  /** Leaves the parser at the terminator, or at the line end that ends the text. */
  read(): InlineResult {
    const { reading, open } = this;
    const { parser, text, rules } = reading;
    for (let from = parser.pos; ;) {
      const canEnd = rules.on.contain || open.length === 0;
      const match = canEnd ? this.terminatorAfter(from) : null;
      const info = parser.findNextMatch(parser.inlineRules, parser.pos);
      const nowhere = parser.sourceLength + 1;
      const endAt = match ? match.index : parser.sourceLength;
      const glyphAt = rules.on.custom ? nextStop(reading, from) : nowhere;
      const pos = Math.min(endAt, info?.matchIndex ?? nowhere, glyphAt);

      const isOver = pos === endAt;
      const newline = rules.isExtended ? textEndOfLine(text, from) : nowhere;
      if (newline < pos || (newline === pos && !isOver)) {
        const lineEnd = this.lineEndAt(newline, parser.pos);
        if (lineEnd === "ends" && canEnd) return this.finish(newline);
        if (typeof lineEnd === "object") this.addBreak(lineEnd);
        from = Math.max(parser.pos, text.lineEnd(newline) + 1);
      } else if (isOver) {
        return this.finish(pos, match ?? undefined);
      } else {
        const rule = pos === info?.matchIndex ? info.rule : null;
        const marker = pos === glyphAt && reading.canNest ? readMarker(text, rules, pos, false) : null;
        from = this.addMarkup(pos, rule, marker) ? parser.pos : pos + 1;
      }
    }
  }

  private get target(): ParseNode[] {
    const { open } = this;
    return open.length > 0 ? open[open.length - 1].node.children : this.tree;
  }

  private terminatorAfter(pos: number): RegExpExecArray | null {
    const { terminator, found } = this;
    if (!terminator) return null;
    if (found === null || (found && found.index >= pos)) return found;
    terminator.lastIndex = pos;
    return (this.found = terminator.exec(this.reading.parser.source));
  }

  private lineEndAt(newline: number, floor: number): LineEnd {
    const { host, text } = this;
    return host ? readLineEnd(this, host, newline, floor) : { from: newline, to: text.lineEnd(newline) + 1 };
  }

  /** Where the run ends, if that is from `start` on and before `limit`. Otherwise `limit`. */
  private endBefore(start: number, limit: number): number {
    const { text } = this.reading;
    limit = Math.min(limit, this.terminatorAfter(start)?.index ?? limit);
    for (
      let newline = textEndOfLine(text, start);
      newline < limit;
      newline = textEndOfLine(text, text.lineEnd(newline) + 1)
    ) {
      if (this.lineEndAt(newline, start) === "ends") return newline;
    }
    return limit;
  }

  private addTextUpTo(end: number): void {
    const { parser } = this.reading;
    if (end > parser.pos) parser.pushTextWidget(this.target, parser.source.slice(parser.pos, end), parser.pos, end);
    parser.pos = end;
  }

  private addBreak({ from, to }: Exclude<LineEnd, string>): void {
    this.addTextUpTo(from);
    this.target.push({ type: "element", tag: "br", rule: this.host ? "softbreak" : "", start: from, end: to });
    this.reading.parser.pos = to;
  }

  private finish(pos: number, match?: RegExpExecArray): InlineResult {
    this.addTextUpTo(pos);
    while (this.open.length > 0) this.closeInnermost();
    return { tree: this.tree, match };
  }

  /** Returns false if there is only text at `pos`. */
  private addMarkup(pos: number, rule: WikiRule | null, marker: Marker | null): boolean {
    const { reading, open } = this;
    const { parser, rules } = reading;
    let closed = open.length - 1;
    while (closed >= 0 && !parser.source.startsWith(open[closed].mark, pos)) closed--;
    const isCloser = closed >= 0 && (rules.on.contain || closed === open.length - 1);
    if (!isCloser && !marker && !rule) return false;

    this.addTextUpTo(pos);
    const style = STYLES.get(rule?.name ?? "");
    if (isCloser) this.closeStyle(closed);
    else if (marker) append(this.target, parseCustom(reading, marker));
    else if (rule && style) this.openStyle(rule, style.mark, style.tag);
    else if (rule?.name === "codeinline" && rules.on.contain) this.addCode();
    else if (rule?.name === "hardlinebreaks" && rules.on.contain && reading.canNest) this.addHardBreaks(rule);
    else if (rule) append(this.target, reading.runRule(rule));
    return true;
  }

  private openStyle({ name, match }: WikiRule, mark: string, tag: string): void {
    const { parser, rules, context } = this.reading;
    const node = element(tag, name, parser.pos);
    const [opener = mark, declarations, classes] = match ?? [];
    const markEnd = parser.pos + mark.length;
    if (context.depth + this.open.length >= MAX_DEPTH) return this.addTextUpTo(markEnd);

    const end = parser.pos + opener.length;
    // A cell's terminator takes in the spaces before its bar.
    const limit = context.isCell ? parser.pos + opener.trimEnd().length : end;
    const spills = rules.on.contain && end > markEnd && this.endBefore(markEnd, limit) < limit;
    parser.pos = spills ? markEnd : end;
    if (name === "styleinline") {
      if (classes && !spills) addClasses(node, classes.split("."));
      if (declarations && !spills) setAttribute(node, "style", declarations);
      if (!node.attributes) addClasses(node, ["tc-inline-style"]);
    }
    this.open.push({ mark, node, isResumed: false });
  }

  private closeStyle(index: number): void {
    const { open } = this;
    const { parser } = this.reading;
    const inner = open.slice(index + 1);
    while (open.length > index + 1) this.closeInnermost();
    parser.pos += open[index].mark.length;
    this.closeInnermost();
    for (const { mark, node } of inner)
      open.push({ mark, node: { ...node, start: parser.pos, children: [] }, isResumed: true });
  }

  private closeInnermost(): void {
    const style = this.open.pop();
    if (!style || (style.isResumed && style.node.children.length === 0)) return;
    style.node.end = this.reading.parser.pos;
    this.target.push(style.node);
  }

  private addCode(): void {
    const { parser, text, context } = this.reading;
    const code = element("code", "codeinline", parser.pos);
    const mark = parser.source.startsWith("``", parser.pos) ? "``" : "`";
    const start = parser.pos + mark.length;
    const found = parser.source.indexOf(mark, start);
    const closer = found < 0 ? parser.sourceLength : found;
    const end = context.isCell && closer < text.lineEnd(start) ? closer : this.endBefore(start, closer);
    code.children.push({ type: "text", text: text.slice(start, end), start, end });
    parser.pos = code.end = end === found ? end + mark.length : end;
    this.reading.spans?.push({ rule: "codeinline", from: start - mark.length, to: parser.pos });
    this.target.push(code);
  }

  /** Core reads each line as a run of its own, which would end a style at every line. */
  private addHardBreaks({ match }: WikiRule): void {
    const { reading } = this;
    reading.parser.pos += match?.[0].length ?? HARD_BREAKS.length;
    const rules = reading.rules.without("softbreak");
    const run = reading.within({ rules }, () => new InlineRun(reading, HARD_BREAKS_END, null).read());
    if (run.match) reading.parser.pos += HARD_BREAKS.length;
    append(this.target, run.tree);
  }
}
