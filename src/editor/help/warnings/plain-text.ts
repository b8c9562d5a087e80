// Text that looks like markup, and that TiddlyWiki shows as it stands.

import type { SyntaxNode } from "@lezer/common";
import { STEP_SIGN } from "../../../markup/lists.js";
import type { RuleName } from "../../../markup/rule-names.js";
import { childrenWith, is } from "../../../syntax/roles.js";
import { lines } from "../../commands/edit.js";
import { ancestry, definitionBodyAround, tagNameOf } from "../../language/language.js";
import { switchOn } from "../../commands/switch-on.js";
import type { Fix, Report } from "./report.js";

interface Found {
  readonly report: Report;
  readonly holder: SyntaxNode;
  readonly from: number;
  readonly to: number;
  readonly text: string;
}

/** A cheap test that most text fails. */
const SUSPECT = new RegExp(String.raw`[<[{*\\·]|^[ \t]*(?:${STEP_SIGN}|[!|-]|1\.)`, "m");
/** The mark of an item, a heading, a quote or a row, at the start of a line. */
const BLOCK_MARK = String.raw`(?<=^[ \t]*)(?:${STEP_SIGN}+ (?=\S)|!{1,6} (?=\S)|<<<+(?=\s|$)|\|(?=.*\|[fhck]?$))`;

