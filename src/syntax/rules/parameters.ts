// (name, name:"default", name:default)

import * as term from "../generated/terms.js";
import type { Scanner } from "../scanner.js";

const quoted = /"""[^]*?"""|"[^"]*"|'[^']*'/.source;

function parameterSyntax(name: RegExp, string: string, unquoted: RegExp): RegExp {
  return new RegExp(`(${name.source})(?:\\s*(:)\\s*(?:(${string})|(${unquoted.source})))?`, "dg");
}

/** The syntax of a parameter of a procedure, a function or a widget, whose name may hold most characters. */
export const procedureParameter = parameterSyntax(/[^\s:),]+/, quoted, /[^\s,"']+/);
/** The syntax of a parameter of `\define`, whose name is plainer, and whose default may also be in `[[…]]`. */
export const macroParameter = parameterSyntax(/[\w-]+/, `${quoted}|\\[\\[[^]*?\\]\\]`, /[^\s"']+/);

const termByGroup = [term.ParameterName, term.Is, term.StringValue, term.UnquotedValue];

/** Plans the parameters between two parentheses. TiddlyWiki ignores whatever separates them. */
export function addParameters(scan: Scanner, open: number, close: number, syntax: RegExp): void {
  const start = open + 1;
  scan.add(term.parametersOpen, start);
  for (const match of scan.text.slice(start, close).matchAll(syntax)) {
    termByGroup.forEach((part, index) => {
      const range = match.indices?.[index + 1];
      if (!range) return;
      scan.addIfAny(term.gap, start + range[0]);
      scan.add(part, start + range[1]);
    });
  }
  scan.addIfAny(term.gap, close);
  scan.add(term.parametersClose, close + 1);
}
