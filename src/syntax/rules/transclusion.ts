// {{Title}} {{Title!!field}} {{Title##index}} {{Title||Template|argument|argument}}

import * as term from "../generated/terms.js";
import { literal, pattern } from "../reading/pattern.js";
import type { Rule, Scanner } from "../scanner.js";

const BRACE = pattern(/[{}]/);
const PIPE = literal("|");
const FIELD_MARK = literal("!!");
const INDEX_MARK = literal("##");

/** Reads `{{…}}` in running text. It declines if the transclusion is not complete. */
export const inlineTransclusion: Rule = (scan, pos) => addTransclusion(scan, pos) >= 0;

/** Reads `{{…}}` as a block, which it is only if its line ends after it. */
export const blockTransclusion: Rule = (scan, pos) => {
  const end = addTransclusion(scan, pos);
  return end >= 0 && scan.text.isLineEnd(end);
};

function addTransclusion(scan: Scanner, pos: number): number {
  const { text } = scan;
  if (!text.has(pos, "{{")) return -1;
  const close = text.seek(BRACE, pos + 2);
  if (!text.has(close, "}}")) return -1;
  const partEnd = (from: number): number => {
    const pipe = text.findWithin(PIPE, from, close);
    return pipe < 0 ? close : pipe;
  };

  let next = partEnd(pos + 2);
  if (next === close - 1) return -1;
  scan.add(term.transclusionOpen, pos + 2);
  addReference(scan, pos + 2, next);

  // `||` names a template only if a title follows, and then nothing or at least one argument.
  const templateEnd = text.has(next, "||") ? partEnd(next + 2) : next;
  if (templateEnd > next + 2 && templateEnd !== close - 1) {
    scan.add(term.templateMark, next + 2);
    scan.add(term.TemplateTitle, (next = templateEnd));
  }
  while (next < close) {
    scan.add(term.Separator, next + 1);
    scan.addIfAny(term.ArgumentText, (next = partEnd(next + 1)));
  }
  scan.add(term.transclusionClose, close + 2);
  return close + 2;
}

/** Plans the text reference that fills `from`…`to`. */
export function addReference(scan: Scanner, from: number, to: number): void {
  const field = scan.text.findWithin(FIELD_MARK, from, to - 1);
  const mark = field >= 0 ? field : scan.text.findWithin(INDEX_MARK, from, to - 1);
  scan.addIfAny(term.TiddlerTitle, mark < 0 ? to : mark);
  if (mark < 0) return;
  scan.add(term.ReferenceMark, mark + 2);
  scan.add(field >= 0 ? term.FieldName : term.IndexName, to);
}
