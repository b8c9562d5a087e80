import { MATHS_RULE } from "../../markup/rule-names.js";
import * as term from "../generated/terms.js";
import * as char from "../../markup/chars.js";
import { pattern, type Pattern } from "../reading/pattern.js";
import type { Reader } from "../reading/reader.js";
import type { Scanner } from "../scanner.js";
import { WIKI_WORD_START, bareLink, escape, mayStartBareLink, pastFailedWikiWord, schemeBefore } from "./bare-link.js";
import { inlineCode, maths } from "./code.js";
import { comment } from "./comment.js";
import { conditional } from "./conditional.js";
import { inlineElement } from "./element.js";
import { bold, hardBreaks, italic, strikethrough, subscript, superscript, underline } from "./emphasis.js";
import { dash, entity } from "./entity.js";
import { inlineFilteredTransclusion } from "./filtered-transclusion.js";
import { externalLink, image, link } from "./link.js";
import { inlineMacroCall } from "./macro-call.js";
import { multiValue } from "./multi-value.js";
import { styledText } from "./style.js";
import { inlineTransclusion } from "./transclusion.js";
import { customInline, nextCustomStop } from "./custom.js";
import { addLineEnd, addTextUpToBreak, closeContained } from "./running-text.js";

// Each place where a construct or a terminator may start. Text runs up to the next.
const markupStart = [
  /[\n\r\u2028\u2029<`|~&]/,
  /'(?=')|\/(?=\/)|_(?=_)|\^(?=\^)|,(?=,)|-(?=-)|@(?=@)|"(?="")/,
  /\{(?=\{)|\((?=\()|\[(?=\[|ext\[|img)|\$(?=:\/|\$)/,
  /:(?=\S)/,
]
  .map((part) => part.source)
  .join("|");

// V8 runs through text faster with one class of characters than with alternatives, so those only judge its finds.
const MAY_START_MARKUP = /[\n\r\u2028\u2029<`|~&'/_^,@"{([$:-]/;
const MARKUP = pattern(new RegExp(`${MAY_START_MARKUP.source}(?<=(?=${markupStart})[^])`));
const MARKUP_OR_WIKI_WORD = pattern(new RegExp(`${markupStart}|${WIKI_WORD_START.source}`));

/** Plans what comes next in running text: the frame's closer, a line end, a construct, or a run of plain text. */
export function nextInline(scan: Scanner, pos: number): void {
  const { text, frame } = scan;
  if (pos >= frame.region.end) return frame.terminator.close(scan, pos, -1);

  const { isExtended, on } = frame.rules;
  if (frame.terminator.style && on.contain && closeContained(scan, pos)) return;
  const closerEnd = frame.terminator.match(text, pos);
  if (closerEnd >= 0) return frame.terminator.close(scan, pos, closerEnd);

  const first = text.at(pos);
  const isAtEdge = char.isLineEdge(first);
  if (isExtended && isAtEdge && addLineEnd(scan, pos)) return;
  if ((on.custom && customInline(scan, pos)) || startInline(scan, pos, first)) return;
  let end = textEnd(scan, pos, first);
  if (on.custom) end = nextCustomStop(scan, pos, end);
  if (isExtended && !isAtEdge) addTextUpToBreak(scan, pos, end);
  else scan.add(term.text, end);
}

function textEnd({ text, frame }: Scanner, pos: number, first: number): number {
  // Some terminators match only at the start of a line.
  if (char.isLineEdge(first)) return first === char.NEWLINE ? text.afterNewline(pos) : pos + 1;
  // After a `((` that opens nothing, TiddlyWiki tries again two characters on.
  const from = first === char.OPEN_PAREN && text.at(pos + 1) === char.OPEN_PAREN ? pos + 2 : pos + 1;
  if (!frame.rules.on.wikilink) return nextMarkup(text, MARKUP, from);
  return nextMarkup(text, MARKUP_OR_WIKI_WORD, Math.max(from, pastFailedWikiWord(text, pos)));
}

/** A URL is found by its colon, which is much rarer than the letters that start one. */
function nextMarkup(text: Reader, markup: Pattern, from: number): number {
  for (let pos = from; ; pos++) {
    pos = text.seek(markup, pos);
    if (text.at(pos) !== char.COLON) return pos;
    const scheme = schemeBefore(text, pos);
    if (scheme >= from) return scheme;
  }
}

function startInline(scan: Scanner, pos: number, first: number): boolean {
  const { on } = scan.frame.rules;
  switch (first) {
    case char.APOSTROPHE:
      return on.bold && scan.attempt(bold, pos);
    case char.SLASH:
      return on.italic && scan.attempt(italic, pos);
    case char.UNDERSCORE:
      return on.underscore && scan.attempt(underline, pos);
    case char.CARET:
      return on.superscript && scan.attempt(superscript, pos);
    case char.COMMA:
      return on.subscript && scan.attempt(subscript, pos);
    case char.TILDE:
      return (on.strikethrough && scan.attempt(strikethrough, pos)) || scan.attempt(escape, pos);
    case char.BACKTICK:
      return on.codeinline && scan.attempt(inlineCode, pos);
    case char.AT:
      return on.styleinline && scan.attempt(styledText, pos);
    case char.QUOTE:
      return on.hardlinebreaks && scan.attempt(hardBreaks, pos);
    case char.HYPHEN:
      return on.dash && scan.attempt(dash, pos);
    case char.AMPERSAND:
      return on.entity && scan.attempt(entity, pos);
    case char.DOLLAR:
      return (on[MATHS_RULE] && maths(scan, pos)) || scan.attempt(bareLink, pos);
    case char.OPEN_PAREN:
      return on.mvvdisplayinline && scan.attempt(multiValue, pos);
    case char.OPEN_BRACKET:
      return (
        (on.prettylink && scan.attempt(link, pos)) ||
        (on.prettyextlink && scan.attempt(externalLink, pos)) ||
        (on.image && scan.attempt(image, pos))
      );
    case char.OPEN_BRACE:
      return (
        (on.transcludeinline && scan.attempt(inlineTransclusion, pos)) ||
        (on.filteredtranscludeinline && scan.attempt(inlineFilteredTransclusion, pos))
      );
    case char.LESS:
      return (
        (on.html && scan.attempt(inlineElement, pos)) ||
        (on.macrocallinline && scan.attempt(inlineMacroCall, pos)) ||
        (on.conditional && scan.attempt(conditional, pos)) ||
        (on.commentinline && scan.attempt(comment, pos))
      );
    default:
      return mayStartBareLink(scan.frame.rules, first) && scan.attempt(bareLink, pos);
  }
}
