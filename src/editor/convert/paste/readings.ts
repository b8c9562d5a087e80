// The ways in which what is on the clipboard can be read.

import type { EditorState } from "@codemirror/state";
import { is } from "../../../syntax/roles.js";
import { BLOCK_HOLDER } from "../../commands/lists/block-holder.js";
import type { CellTarget } from "../../commands/paste/cell-target.js";
import type { CellRange } from "../../commands/paste/fill-cells.js";
import { cellAround } from "../../commands/paste/in-cell.js";
import { selectedRectangle } from "../../commands/tables/shown-cells.js";
import { setApart } from "../../commands/paste/set-apart.js";
import { textStartOf } from "../../language/lines.js";
import { placeAt, type Place } from "../../language/place.js";
import type { Block, Run } from "../content.js";
import { readHtml } from "../html/read.js";
import { readMarkdown } from "../markdown/read.js";
import { writeWikitext } from "../to-wikitext.js";
import { asStandard } from "./as-standard.js";
import { cellsIn, isTabSeparated, tableIn } from "./delimited.js";
import { rangeOf, readingsOfRange, type Reading } from "./ranges.js";
import { ruleNamesAt } from "./rule-names.js";

/** Longer HTML is pasted as its plain text, because converting it would freeze the page for many seconds. */
export const MAX_HTML_LENGTH = 10_000_000;

/** Longer plain text is not examined for other readings, so that pasting it does not wait. */
const MAX_EXAMINED_LENGTH = 500_000;

