// Our two parsers' readings of a text with opt-in rules, in one comparable form.
import { describe, nodeByRule } from "./verdict.js";
import { WIKITEXT, parseWithMarkup } from "./tiddlywiki.js";

const ownNodes = new Map([
  ["parseblock", "Paragraph"],
  ["listitem", "ListItem"],
  ["softbreak", "SoftBreak"],
  ["indent", "Indent"],
  ["dotparagraph", "DotParagraph"],
  ["ticktext", "CustomBlock"],
  ["tickinline", "CustomPair"],
]);

const STYLES = ["Bold", "Italic", "Underline", "Strikethrough", "Superscript", "Subscript", "StyledText"];
const withEnds = new Set([...ownNodes.values(), ...STYLES, "List", "Heading", "InlineCode", "Element", "Table"]);
/** TiddlyWiki's own positions for these are not reliable at the end. */
const withStarts = new Set([
  "CodeBlock",
  "QuoteBlock",
  "StyleBlock",
  "HorizontalRule",
  "Link",
  "Transclusion",
  "Conditional",
]);

const spanOf = (name, from, to) =>
  withEnds.has(name) ? { name, from, to } : withStarts.has(name) ? { name, from, to: from + 1 } : [];

/** Leaves out what only one of the two trees shows. */
function compared(text, spans) {
  const hidesParagraphs = spans.filter(({ name }) => name === "ListItem" || name.startsWith("Custom"));
  const isShown = ({ name, from, to }) =>
    name === "Paragraph"
      ? !hidesParagraphs.some((outer) => outer.from <= from && from < outer.to)
      : !STYLES.includes(name) || /[^\s'/_~^,@]/.test(text.slice(from, to));
  const breaks = spans
    .filter(({ name }) => name === "SoftBreak")
    .map(({ from }) => `SoftBreak ${text.indexOf("\n", from)}`);
  return [
    ...describe(
      text,
      spans.filter((span) => span.name !== "SoftBreak" && isShown(span)),
    ),
    ...breaks.sort(),
  ];
}

export function lezerReading(text, tree) {
  const spans = [];
  tree.iterate({
    enter({ name, from, to }) {
      spans.push(spanOf(name === "CustomMark" ? "CustomPair" : name, from, to));
      return name !== "Definition";
    },
  });
  return compared(text, spans.flat());
}

/** Null where markup ran out of a table row, so that TiddlyWiki read some text twice. */
export function pluginReading($tw, text, markup) {
  const { prototype } = $tw.Wiki.parsers[WIKITEXT];
  const { parseInlineRun } = prototype;
  let overran = false;
  prototype.parseInlineRun = function (terminator, options) {
    const from = this.pos;
    const nodes = parseInlineRun.call(this, terminator, options);
    const isCell = terminator?.source === String.raw`((?:\x20*)\|)`;
    overran ||= isCell && (this.source.slice(from, this.pos).includes("\n") || this.source[this.pos - 1] !== "|");
    return nodes;
  };
  const { tree } = parseWithMarkup($tw, text, markup);
  prototype.parseInlineRun = parseInlineRun;

  const spans = [];
  const visit = ({ rule, start, end, children = [] }) => {
    spans.push(spanOf(ownNodes.get(rule) ?? nodeByRule.get(rule), start, end));
    if (rule !== "typedblock") children.forEach(visit);
  };
  tree.forEach(visit);
  return overran ? null : compared(text, spans.flat());
}
