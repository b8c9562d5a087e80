import type { SyntaxNode } from "@lezer/common";
import { LIST_SIGN } from "../../../markup/lists.js";
import { filterErrorIn, filterIn } from "../../../syntax/filter.js";
import { closest, is, roleOf, type Role } from "../../../syntax/roles.js";
import { markerAt } from "../../custom/markers.js";
import { CORE_VARIABLES, localVariables } from "../../language/variables.js";
import { wikiInUse } from "../../language/wiki-host.js";
import { checkJoinedLines } from "./joined-lines.js";
import { checkMarkdownHeading, checkMarkdownTable } from "./markdown.js";
import { checkOperators, checkWidget, correction, nearestTo, wikiNames } from "./near-misses.js";
import { blockAsText, extendedOnly, markdownBold } from "./plain-text.js";
import type { Report } from "./report.js";

type Check = (report: Report, node: SyntaxNode) => void;

function checkFilter(report: Report, node: SyntaxNode): void {
  const range = filterIn(node, (from, to) => report.text.slice(from, to));
  const filter = report.slice(range);
  // A macro puts text in for these before the filter is read.
  const error = range && !/\$\(|\$\w+\$/.test(filter) ? filterErrorIn(filter) : -1;
  if (!range) return;
  if (error < 0) return checkOperators(report, range);
  const from = range.from + Math.min(error, filter.trimEnd().length - 1);
  const message = report.phrase(
    "This filter has a bracket too few or too many. TiddlyWiki gives an error message as its result.",
  );
  report.warn("broken-filter", { from, to: from + 1 }, message);
}

/** In `[[a and [[b]]`, the link that lost its closer takes that of the next one. */
function checkRunOn(report: Report, node: SyntaxNode): void {
  const [runsOn, code] = [roleOf(node, "runsOn"), roleOf(node, "unclosed")];
  if (!runsOn || !code) return;
  const { opener, closer, sign } = runsOn;
  let own = report.slice(node);
  for (const argument of node.getChildren("Argument")) {
    if (argument.lastChild?.name !== "UnquotedValue") own = own.replace(report.slice(argument), "");
  }
  if (!sign.test(own.slice(opener.length))) return;
  const at = { from: node.from, to: node.from + opener.length };
  const message = report.phrase("This $1 seems to have lost its $2. It runs on to the next one.", opener, closer);
  report.warn(code, at, message);
}

/** Without its closer, a call or a transclusion is read as plain words. */
function checkAttribute(report: Report, { lastChild }: SyntaxNode): void {
  const isPlain = !lastChild?.firstChild;
  const opener = isPlain ? /^(<<|\{\{\{?)/.exec(report.slice(lastChild))?.[0] : null;
  if (!opener || !lastChild) return;
  const at = { from: lastChild.from, to: lastChild.from + opener.length };
  const message = report.phrase("This $ is not closed, so the attribute does not get its value.", opener);
  report.warn(opener === "<<" ? "unclosed-call" : "unclosed-transclusion", at, message);
}

const LIST_CLASS = new RegExp(String.raw`^${LIST_SIGN}+\.\.\p{L}`, "u");

function checkItem(report: Report, item: SyntaxNode): void {
  const start = report.text.slice(item.from, item.from + 220);
  const bold = /^\*\*[^\s*.][^*\n]*\*\*/.exec(start)?.[0];
  if (bold) markdownBold({ report, from: item.from, to: item.from + bold.length, text: bold });
  if (LIST_CLASS.test(start)) extendedOnly(report, item.firstChild ?? item, "listclass");
  checkJoinedLines(report, item);
  checkMarkdownHeading(report, item);
}

function checkParagraph(report: Report, paragraph: SyntaxNode): void {
  const { from, parent } = paragraph;
  if (!parent?.type.isTop) return;
  const before = paragraph.prevSibling;
  const gap = report.text.slice(before?.to ?? 0, from);
  if (is(before, "list") && /\n(\t| {2})[ \t]*$/.test(gap)) extendedOnly(report, { from, to: from + 1 }, "listblocks");
  else if (/(^|\n)\t+$/.test(gap)) extendedOnly(report, { from: from - 1, to: from }, "indent", null, "hint");
  const spaces = report.slice(paragraph).search(/(?<=\S) {2}\\?\n(?=\S)/);
  if (spaces >= 0) extendedOnly(report, { from: from + spaces, to: from + spaces + 2 }, "softbreak", null, "hint");
}

/** A fence that does not start a block is read as inline code. */
function checkCode(report: Report, code: SyntaxNode): void {
  const { from, parent } = code;
  const isFence = report.text[from - 1] === "\n" && /^```[\w-]*\n/.test(report.text.slice(from, from + 40));
  if (isFence && parent) blockAsText({ report, holder: parent, from, to: from + 3 });
}

function checkSymbol(report: Report, symbol: SyntaxNode): void {
  // The glyph comes first, and is no symbol.
  const marker = symbol.prevSibling && symbol.parent && markerAt(report.state, report.tree, symbol.parent);
  if (!marker || marker.entry || marker.settings.size > 0) return;
  const fix = { name: report.phrase("Make it text"), changes: { from: symbol.from, insert: " " } };
  const isWholeWord = symbol.parent?.to === symbol.to;
  const message = report.phrase(
    "“$” is read as a symbol, which nothing defines. The word is not shown.",
    marker.symbol,
  );
  report.warn("unknown-symbol", symbol, message, isWholeWord ? fix : null);
}

function checkPragma(report: Report, pragma: SyntaxNode): void {
  const keyword = pragma.firstChild ?? pragma;
  const argument = report.text.slice(keyword.to, pragma.to).trim();
  const { definitions } = report.rules;
  if (report.slice(keyword) === "\\importcustom" && definitions.source?.imported(argument).length === 0) {
    const message = report.phrase("No tiddler that this names has custom definitions, so nothing is imported.");
    report.warn("bad-import", pragma, message);
  }
  const use = pragma.getChildren("Setting").find(({ firstChild }) => report.slice(firstChild) === "_use");
  const entry =
    use && definitions.tables.entries.find(({ definition }) => !definition.title && definition.text === argument);
  if (use && entry && !definitions.tables.usedBy(entry)) {
    const message = report.phrase("This names no other local or imported symbol of the same kind, so it is ignored.");
    report.warn("bad-use", use, message);
  }
}

const COMES_AND_GOES = /^\$:\/(temp|state)\//;

function checkTitle(report: Report, node: SyntaxNode): void {
  if (is(node, "bareLink")) return;
  const title = report.slice(node).trim();
  const isLink = is(node.parent, "link", "bareLink");
  const isTemplated = (node.parent?.getChild("TemplateTitle")?.from ?? 0) > node.from;
  // The uni-link plugin reads `[[alias|?]]` and `[[alias|?field]]` as links to whatever has that alias.
  const isAlias = title.startsWith("?") && report.text[node.from - 1] === "|" && isLink;
  if (!title || report.isUnsure || isTemplated || isAlias || COMES_AND_GOES.test(title)) return;
  if (report.allowsMissingLinks && isLink) return;
  if (report.state.facet(wikiInUse)?.exists(title) !== false) return;
  report.hint("missing-tiddler", node, report.phrase("There is no tiddler called “$” yet.", title));
}

function checkMacroName(report: Report, node: SyntaxNode): void {
  const { state } = report;
  // A definition sees the variables of whoever calls it.
  if (!state.facet(wikiInUse) || !is(node.parent, "call") || closest(node, "definition")) return;
  const name = report.slice(node);
  if (wikiNames(report).includes(name) || CORE_VARIABLES.includes(name)) return;
  const locals = localVariables(state, node).map((variable) => variable.name);
  if (locals.includes(name)) return;
  const meant = nearestTo(name, [...locals, ...CORE_VARIABLES, ...wikiNames(report)]);
  if (!meant && /^(current|tv-)|Tiddler$|^condition$/.test(name)) return;
  const message = report.phrase(
    "Nothing here defines “$”. Unless something around this tiddler does, it shows nothing.",
    name,
  );
  report.hint("unknown-macro", node, message, meant ? correction(report, meant, node) : null);
}

const checks: [Role, Check][] = [
  ["filter", checkFilter],
  ["string", checkFilter],
  ["opensBody", checkWidget],
  ["attribute", checkAttribute],
  ["item", checkItem],
  ["table", checkMarkdownTable],
  ["paragraph", checkParagraph],
  ["inlineCode", checkCode],
  ["markerName", checkSymbol],
  ["pragma", checkPragma],
  ["title", checkTitle],
  ["variable", checkMacroName],
];

/** Reports what is wrong with one node. */
export function checkNode(report: Report, node: SyntaxNode): void {
  checkRunOn(report, node);
  for (const [role, check] of checks) if (is(node, role)) check(report, node);
}
