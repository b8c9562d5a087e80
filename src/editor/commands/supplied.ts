// Enter supplies markers, rows and indentation. A writer who types them from habit gets them once.

import { isolateHistory } from "@codemirror/commands";
import { StateEffect, Transaction, type EditorState, type TransactionSpec } from "@codemirror/state";
import { ITEM_SIGN, LIST_SIGN } from "../../markup/lists.js";
import { roleOf } from "../../syntax/roles.js";
import { placeAt } from "../language/place.js";
import { replace, specOf, type CursorEdit } from "./edit.js";
import { typingField } from "./typing/composition.js";
import { TYPING, type TypingRule } from "./typing/rules.js";

const supply = StateEffect.define<boolean>();

/** Part of a transaction, which says that what stands before the cursor was supplied. */
export const markSupplied: TransactionSpec = { effects: supply.of(true) };

const KEEPS_SUPPLIED = /^(input\.(type|indent)|delete\.(dedent|backward)|$)/;

const eventOf = (transaction: Transaction): string => transaction.annotation(Transaction.userEvent) ?? "";

/** Vim's `o` and `O` open a line with its marker, under the user event that starts an undo step of typing. */
const opensLine = (transaction: Transaction): boolean =>
  eventOf(transaction) === "input.type.compose.start" && transaction.newDoc.lines > transaction.startState.doc.lines;

/** Where the writer's own typing starts, until the cursor is moved. */
export const typingStart = typingField<{ pos: number; wasNested: boolean } | null>(null, (start, transaction) => {
  const { effects, startState, newSelection } = transaction;
  const isSupplied = effects.find((each) => each.is(supply))?.value ?? (opensLine(transaction) || undefined);
  if (isSupplied !== undefined) return isSupplied ? { pos: newSelection.main.head, wasNested: false } : null;
  // Typing over a closer moves the cursor and changes nothing.
  if (!start || !transaction.docChanged)
    return newSelection.eq(startState.selection) || transaction.isUserEvent("input.type") ? start : null;
  if (!KEEPS_SUPPLIED.test(eventOf(transaction))) return null;
  // Tab may add to what was supplied, directly before the cursor.
  const isTab = transaction.isUserEvent("input.indent");
  return { pos: transaction.changes.mapPos(start.pos, isTab ? 1 : -1), wasNested: start.wasNested || isTab };
});

interface Typing {
  readonly state: EditorState;
  readonly lineFrom: number;
  readonly cursor: number;
  /** The line up to the cursor, in two parts. The second ends with the character that is being typed. */
  readonly supplied: string;
  readonly typed: string;
  readonly rest: string;
  /** Whether Tab has set the depth of what was supplied. */
  readonly wasNested: boolean;
}

const SUPPLIED_MARKER = new RegExp(String.raw`^([ \t]*)${ITEM_SIGN}+([ \t]*)$`);
const SPACED_MARKER = new RegExp(String.raw`^(${LIST_SIGN}+(\.\S+)?|-) $`);
const ONE_SIGN = new RegExp(`^${LIST_SIGN}$`);

/** A typed marker replaces the supplied one at its space, as `#tag` and `-5` are text. In a list with no spaces, it does so at once. */
function retypeMarker({ state, lineFrom, cursor, supplied, typed, wasNested }: Typing): CursorEdit | null {
  const [, indentation, spacing] = SUPPLIED_MARKER.exec(supplied) ?? [];
  if (indentation === undefined) return null;
  const isMarker = (spacing ? SPACED_MARKER : ONE_SIGN).test(typed);
  if (!isMarker || (typed === "- " && !placeAt(state, cursor).rules.on.dashlist)) return null;
  // After Tab, one sign changes the kind of the item and keeps its depth.
  const outer = wasNested && /^.( |\.|$)/.test(typed) ? supplied.trim().slice(0, -1) : "";
  return replace(lineFrom + indentation.length, cursor, outer ? outer + typed.replace(/^-/, "*") : typed);
}

/** A bar at the start of a new row takes the place of that row. After a cell's text it steps into the next cell. */
function retypeBar({ cursor, supplied, typed, rest }: Typing): CursorEdit | null {
  if (!/^[ \t]*\|[| ]*$/.test(supplied) || !typed.endsWith("|") || !/^[| ]*\|$/.test(rest)) return null;
  const padding = supplied.length - supplied.trimEnd().length;
  if (typed === "|" && supplied.trim() === "|") return replace(cursor - padding, cursor + rest.length, "");
  const isInMarkup = /\[\[(?!.*\]\])|\{\{(?!.*\}\})|<(?!.*>)/.test(typed) || typed.split("`").length % 2 === 0;
  const [toNextCell] = /^ *\| ?/.exec(rest) ?? [""];
  return isInMarkup ? null : replace(cursor, cursor + toNextCell.length, toNextCell);
}

/** A fence closes only at its margin, and not at the indentation that its last line had. */
function alignCloser({ state, lineFrom, cursor, supplied, typed, rest }: Typing): CursorEdit | null {
  if (!/^(```|\$\$\$)$/.test(typed) || (supplied + rest).trim()) return null;
  const { containers, margin } = placeAt(state, cursor);
  const isCloser = roleOf(containers[0]?.node, "closedBy") === typed;
  return isCloser && supplied !== margin ? replace(lineFrom, cursor, margin + typed) : null;
}

function typingIn(transaction: Transaction): Typing | null {
  const { startState: state, changes } = transaction;
  const { pos: start = null, wasNested = false } = state.field(typingStart, false) ?? {};
  const { main, ranges } = state.selection;
  const isOneKey = changes.newLength === changes.length + 1 && /^(input\.type|)$/.test(eventOf(transaction));
  if (start === null || !isOneKey || ranges.length > 1 || !main.empty) return null;
  const line = state.doc.lineAt(main.head);
  if (start < line.from || start > main.head || transaction.newSelection.main.head !== main.head + 1) return null;
  return {
    state,
    wasNested,
    lineFrom: line.from,
    cursor: main.head,
    supplied: state.sliceDoc(line.from, start),
    typed: transaction.newDoc.sliceString(start, main.head + 1),
    rest: state.sliceDoc(main.head, line.to),
  };
}

/** Lets a marker, a bar or a closing fence that is typed from habit take the place of what was supplied. */
export const typeOverSupplied: TypingRule = (transaction) => {
  const typing = typingIn(transaction);
  if (!typing) return null;
  const nextCell = retypeBar(typing);
  const edit = nextCell ?? retypeMarker(typing) ?? alignCloser(typing);
  if (!edit) return null;
  return {
    ...specOf(edit),
    ...TYPING,
    // One undo takes it back, and the same key then types itself.
    ...(nextCell ? {} : { effects: supply.of(false), annotations: isolateHistory.of("before") }),
  };
};
