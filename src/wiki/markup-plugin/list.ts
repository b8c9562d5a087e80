import { isDirectlyBelowText } from "../../markup/custom/marker.js";
import type { Host } from "../../markup/line-breaks.js";
import { isRowOf, itemHost, listKind, markerColumn, markerEnd, markerKind } from "../../markup/lists.js";
import type { ListShape, MarkerKind } from "../../markup/lists.js";
import type { ParseNode } from "../core/types.js";
import { parseParagraph, readClasses } from "./blocks.js";
import { parseIndented } from "./indented.js";
import { addClasses, append, element, type Parent } from "./nodes.js";
import { withRules, type Closes, type Reading } from "./reading.js";

const TAGS: Record<MarkerKind, [list: string, item: string]> = {
  bullet: ["ul", "li"],
  number: ["ol", "li"],
  term: ["dl", "dt"],
  description: ["dl", "dd"],
  quote: ["blockquote", "div"],
};

const tagsOf = (sign: string): [list: string, item: string] => TAGS[markerKind(sign) ?? "bullet"];

/** Reads an extended list. `parentColumn` is given for one that indentation opens inside an item. */
export function parseList(reading: Reading, closesBlocks: Closes, parentColumn = -1): ParseNode {
  const { parser, text } = reading;
  const rules = reading.rules.without("indent");
  const shape: ListShape = {
    kind: listKind(text.at(parser.pos)),
    column: markerColumn(text, parser.pos),
    parentColumn,
  };
  /** The lists that the last row stands in, outermost first. */
  const lists: Parent[] = [];

  const outer = reading.context;
  const isOuterEnd: Closes = (pos) =>
    outer.endStrings.some((end) => parser.source.startsWith(end, pos)) && isDirectlyBelowText(text, pos);
  const closes: Closes = outer.endStrings.length > 0 ? (pos) => isOuterEnd(pos) || closesBlocks(pos) : closesBlocks;
  reading.context = withRules(outer, rules);
  for (let start = parser.pos; ;) {
    parser.pos = markerEnd(text, rules, start);
    const item = addItem(lists, text.slice(start, parser.pos), start);
    for (const name of readClasses(reading, rules.on.listclass)) {
      addClasses(name.startsWith("..") ? lists[lists.length - 1] : item, [name.replace(/^\.+/, "")]);
    }
    fillItem(reading, item, itemHost(text, start), closes);
    item.end = parser.pos;
    for (const list of lists) list.end = parser.pos;

    start = text.skipSpace(parser.pos);
    if (isOuterEnd(start)) reading.cutAt = start;
    if (!isRowOf(text, rules, shape, start) || closes(start)) break;
  }
  reading.context = outer;
  lists[0].rule = "list";
  return lists[0];
}

/** Opens and closes lists to fit a marker, and returns the new item. */
function addItem(lists: Parent[], marker: string, start: number): Parent {
  let kept = 0;
  while (kept < lists.length && kept < marker.length && lists[kept].tag === tagsOf(marker[kept])[0]) kept++;
  while (lists.length > kept) lists.pop();

  const last = marker.length - 1;
  for (let depth = Math.min(kept, last); ; depth++) {
    const tags = tagsOf(marker[depth]);
    if (depth === lists.length) {
      lists.push(element(tags[0], "", start));
      if (depth > 0) lists[depth - 1].children.at(-1)?.children?.push(lists[depth]);
    }
    const item = element(tags[1], depth === last ? "listitem" : "", start);
    lists[depth].children.push(item);
    if (depth === last) return item;
  }
}

function fillItem(reading: Reading, item: Parent, host: Host, closes: Closes): void {
  const first = parseParagraph(reading, null, host, closes);
  const further = reading.rules.on.listblocks && reading.canNest ? parseIndented(reading, host, closes) : [];
  if (further.length === 0) {
    item.children = first.children;
    return;
  }

  const blocks = first.children.length > 0 ? [first, ...further] : further;
  const paragraphs = blocks.filter(({ rule }) => rule === "parseblock" || rule === "dotparagraph").length;
  for (const block of blocks) {
    append(item.children, block.rule === "parseblock" && paragraphs < 2 ? (block.children ?? []) : [block]);
  }
}
