// Writes the runs of one paragraph, heading or cell.

import type { RuleSet } from "../../../markup/rule-set.js";
import { styleByTag, type Style } from "../../../syntax/styles.js";
import { splitOffSpaces } from "../../commands/formatting/pieces.js";
import { quoted } from "../../language/quoted-value.js";
import type { Mark, Run, Target } from "../content.js";
import { asText, entityOf } from "./escape.js";

/** Where runs are written. */
export interface LineSetting {
  readonly on: RuleSet["on"];
  readonly isInCell?: boolean;
}

/** The addresses that TiddlyWiki takes for external in `[[…]]`, and those that it makes links of in running text. */
const EXTERNAL = /^(file|https?|mailto|ftp|irc|news|data|skype):.*[\w/]/i;
const BARE = /^(file|https?|ftp):.*[\w/]$/;

/** Wikitext for a run or a link, and the styles around it. */
interface Piece {
  readonly source: string;
  readonly marks: readonly Mark[];
  /** A shorter form, for where white space surrounds it. */
  readonly bare?: string;
  readonly isSpace?: boolean;
  /** If it is plain text, that text. */
  readonly text?: string;
}

/** Text that is safe in its place. A bar would end a cell. */
export const textFor = (text: string, { isInCell }: Pick<LineSetting, "isInCell">): string =>
  isInCell ? text.split("|").map(asText).join(entityOf("|")) : asText(text);

function imageSource({ text, source, width }: Run): string {
  const fitsBrackets = !/[|\]]/.test(text);
  const attributes = (width ? ` width=${width}` : "") + (fitsBrackets ? "" : ` tooltip=${quoted(text)}`);
  return `[img${attributes && `${attributes} `}[${fitsBrackets && text ? `${text}|` : ""}${source}]]`;
}

function sourceOf(run: Run, setting: LineSetting): string {
  const { kind, text, parts = [] } = run;
  const { on } = setting;
  if (kind === "image") return imageSource(run);
  if (kind === "ruby") {
    const sources = parts.map(({ isReading, runs }) =>
      isReading ? `<rt>${writeRuns(runs, setting)}</rt>` : writeRuns(runs, setting),
    );
    return `<ruby>${sources.join("")}</ruby>`;
  }
  if (kind === "code") {
    if (on.codeinline && !text.includes("`")) return `\`${text}\``;
    return on.codeinline && !/``|`$/.test(text) ? `\`\`${text}\`\`` : `<code>${textFor(text, setting)}</code>`;
  }
  if (kind === "maths") {
    const formula = `$$${text.replace(/\s+/g, " ")}$$`;
    return on["latex-parser"] && !/\$\$|^\$|\$$/.test(text) ? formula : textFor(formula, setting);
  }
  return kind === "break" ? "<br>" : textFor(text, setting);
}

function linkPiece(runs: readonly Run[], { kind, address }: Target, setting: LineSetting): Piece {
  const marks = runs[0].marks.filter((mark) => runs.every((run) => run.marks.includes(mark)));
  const label = runs.map(({ text }) => text).join("");
  const isPlain = runs.every((run) => run.kind === "text" && run.marks.length === marks.length);
  const isExternal = EXTERNAL.test(address);
  const fitsBrackets = !/\||\]\]/.test(label) && !/[|\n]|\]\]|\]$/.test(address) && !(kind === "tiddler" && isExternal);
  if (isPlain && fitsBrackets && setting.on.prettylink) {
    const source = `${kind === "url" && !isExternal ? "[ext[" : "[["}${label === address ? "" : `${label}|`}${address}]]`;
    const isBare =
      kind === "url" && label === address && BARE.test(address) && marks.length === 0 && setting.on.extlink;
    return { source, marks, bare: isBare ? address : undefined };
  }
  const inner = runs.map((run) => ({
    ...run,
    link: undefined,
    marks: run.marks.filter((mark) => !marks.includes(mark)),
  }));
  const content = writeRuns(inner, setting);
  if (kind === "url") return { source: `<a href="${address}">${content}</a>`, marks };
  return { source: `<$link to=${quoted(address)}>${content}</$link>`, marks };
}

