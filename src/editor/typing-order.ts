// All that rewrites a key in wikitext, in the order in which it happens.

import type { Extension } from "@codemirror/state";
import { stepOut } from "./commands/bodies.js";
import { keepCloserFromAddress } from "./commands/formatting/fused-closer.js";
import { linkedNames, renamePartner } from "./commands/rename-tag.js";
import { typeOverSupplied, typingStart } from "./commands/supplied.js";
import { indentEmptyLine, unfoldEdited } from "./commands/typing-in-place.js";
import { typingRules } from "./commands/typing/rules.js";
import { closeByHand } from "./help/closers/by-hand.js";
import { closers } from "./help/closers/closers.js";
import { closeOnEnter } from "./help/closers/closing-line.js";
import { followUp } from "./commands/typing/pending.js";
import { pairOnTyping, skipCompletedCloser } from "./help/closers/typing.js";
import { wrapSelection } from "./help/closers/wrap.js";
import { habits, typeFromHabit } from "./help/completion/habits.js";
import { endMarkerInItem } from "./help/menu/end-string.js";

/** The typing rules, and what they remember between keys. */
export const typingHelp = (suppliesClosers: boolean): Extension => [
  typingRules([
    // First the key gets to its place,
    indentEmptyLine,
    typeOverSupplied,
    typeFromHabit,
    endMarkerInItem,
    // then its partners follow,
    renamePartner,
    ...(suppliesClosers ? [wrapSelection, pairOnTyping, closeOnEnter, closeByHand] : [skipCompletedCloser]),
    keepCloserFromAddress,
    // and last the line is indented for what it has become.
    stepOut,
  ]),
  [typingStart, linkedNames, followUp, habits, unfoldEdited],
  suppliesClosers ? closers : [],
];
