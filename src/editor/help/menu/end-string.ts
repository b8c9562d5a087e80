// An end string such as `/details` looks like a call for the command menu. Inside its marker it is the end string.

import { isolateHistory } from "@codemirror/commands";
import { syntaxTree } from "@codemirror/language";
import type { SyntaxNode } from "@lezer/common";
import { ITEM_SIGN } from "../../../markup/lists.js";
import { rulesOf } from "../../../syntax/parser.js";
import { keyOf, type TypingRule } from "../../commands/typing/rules.js";
import { openerIndentation } from "../../language/indentation.js";
import { isUnclosed } from "../../language/language.js";
import { placeAt, type Place } from "../../language/place.js";
import { closerOf } from "../closers/missing.js";
import { pendingClosers } from "../../commands/typing/pending.js";

/** The block markers around a place, innermost first. */
export const markersAround = ({ state, nodes }: Place): { node: SyntaxNode; endString: string }[] =>
  nodes.filter(({ name }) => name === "CustomBlock").map((node) => ({ node, endString: closerOf(state, node) }));

const ONE_WORD_ITEM = new RegExp(`^(\\s*${ITEM_SIGN}+ )(\\S+)$`);

/** Enter in a list starts another item. Typing an open marker's end string there turns `* /box` into `/box`. */
export const endMarkerInItem: TypingRule = (transaction) => {
  const { startState: state, newDoc, newSelection } = transaction;
  const { main, ranges } = state.selection;
  if (!keyOf(transaction) || ranges.length > 1 || !rulesOf(syntaxTree(state)).on.custom) return null;
  const line = newDoc.lineAt(newSelection.main.head);
  const [, mark, typed] = (newSelection.main.head === line.to && ONE_WORD_ITEM.exec(line.text)) || [];
  if (!typed) return null;
  const place = placeAt(state, main.head);
  const marker = markersAround(place).find(({ endString }) => endString);
  if (!place.item || marker?.endString !== typed) return null;
  const isOpen = isUnclosed(marker.node) || state.field(pendingClosers, false)?.some(({ to }) => to === marker.node.to);
  if (!isOpen) return null;
  const changes = { from: line.from, to: line.from + mark.length, insert: openerIndentation(state, marker.node) };
  return [transaction, { changes, annotations: isolateHistory.of("before"), sequential: true }];
};