const checks: [pattern: RegExp, rule: RuleName | null, check: (found: Found) => void][] = [
  [/<!--/g, "commentinline", (found) => unclosed(found, "unclosed-comment", "-->")],
  [/\[\[(?!\[)/g, "prettylink", (found) => unclosed(found, "unclosed-link", "]]")],
  [/(?<!\{)\{\{(?!\{)/g, "transcludeinline", (found) => unclosed(found, "unclosed-transclusion", "}}")],
  [/\{\{\{/g, "filteredtranscludeinline", (found) => unclosed(found, "unclosed-transclusion", "}}}")],
  [/\[ext\[|\[img(?=[ [])/g, "image", (found) => unclosed(found, "unclosed-link", "]]")],
  [/<<(?=[\w.$])/g, "macrocallinline", (found) => unclosed(found, "unclosed-call", ">>")],
  [/<\/[a-zA-Z$][\w$.-]*>|<%\s*(?:endif|else|elseif|if)\b/g, "html", strayTag],
  [
    /(?<=^[ \t]*)\\(?:define|procedure|function|widget|import(?:custom)?|rules|whitespace|parameters|parsermode|custom|end)\b/gm,
    null,
    latePragma,
  ],
  [new RegExp(BLOCK_MARK, "gm"), "list", blockAsText],
  [/\*\*[^\s*][^*\n]{0,200}\*\*/g, "bold", markdownBold],
  [/(?<![\w\]])!?\[[^[\]\n]{0,200}\]\([^\s()]{1,500}\)/g, "prettylink", markdownLink],
  [/(?<=^[ \t]*)(?:1\. |- |·)/gm, "list", otherBullet],
];

/** Reports what looks like markup in the plain text from `start` to `end`, which lies directly in the node `holder`. */
export function checkPlainText(report: Report, holder: SyntaxNode, start: number, end: number): void {
  if (!SUSPECT.test(report.text.slice(start, end))) return;
  // The patterns look along the line, beyond this piece of it.
  const offset = Math.max(0, start - 40);
  const around = report.text.slice(offset, end + 300);
  for (const [pattern, rule, check] of checks) {
    if (rule && !report.rules.on[rule]) continue;
    pattern.lastIndex = start - offset;
    for (let match; (match = pattern.exec(around)) && offset + match.index < end;) {
      const from = offset + match.index;
      check({ report, holder, from, to: from + match[0].length, text: match[0] });
    }
  }
}

function unclosed(found: Found, code: string, closer: string): void {
  const { report, text } = found;
  report.warn(code, found, report.phrase("This $1 has no $2, so it is shown as text.", text, closer));
}

function strayTag(found: Found): void {
  const { report, holder, text } = found;
  if (text.startsWith("<%")) {
    const message = report.phrase("This is not part of a whole <%if … %>, so it is shown as text.");
    return report.warn("stray-conditional", found, message);
  }
  const openNames = ancestry(holder).flatMap((node) => (is(node, "element") ? report.slice(tagNameOf(node)) : []));
  const message = openNames.includes(text.slice(2, -1))
    ? report.phrase("$1 is shown as text, because the <$2> before it is still open.", text, openNames[0])
    : report.phrase("Nothing is open for $ to close, so it is shown as text.", text);
  report.warn("stray-closing-tag", found, message);
}

function latePragma(found: Found): void {
  const { report, text } = found;
  const message =
    text === "\\end"
      ? report.phrase("No definition is open here, so \\end is shown as text.")
      : report.phrase("$ counts only above all other text. Here it is shown as text.", text);
  report.warn(text === "\\end" ? "stray-end" : "pragma-after-text", found, message);
}

/** Reports block markup that is shown as text, as when the blank line above it is missing. */
export function blockAsText({ report, holder, from, to }: Omit<Found, "text">): void {
  const host = ancestry(holder).find((node) => is(node, "block", "tagged") || node.name === "HardBreaks");
  if (!host || host.name === "HardBreaks") return;
  const last = report.diagnostics.at(-1);
  // The rows after the first have the same cause.
  if (last && /^(missing-blank-line|block-in-inline)$/.test(last.code) && last.from > host.from) return;

  const line = report.state.doc.lineAt(from);
  const insertAt = (pos: number, text: string): Fix => ({
    name: report.phrase("Add the blank line"),
    changes: { from: pos, insert: lines(text) },
  });
  if (is(host, "paragraph") && from > host.from && report.text[line.from - 2] !== "\n") {
    const message = report.phrase("With no blank line above it, this is more of the paragraph, and is shown as text.");
    report.warn("missing-blank-line", { from, to }, message, insertAt(line.from, "\n"));
  } else if (is(host, "tagged")) {
    const tagEnd = (childrenWith(host, "opensBody").findLast((tag) => tag.to <= from) ?? host.firstChild ?? host).to;
    const fix =
      report.text.slice(tagEnd, from).trim() === "" && report.text[tagEnd] === "\n" ? insertAt(tagEnd, "\n") : null;
    const message = report.phrase(
      "Blocks need a blank line after the opening tag. Without one, this is shown as text.",
    );
    report.warn("block-in-inline", { from, to }, message, fix);
  }
}

/** Reports `**bold**`, and offers TiddlyWiki's `''` unless the text has an apostrophe. */
export function markdownBold({ report, from, to, text }: Omit<Found, "holder">): void {
  const changes = [from, to - 2].map((pos) => ({ from: pos, to: pos + 2, insert: "''" }));
  const fix = text.includes("'") ? null : { name: report.phrase("Use ''"), changes };
  const message = report.phrase("TiddlyWiki does not read ** as bold. Its mark for that is ''.");
  report.warn("markdown-bold", { from, to }, message, fix);
}

function markdownLink({ report, holder, from: start, to }: Found): void {
  // At the start of a line or a cell, an image's `!` has been read as the mark of a heading.
  const from = report.text[start - 1] === "!" && holder.childBefore(start)?.to === start ? start - 1 : start;
  const [, bang, label, target] = /^(!?)\[(.*)\]\((.*)\)$/.exec(report.text.slice(from, to)) ?? [];
  if (!bang && !label) return;
  const opener = bang ? "[img[" : /^\.{0,2}\//.test(target) ? "[ext[" : "[[";
  const insert = `${opener}${label && `${label}|`}${target.replace(/^www\./, "https://$&")}]]`;
  // After a `[`, as in an image that is a link's label, the result would read as another link.
  const isSafe = !/[|\]]/.test(label + target) && report.text[from - 1] !== "[";
  const message = report.phrase("This is a Markdown link, which is shown as text. In wikitext it is $.", insert);
  const fix = isSafe ? { name: report.phrase("Convert it"), changes: { from, to, insert } } : null;
  report.warn("markdown-link", { from, to }, message, fix);
}

/** `1. `, `- ` and `·` at the start of a paragraph. */
function otherBullet(found: Found): void {
  const { report, holder, from, text } = found;
  if (!is(holder, "paragraph") || from !== holder.from) return;
  const convert = (rows: RegExp, insert: string): Fix => ({
    name: report.phrase("Convert it"),
    changes: [...report.slice(holder).matchAll(rows)].map((row) => ({
      from: from + row.index,
      to: from + row.index + row[0].length,
      insert,
    })),
  });
  if (text === "1. ") {
    const message = report.phrase("This is shown as a paragraph. A numbered item starts with #.");
    report.warn("markdown-list", found, message, convert(/^\d+\./gm, "#"));
  } else if (text === "- ") {
    extendedOnly(report, found, "dashlist", convert(/^-(?= )/gm, "*"));
  } else {
    extendedOnly(report, found, "dotparagraph");
  }
}

/**
 * Reports markup that needs the opt-in `rule`, unless that is on. It offers `conversion`, and to switch the rule on.
 */
export function extendedOnly(
  report: Report,
  at: { from: number; to: number },
  rule: RuleName,
  conversion: Fix | null = null,
  severity: "warn" | "hint" = "warn",
): void {
  if (report.rules.on[rule]) return;
  const isInBody = definitionBodyAround(report.tree.resolve(at.from, 1));
  const switching = isInBody ? null : { name: report.phrase("Switch on $", rule), changes: switchOn(rule) };
  const message = report.phrase("This needs the rule “$”, which is off here. TiddlyWiki shows it as plain text.", rule);
  report[severity]("extended-markup-off", at, message, conversion, switching);
}
