import type { SyntaxNodeRef } from "@lezer/common";
import { styleTags, tags } from "@lezer/highlight";
import { parser } from "./generated/filter.js";
import { filterRoles } from "./roles.js";

/** A Lezer parser for TiddlyWiki's filter expressions, with highlighting tags. */
export const filterParser = parser.configure({
  props: [
    filterRoles,
    styleTags({
      "RunStart RunEnd": tags.processingInstruction,
      Negation: tags.logicOperator,
      "Operator OperatorSuffix": tags.propertyName,
      "RunTitle TextOperand": tags.string,
      ReferenceOperand: tags.link,
      "VariableOperand MultiValueOperand": tags.macroName,
      RegExpOperand: tags.regexp,
    }),
  ],
});

type Read = (from: number, to: number) => string;

/** Attributes and arguments that hold a filter, such as `filter`, `$filter` and `emptyFilter`. A `subFilter` is only part of one. */
const FILTER_NAME = /^\$?(filter|(?!sub)[a-z]+Filter)$/;

/** The text between a string's quotes. */
export function insideQuotes({ from, to }: SyntaxNodeRef, read: Read): { from: number; to: number } {
  const start = read(from, from + 3);
  const width = start === '"""' && to - from >= 6 ? 3 : start.startsWith("[[") ? 2 : 1;
  return { from: from + width, to: to - width };
}

/** Where the filter in a node stands, if it is one or is the quoted value of a filter attribute. */
export function filterIn(node: SyntaxNodeRef, read: Read): { from: number; to: number } | null {
  if (node.name === "Filter") return { from: node.from, to: node.to };
  if (node.name !== "StringValue") return null;
  const { parent } = node.node;
  const name = parent?.firstChild;
  const takesFilters = parent?.name === "Argument" || parent?.parent?.getChild("WidgetName");
  const range = takesFilters && name && FILTER_NAME.test(read(name.from, name.to)) ? insideQuotes(node, read) : null;
  return range && range.from < range.to ? range : null;
}

/** Where a filter first goes wrong, or -1. */
export function filterErrorIn(filter: string): number {
  const cursor = filterParser.parse(filter).cursor();
  while (cursor.next()) if (cursor.type.isError) return cursor.from;
  return -1;
}
