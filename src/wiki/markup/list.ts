// Lists under the extended rules.

import { isRowOf, listKind, markerColumn, markerEnd, type ListShape } from "../../markup/lists.js";
import type { ParseNode } from "../types.js";
import { parseParagraph, readClasses } from "./blocks.js";
import { parseIndented } from "./indented.js";
import { addClasses, append, element, type Parent } from "./nodes.js";
import type { Closes, Reading } from "./reading.js";

const TAGS: Record<string, [list: string, item: string]> = {
  "*": ["ul", "li"],
  "-": ["ul", "li"],
  "#": ["ol", "li"],
  ";": ["dl", "dt"],
  ":": ["dl", "dd"],
  ">": ["blockquote", "div"],
};

/** `parentColumn` is given for a list that indentation opens inside an item. */
export function parseList(reading: Reading, closes: Closes, parentColumn = -1): ParseNode {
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
  reading.context = { ...outer, rules };
  for (let start = parser.pos; ;) {
    parser.pos = markerEnd(text, rules, start);
    const item = addItem(lists, text.slice(start, parser.pos), start);
    for (const name of readClasses(reading, rules.on.listclass)) {
      addClasses(name.startsWith("..") ? lists[lists.length - 1] : item, [name.replace(/^\.+/, "")]);
    }
    fillItem(reading, item, markerColumn(text, start), closes);
    item.end = parser.pos;
    for (const list of lists) list.end = parser.pos;

    start = text.skipSpace(parser.pos);
    if (!isRowOf(text, rules, shape, start) || closes(start)) break;
  }
  reading.context = outer;
  lists[0].rule = "list";
  return lists[0];
}

/** Opens and closes lists to fit a marker, and returns the new item. */
function addItem(lists: Parent[], marker: string, start: number): Parent {
  const tags = [...marker].map((char) => TAGS[char]);
  const differing = tags.findIndex(([listTag], depth) => lists[depth]?.tag !== listTag);
  lists.length = differing < 0 ? tags.length : differing;

  let item = element("", "", start);
  for (let depth = Math.min(lists.length, tags.length - 1); depth < tags.length; depth++) {
    if (!lists[depth]) {
      lists[depth] = element(tags[depth][0], "", start);
      lists[depth - 1]?.children.at(-1)?.children?.push(lists[depth]);
    }
    item = element(tags[depth][1], depth === tags.length - 1 ? "listitem" : "", start);
    lists[depth].children.push(item);
  }
  return item;
}

function fillItem(reading: Reading, item: Parent, column: number, closes: Closes): void {
  const host = { kind: "item", indent: column } as const;
  const first = parseParagraph(reading, null, host, closes);
  const blocks: ParseNode[] = first.children.length > 0 ? [first] : [];
  if (reading.rules.on.listblocks && reading.canNest) append(blocks, parseIndented(reading, host, closes));

  const paragraphs = blocks.filter(({ rule }) => rule === "parseblock" || rule === "dotparagraph").length;
  for (const block of blocks) {
    append(item.children, block.rule === "parseblock" && paragraphs < 2 ? (block.children ?? []) : [block]);
  }
}
