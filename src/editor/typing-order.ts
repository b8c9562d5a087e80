// All that rewrites a key, a paste or a selection in wikitext, in the order in which it happens.

import { Prec, type Extension } from "@codemirror/state";
import { stepOut } from "./commands/bodies.js";
import { wholeFolds } from "./commands/folds.js";
import { keepCloserFromAddress } from "./commands/formatting/fused-closer.js";
import { pairRules } from "./commands/paste/hidden-marks.js";
import { fitPaste, rememberCopy } from "./commands/paste/paste.js";
import { linkedNames, renamePartner } from "./commands/rename-tag.js";
import { typeOverSupplied, typingStart } from "./commands/supplied.js";
import { indentEmptyLine, unfoldEdited } from "./commands/typing-in-place.js";
import { typingRule, typingRules } from "./commands/typing/rules.js";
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
  // In place, a drag becomes a cut and a drop before any other filter sees it. The lowest precedence runs first.
  Prec.lowest(typingRule((edit) => edit.startState.facet(pairRules)[0]?.moveAsCutAndDrop(edit) ?? null)),
  // A selection or a deletion at a fold is widened first. Other languages have this too, so it is no typing rule.
  wholeFolds,
  typingRules([
    // A paste is fitted to its place before any other rule sees it.
    fitPaste,
    // A key first gets to its place,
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
  // In place, the marks that a replaced selection leaves missing are written after all else, pastes included.
  Prec.highest(typingRule((edit) => edit.startState.facet(pairRules)[0]?.mendReplacements(edit) ?? null)),
  [typingStart, linkedNames, followUp, habits, unfoldEdited, rememberCopy],
  suppliesClosers ? closers : [],
];
