// Where TiddlyWiki's rules start and end, and where our nodes do, in one comparable form.
import { WIKITEXT } from "./tiddlywiki.js";

const rulesByNode = {
  Heading: "heading",
  List: "list",
  Table: "table",
  CodeBlock: "codeblock",
  TypedBlock: "typedblock",
  QuoteBlock: "quoteblock",
  StyleBlock: "styleblock",
  HorizontalRule: "horizrule",
  Element: "html",
  Conditional: "conditional",
  Comment: "commentblock commentinline",
  MacroCall: "macrocallblock macrocallinline",
  Transclusion: "transcludeblock transcludeinline",
  FilteredTransclusion: "filteredtranscludeblock filteredtranscludeinline",
  Bold: "bold",
  Italic: "italic",
  Underline: "underscore",
  Strikethrough: "strikethrough",
  Superscript: "superscript",
  Subscript: "subscript",
  InlineCode: "codeinline",
  StyledText: "styleinline",
  HardBreaks: "hardlinebreaks",
  Link: "prettylink",
  ExternalLink: "prettyextlink",
  URL: "extlink",
  SystemLink: "syslink",
  WikiWord: "wikilink",
  Escape: "wikilinkprefix",
  Image: "image",
  MultiValue: "mvvdisplayinline",
  Entity: "entity",
  Dash: "dash",
  Definition: "macrodef fnprocdef",
  Pragma: "import parameters parsermode rules whitespace",
};

export const nodeByRule = new Map(
  Object.entries(rulesByNode).flatMap(([node, rules]) => rules.split(" ").map((rule) => [rule, node])),
);
const comparedNodes = new Set([...Object.keys(rulesByNode), "Paragraph", "Attribute"]);

export function describe(text, spans) {
  return spans
    .map(({ name, from, to }) => {
      while (from < to && /\s/.test(text[from])) from++;
      while (to > from && /\s/.test(text[to - 1])) to--;
      return { name, from, to };
    })
    .sort((a, b) => a.from - b.from || b.to - a.to || a.name.localeCompare(b.name))
    .map(({ name, from, to }) => `${name} ${from}-${to}`);
}

/** The public nodes beneath `root`, by positions within it. The bodies of definitions are left out. */
export function ourVerdict(text, root) {
  const spans = [];
  root.cursor().iterate(({ name, from, to }) => {
    if (name === "DefinitionBody" && from > root.from) return false;
    if (comparedNodes.has(name)) spans.push({ name, from: from - root.from, to: to - root.from });
  });
  return describe(text, spans);
}

/**
 * Parses with TiddlyWiki, noting `pos` around each rule. `bodies` holds the text of each definition.
 * `steppedBack` is set where markup ran out of a table row, so that TiddlyWiki read some text twice.
 */
export function theirVerdict($tw, text, options = {}) {
  const WikiParser = $tw.Wiki.parsers[WIKITEXT];
  const parser = Object.create(WikiParser.prototype);
  const spans = [];
  const bodies = [];
  let furthest = 0;
  let steppedBack = false;
  let isInTable = false;

  function watch(rule) {
    const { parse } = rule;
    rule.parse = () => {
      const from = parser.pos;
      steppedBack ||= from < furthest;
      const wasInTable = isInTable;
      isInTable ||= rule.name === "table";
      const nodes = parse.call(rule);
      isInTable = wasInTable;
      // If the rest is rows with no markup, no later rule shows the step.
      const leftRow = isInTable && /\n\|/.test(text.slice(from, parser.pos));
      steppedBack ||= leftRow || parser.pos < furthest;
      furthest = parser.pos;
      const isEscape = text[from] === "~" && rule.name !== "strikethrough";
      const name = isEscape ? "Escape" : nodeByRule.get(rule.name);
      spans.push({ name, from, to: parser.pos });
      if (name === "Definition") bodies.push(nodes[0].attributes.value.value);
      if (name !== "Element") return nodes;
      for (const { start, end } of nodes[0].orderedAttributes) spans.push({ name: "Attribute", from: start, to: end });
      return nodes;
    };
  }

  parser.instantiateRules = (...args) => {
    const instances = WikiParser.prototype.instantiateRules.apply(parser, args);
    for (const { rule } of instances) watch(rule);
    return instances;
  };
  parser.parseBlock = (terminator) => {
    const from = parser.pos;
    const nodes = WikiParser.prototype.parseBlock.call(parser, terminator);
    if (nodes[0]?.rule === "parseblock") spans.push({ name: "Paragraph", from, to: parser.pos });
    return nodes;
  };
  WikiParser.call(parser, WIKITEXT, text, { wiki: $tw.wiki, ...options });
  return { spans: describe(text, spans), bodies, steppedBack };
}

/** Every node with its range, for comparing two of our own trees. */
export function listNodes(tree) {
  const nodes = [];
  tree.iterate({ enter: ({ type, from, to }) => void nodes.push(`${type.name}#${type.id} ${from}-${to}`) });
  return nodes;
}
