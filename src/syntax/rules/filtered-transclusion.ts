// {{{ filter }}}   {{{ filter |tooltip||Template}}color:red;}.class

import * as term from "../generated/terms.js";
import { PIPE } from "../../markup/chars.js";
import { literal, pattern } from "../reading/pattern.js";
import type { Reader } from "../reading/reader.js";
import type { Rule, Scanner } from "../scanner.js";
import { DeadEnds } from "./dead-ends.js";
import { skipClassList } from "./style.js";

const FILTER_END = pattern(/\||\}(?=\})/);
const PART_END = pattern(/[|{}]/);
const BRACE = literal("}");

/** Where each part ends. A missing part ends where the one before it does. */
interface Tail {
  tooltip: number;
  template: number;
  styles: number;
  classes: number;
}

function skipPart(text: Reader, pos: number, mark: string): number {
  if (!text.has(pos, mark)) return pos;
  const end = text.seek(PART_END, pos + mark.length);
  return end > pos + mark.length ? end : pos;
}

function readTail(text: Reader, filterEnd: number): Tail | null {
  const tooltip = skipPart(text, filterEnd, "|");
  const template = skipPart(text, tooltip, "||");
  const styles = text.has(template, "}}") ? text.find(BRACE, template + 2) : -1;
  return styles < 0 ? null : { tooltip, template, styles, classes: skipClassList(text, styles + 1) };
}

function addTail(scan: Scanner, filterEnd: number, { tooltip, template, styles, classes }: Tail): void {
  if (tooltip > filterEnd) {
    scan.add(term.Separator, filterEnd + 1);
    scan.add(term.Tooltip, tooltip);
  }
  if (template > tooltip) {
    scan.add(term.templateMark, tooltip + 2);
    scan.add(term.TemplateTitle, template);
  }
  if (styles > template + 2) {
    scan.add(term.filterClose, template + 2);
    scan.add(term.StyleDeclarations, styles);
  }
  scan.add(term.filterClose, styles + 1);
  scan.addIfAny(term.ClassName, classes);
  scan.add(term.leave, classes);
}

/**
 * The filter grows until a tail fits, but never past a pipe. So the block form,
 * which must end a line, can take in whole paragraphs on its way to a later `}}}`.
 */
function filteredTransclusion(mustEndLine: boolean): Rule {
  const failed = new DeadEnds();
  return (scan, pos) => {
    const { text } = scan;
    if (!text.has(pos, "{{{") || text.at(pos + 3) === PIPE) return false;
    const visited: number[] = [];
    for (let end = pos + 3; (end = text.find(FILTER_END, end + 1)) >= 0 && !failed.has(scan, end);) {
      const tail = readTail(text, end);
      if (tail && (!mustEndLine || text.isLineEnd(tail.classes))) {
        scan.add(term.filterOpen, pos + 3);
        scan.add(term.Filter, end);
        addTail(scan, end, tail);
        return true;
      }
      visited.push(end);
      if (text.at(end) === PIPE) break;
    }
    failed.add(scan, visited);
    return false;
  };
}

/** Reads `{{{ filter }}}` in running text. */
export const inlineFilteredTransclusion = filteredTransclusion(false);
/** Reads `{{{ filter }}}` as a block, which it is only if its line ends after it. */
export const blockFilteredTransclusion = filteredTransclusion(true);
