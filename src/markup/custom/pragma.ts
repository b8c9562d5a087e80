// \custom tick=note _element=aside
// \importcustom filter
// \debugcustom list
// \\ remark

import { BACKSLASH, EOF, NEWLINE, isSpace } from "../chars.js";
import { has, isBlank, textEndOfLine, type Source } from "../lines.js";
import type { RuleSet } from "../rule-set.js";
import type { Definition } from "./definitions.js";

/** One of Custom Markup's four pragmas as read from a text, with the positions where its keyword and it end. */
export interface CustomPragma {
  readonly kind: "define" | "import" | "debug" | "remark";
  readonly keywordEnd: number;
  readonly end: number;
  /** What follows the keyword. */
  readonly argument: string;
}

const KEYWORDS: [CustomPragma["kind"], string][] = [["import", "\\importcustom"]];
for (const ending of ["", "ize", "ise"])
  KEYWORDS.push(["define", `\\custom${ending}`], ["debug", `\\debugcustom${ending}`]);

function readLine(text: Source, pos: number): CustomPragma | null {
  if (text.at(pos) !== BACKSLASH || (text.at(pos - 1) !== NEWLINE && text.at(pos - 1) !== EOF)) return null;
  const fits = (keyword: string): boolean => has(text, pos, keyword) && isBlank(text.at(pos + keyword.length));
  const [kind, keyword] = has(text, pos, "\\\\")
    ? (["remark", "\\\\"] as const)
    : (KEYWORDS.find(([, each]) => fits(each)) ?? []);
  if (!kind || !keyword) return null;
  const [keywordEnd, end] = [pos + keyword.length, textEndOfLine(text, pos)];
  return { kind, keywordEnd, end, argument: text.slice(keywordEnd, end) };
}

/** While `custom` is off, only a pragma that switches it on counts, and the remarks directly above one. */
export function readCustomPragma(text: Source, { on }: RuleSet, pos: number): CustomPragma | null {
  const pragma = on.custompragma ? readLine(text, pos) : null;
  if (on.custom) return pragma;
  let next = pragma;
  while (next?.kind === "remark") {
    let start = next.end;
    while (isSpace(text.at(start))) start++;
    next = readLine(text, start);
  }
  return next && next.kind !== "debug" ? pragma : null;
}

/** The rules after a pragma. */
export function applyCustomPragma(rules: RuleSet, { kind, argument }: CustomPragma): RuleSet {
  if (kind === "remark") return rules;
  const text = argument.trim();
  const added: readonly Definition[] = kind === "import" ? (rules.definitions.source?.imported(text) ?? []) : [];
  return rules.define(kind === "define" ? [{ text }] : added);
}
