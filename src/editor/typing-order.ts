// All that rewrites a key, a paste or a selection in wikitext, in the order in which it happens.

import { Prec, type Extension } from "@codemirror/state";
import { stepOut } from "./commands/bodies.js";
import { wholeFolds } from "./commands/folds.js";
import { keepCloserFromAddress } from "./commands/formatting/fused-closer.js";
import { pairRules } from "./commands/paste/hidden-marks.js";
import { fitPaste, rememberCopy } from "./commands/paste/paste.js";
import { linkedNames, renamePartner } from "./commands/rename-tag.js";
import { typeOverSupplied, typingStart } from "./commands/supplied.js";
import { keepAsText, settleSpaces, spacesHeld } from "./commands/tables/as-text.js";
import { sideBeyond, typeBeyond } from "./commands/tables/beyond.js";
import { keepColumn, lastStep } from "./commands/tables/grid-moves.js";
import { keepGridBelow, keepInCell } from "./commands/tables/own-cell.js";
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
  // A low precedence runs first, and within one precedence the last filter does. The grid has a filter at each extreme.
  Prec.low([
    // In place, a drag becomes a cut and a drop before the rules below see it.
    typingRule((edit) => edit.startState.facet(pairRules)[0]?.moveAsCutAndDrop(edit) ?? null),
    // In a grid, an edit is held to its own cell,
    keepInCell,
    // unless the cursor has left the grid where the text ends.
    typingRule(typeBeyond),
  ]),
  // A selection or a deletion at a fold is widened first. Other languages have this too, so it is no typing rule.
  wholeFolds,
  typingRules([
    // In a grid, Vim keeps to a column.
    keepColumn,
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
  Prec.high(
    typingRules([
      // In place, the marks that a replaced selection leaves missing are written after that, pastes included.
      (edit) => edit.startState.facet(pairRules)[0]?.mendReplacements(edit) ?? null,
      // In a grid, whatever has come of all this must not be read as a bar, a sign or padding.
      keepAsText,
      settleSpaces,
      keepGridBelow,
    ]),
  ),
  [spacesHeld, lastStep, sideBeyond],
  [typingStart, linkedNames, followUp, habits, unfoldEdited, rememberCopy],
  suppliesClosers ? closers : [],
];