/** Signs that are common in Markdown, and rare in wikitext and in prose. */
const MARKDOWN =
  /\*\*[^\s*][^*\n]{0,200}\*\*|(?<![\w*])\*[^\s*][^*\n]{0,200}\*(?![\w*])|\]\([^\s()]{1,500}[ )]|^[ \t]{0,12}(?:[-+]|\d{1,9}[.)]) \S|^ {2,12}\* |(?<!^#.{0,300}\n)^#{2,6} |^# .{1,300}\n\n?[^#*\n]|^ {0,12}\|? ?:?-{3,}:? ?\||^\|(?: ?:?-+:? ?\|){2,} *$|^~~~|^={3,}$|\\\(.{1,200}\\\)|^ {0,12}\\\[/m;

/** Signs that make it likelier to be wikitext. */
const WIKITEXT_SIGNS = /^!+ |''|<\$|<<\w|\{\{|^\\[a-z]+ /m;

/** The text of a heading or an item that stands alone. A few words that are copied out of one bring it along. */
function onlyRuns([block, ...others]: readonly Block[]): readonly Run[] | null {
  if (!block || others.length > 0) return null;
  if (block.kind === "list") return block.items.length === 1 ? onlyRuns(block.items[0].blocks) : null;
  return block.kind === "heading" || block.kind === "paragraph" ? block.runs : null;
}

/** What a line end at a place would cut short: a heading, or a standard item. */
function lineHolderAt({ nodes, margin }: Place): "heading" | "item" | null {
  const holder = nodes.find((node) => is(node, "item", "block"));
  return is(holder, "heading") ? "heading" : is(holder, "item") && !margin ? "item" : null;
}

/** Paragraphs as one, with an empty line between them. */
function joined(paragraphs: readonly Block[]): Block {
  const gap = Array<Run>(2).fill({ kind: "break", text: "", marks: [] });
  const runs = paragraphs.flatMap((block) => (block.kind === "paragraph" ? [...gap, ...block.runs] : []));
  return { kind: "paragraph", runs: runs.slice(gap.length) };
}

/** A list whose last item also holds the blocks below it, which would part it from the items below the paste. */
function withRestInList(blocks: readonly Block[]): readonly Block[] {
  const [list, ...rest] = blocks;
  if (list.kind !== "list") return blocks;
  const last = list.items[list.items.length - 1];
  return [{ ...list, items: [...list.items.slice(0, -1), { ...last, blocks: [...last.blocks, ...rest] }] }];
}

/** Wikitext for some blocks, to paste at the main selection. */
export function wikitextToPaste(state: EditorState, all: readonly Block[]): string {
  const { main } = state.selection;
  const place = placeAt(state, main.from);
  const runs = main.from > textStartOf(state.doc.lineAt(main.from)) ? onlyRuns(all) : null;
  const blocks: readonly Block[] = runs ? [{ kind: "paragraph", runs }] : all;
  if (blocks.length === 0) return "";
  const quoteMarks = place.nodes.flatMap((node) => (is(node, "quote") && node.firstChild) || []);
  const quoteMark = Math.max(3, ...quoteMarks.map(({ from, to }) => to - from + 1));
  const write = (some: readonly Block[], isForCell = false, lead = ""): string =>
    writeWikitext(some, ruleNamesAt(place), { isForCell, quoteMark, lead });
  const apart = (text: string, some: readonly Block[]): string =>
    setApart(state, main, text, { first: some[0].kind, last: some[some.length - 1].kind });

  const isInRow = place.containers.some(({ kind }) => kind === "row") && main.to < state.doc.lineAt(main.from).to;
  const addsRows = blocks.length === 1 && blocks[0].kind === "table" && main.empty;
  if (isInRow || selectedRectangle(state)) return addsRows ? write(blocks) : write(blocks, true, "x ");
  const holder = lineHolderAt(place);
  if (!holder || blocks[0].kind !== "paragraph") {
    const kept = holder === "item" && place.item?.next ? withRestInList(blocks) : blocks;
    return apart(write(kept), kept);
  }
  // A heading takes the first paragraph into its line, and an item all that come before another kind of block.
  const count = holder === "heading" ? 1 : blocks.findIndex(({ kind }) => kind !== "paragraph");
  const rest = count < 0 ? [] : blocks.slice(count);
  const line = write([joined(blocks.slice(0, blocks.length - rest.length))], true);
  if (rest.length === 0) return line;
  if (holder === "heading") return apart(`${line}\n\n${write(rest)}`, blocks);
  return line + BLOCK_HOLDER.opener + write(rest) + BLOCK_HOLDER.closer;
}

/** Whether converting gains anything over the plain text. One piece of code only sheds its line numbers: it may well be wikitext. */
function isFormatted(blocks: readonly Block[]): boolean {
  if (blocks.length === 1 && blocks[0].kind === "code") return !!blocks[0].wasNumbered;
  if (blocks.some(({ kind }) => kind !== "paragraph")) return true;
  const runs = blocks
    .flatMap((block) => (block.kind === "paragraph" ? block.runs : []))
    .filter(({ kind }) => kind !== "break");
  const isPlain = ({ kind, marks, link, text }: Run): boolean =>
    kind === "text" && marks.length === 0 && (!link || link.address === text.trim());
  return !runs.every(({ kind }) => kind === "code") && !runs.every(isPlain);
}

/** HTML is read without the white space at its ends, but in the middle of a line that keeps words apart. */
function withOuterSpaces(state: EditorState, wikitext: string, text: string): string {
  const { from, to } = state.selection.main;
  const before =
    /^[ \u00a0]/.test(text) && /\S/.test(state.sliceDoc(Math.max(0, from - 1), from)) && /^\S/.test(wikitext);
  const after = /[ \u00a0]$/.test(text) && /\S/.test(state.sliceDoc(to, to + 1)) && /\S$/.test(wikitext);
  return (before ? " " : "") + wikitext + (after ? " " : "");
}

/** What is in a table of one cell, or null. A spreadsheet copies one cell so. */
function onlyCell([only, ...others]: readonly Block[]): readonly Block[] | null {
  const cells = only?.kind === "table" && others.length === 0 ? new Set(only.rows.flatMap((row) => row.cells)) : null;
  return cells?.size === 1 ? [...cells][0].blocks : null;
}

/** A clipboard's plain text. That of one cell loses its row's line end, and the quotes around a value of several lines. */
export function plainTextOf(html: string, text: string, isInCell: boolean): string {
  const value = text.trimEnd();
  const isQuoted = value.includes("\n") && value.startsWith('"') && value.endsWith('"');
  const mayBeCell = (isQuoted || (text.endsWith("\n") && !value.includes("\n"))) && /<table/i.test(html);
  const isCell = html
    ? mayBeCell && html.length <= MAX_EXAMINED_LENGTH && onlyCell(readHtml(html).blocks)
    : isInCell && isQuoted && text.endsWith('"\n') && !value.slice(1, -1).replaceAll('""', "").includes('"');
  if (!isCell) return text;
  return isQuoted ? value.slice(1, -1).replaceAll('""', '"') : value;
}

/**
 * The reading of a clipboard's HTML, and whether it is better than the plain text. It is null if the two are the same,
 * and a message if the HTML is past a limit.
 */
export function formattedReading(
  state: EditorState,
  html: string,
  text: string,
): (Reading & { isBetter: boolean }) | string | null {
  if (html.length > MAX_HTML_LENGTH)
    return state.phrase("This was pasted as plain text, because it is too long to convert.");
  // A browser's address bar puts a link with the page's title beside the URL.
  if (!html || (/^https?:\S+$/.test(text) && !state.selection.main.empty)) return null;
  const { blocks: all, isTooDeep } = readHtml(html, text);
  const blocks = onlyCell(all) ?? all;
  if (isTooDeep && text)
    return state.phrase("This was pasted as plain text, because it is nested too deeply to convert.");
  if (blocks.length === 0) return null;
  const converted = (): string => withOuterSpaces(state, wikitextToPaste(state, blocks), text);
  const isCode = blocks[0].kind === "code" || onlyRuns(blocks)?.[0].kind === "code";
  const wouldLeaveItem =
    !isCode && text.trim().includes("\n") && lineHolderAt(placeAt(state, state.selection.main.from)) === "item";
  // A spreadsheet's value is text, and a mark in it such as `//` would run on through the row.
  const isForCells = !!(selectedRectangle(state) ?? cellAround(state, state.selection.main));
  const isValue = blocks !== all && isForCells && converted().includes("&");
  if (isFormatted(blocks) || !text || wouldLeaveItem || isValue)
    return { label: state.phrase("formatted"), text: converted, isBetter: true };
  // A soft break is the only white space that counts.
  const squeezed = (each: string): string => each.replaceAll("  \n", "<br>").replace(/\s+/g, "");
  if (text.length > MAX_EXAMINED_LENGTH || squeezed(converted()) === squeezed(text)) return null;
  return {
    label: isCode ? state.phrase("as code") : state.phrase("as it was shown"),
    text: converted,
    isBetter: false,
  };
}

/** The range that a clipboard holds, as a table in its HTML or as tab-separated text. Null for one cell, or none. */
export function rangeOnClipboard(
  state: EditorState,
  isInCell: boolean,
  html: string,
  text: string,
  wantsPlain: boolean,
): CellRange | null {
  const blocks = html && html.length <= MAX_HTML_LENGTH ? readHtml(html, text).blocks : [];
  if (onlyCell(blocks)) return null;
  const isTable = blocks.length === 1 && blocks[0].kind === "table";
  if (isTable) return rangeOf(state, wantsPlain && text ? [cellsIn(text)] : blocks);
  if ((!wantsPlain && isFormatted(blocks)) || text.length > MAX_HTML_LENGTH || /^\s*\|.*\|[fhck]?$/m.test(text))
    return null;
  const isColumn = !!selectedRectangle(state) && text.trim().includes("\n");
  return isColumn || isTabSeparated(text, isInCell) ? rangeOf(state, [cellsIn(text)]) : null;
}

/** The readings of plain text, other than as it stands. At a `target`, a table fills cells. */
export function readingsOfText(state: EditorState, text: string, target: CellTarget | null): Reading[] {
  if (text.length > MAX_EXAMINED_LENGTH) return [];
  const place = placeAt(state, state.selection.main.from);
  const table = tableIn(text) ?? (target && /^[^|]+\n[^|]+$/.test(text.trim()) ? cellsIn(text) : null);
  const standard = place.rules.isExtended ? asStandard(text, ruleNamesAt(place)) : null;
  const readingsOf = (label: string, read: () => readonly Block[]): Reading[] => {
    const range = target && rangeOf(state, read());
    if (range) return readingsOfRange(state, target, range, label);
    return [{ label, text: () => wikitextToPaste(state, read()) }];
  };
  const asBlocks = (source: string): string =>
    source.startsWith("$$$") ? setApart(state, state.selection.main, source, { first: "code", last: "code" }) : source;
  const markdown = MARKDOWN.test(text)
    ? readingsOf(state.phrase("from Markdown"), () => readMarkdown(text, ruleNamesAt(place)))
    : [];
  const isWikitext = WIKITEXT_SIGNS.test(text);
  return [
    isWikitext ? [] : markdown,
    table ? readingsOf(state.phrase("as a table"), () => [table]) : [],
    standard ? { label: state.phrase("as standard wikitext"), text: () => asBlocks(standard()) } : [],
    isWikitext ? markdown : [],
  ].flat();
}