/** Makes the white space at each end of a text a run of its own, which marks and links can leave out. */
function splitSpaces(run: Run): Run[] {
  if (run.kind !== "text" || (run.marks.length === 0 && !run.link)) return [run];
  return splitOffSpaces(run.text).map((text) => ({ ...run, text }));
}

const isSpace = ({ kind, text }: Run): boolean => kind === "break" || (kind === "text" && !text.trim());

function piecesOf(all: readonly Run[], setting: LineSetting, lineBreak: string): Piece[] {
  const runs = all.flatMap(splitSpaces);
  const pieces: Piece[] = [];
  for (let index = 0; index < runs.length; index++) {
    const run = runs[index];
    if (run.link && !isSpace(run)) {
      let last = index;
      for (let next = index; runs[next]?.link?.address === run.link.address; next++)
        if (!isSpace(runs[next])) last = next;
      pieces.push(linkPiece(runs.slice(index, last + 1), run.link, setting));
      index = last;
    } else {
      const isLoneBreak =
        run.kind === "break" && runs[index - 1]?.kind !== "break" && runs[index + 1]?.kind !== "break";
      pieces.push({
        source: isLoneBreak ? lineBreak : sourceOf(run, setting),
        marks: run.marks,
        isSpace: isSpace(run),
        text: run.kind === "text" ? run.text : undefined,
      });
    }
  }
  return pieces;
}

/** Whether a bare URL would end where it should: white space is on each side, a bracket or a stop aside. */
function standsAlone(pieces: readonly Piece[], index: number): boolean {
  const [before, after] = [pieces[index - 1], pieces[index + 1]];
  const ending = index + 2 < pieces.length ? /^[.,)]?\s/ : /^[.,)]?(\s|$)/;
  return (!before || /[\s(]/.test(before.text?.at(-1) ?? "")) && (!after || ending.test(after.text ?? "?"));
}

/** The wikitext of some runs, with its text marked for `escaped`. A single line break is written as `lineBreak`. */
export function writeRuns(runs: readonly Run[], setting: LineSetting, lineBreak = "<br>"): string {
  const pieces = piecesOf(runs, setting, lineBreak);
  // For each piece, the last one that each of its marks goes on to. White space neither starts nor ends a style.
  const reach: Map<Mark, number>[] = [];
  for (let index = pieces.length - 1; index >= 0; index--) {
    const { marks, isSpace } = pieces[index];
    const ends = marks.map((mark) => [mark, reach[index + 1]?.get(mark) ?? (isSpace ? -1 : index)] as const);
    reach[index] = new Map(ends.filter(([, end]) => end >= 0));
  }

  const signOf = (mark: Mark, slash: string): string => {
    const style = (styleByTag as Partial<Record<Mark, Style>>)[mark];
    return style && setting.on[style.rule] ? style.mark : `<${slash}${mark}>`;
  };
  const open: Mark[] = [];
  let source = "";
  const closeFrom = (depth: number): void => {
    for (const mark of open.splice(depth).reverse()) source += signOf(mark, "/");
  };
  pieces.forEach((piece, index) => {
    const ends = reach[index];
    const firstEnded = open.findIndex((mark) => !ends.has(mark));
    if (firstEnded >= 0) closeFrom(firstEnded);
    const starting = piece.isSpace
      ? []
      : [...ends].filter(([mark]) => !open.includes(mark)).sort(([, a], [, b]) => b - a);
    for (const [mark] of starting) source += signOf(mark, "");
    open.push(...starting.map(([mark]) => mark));
    source += piece.bare && standsAlone(pieces, index) ? piece.bare : piece.source;
  });
  closeFrom(0);
  return source;
}
