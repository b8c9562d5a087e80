// What each node is for. Code outside this folder asks for a role, so a new node needs only a row in the table.

import { NodeProp, NodeType, type NodePropSource, type SyntaxNode } from "@lezer/common";
import { styleByTag, type Style } from "./styles.js";

/** A kind of node. A node may have several. */
export type Role =
  // Blocks and their parts
  | "block" // Stands outside any paragraph. The grammar's group `Block` gives it, as a call or an element may be either.
  | "root" // A whole text, which may start with pragmas: the document, or the body of a definition.
  | "pragma" // A pragma or a definition.
  | "definition" // A macro, a procedure, a function or a widget that the text defines.
  | "paragraph" // Text with no mark, which runs on to an empty line.
  | "makesParagraph" // Renders as a paragraph, with a mark or without.
  | "heading" // A heading of any level.
  | "list" // Items, side by side at whatever depth.
  | "item" // One item of a list.
  | "indent" // Blocks behind a tab.
  | "quote" // A block quote.
  | "table" // Rows, a caption and classes.
  | "row" // A row of cells.
  | "cell" // A cell with text, header or not.
  | "cellSpan" // A cell that only joins its neighbour.
  | "codeBlock" // Code on lines of its own.
  | "divider" // A horizontal rule.
  | "fenced" // A block whose opener and closer each take a line.
  | "tagged" // Content between tags: an element or a condition.
  | "element" // An HTML element or a widget.
  | "condition" // Branches, of which a filter chooses one.
  // How a node holds things
  | "holdsText" // What lies between its children is plain text.
  | "prose" // The outermost holder of a run of inline text.
  | "line" // Prose that ends with its line.
  | "wrapper" // Holds more of the inline text around it.
  | "group" // Holds blocks or items, and no text of its own.
  | "embedsBlocks" // In a line of text, it reads the blocks in it as they stand, with any indentation.
  | "openEnded" // Has no closer, so what is typed at its end is more of it.
  | "unmarked" // Starts with its text or its first child, and not with a mark of its own.
  | "divisible" // Can be cut between any two of its lines.
  | "folds" // Can be folded up to its closer.
  | "verbatim" // Its text is not read as markup.
  | "syntax" // Holds names and values in a syntax of its own: a tag, a call, a link or a pragma.
  | "noWords" // Spellcheck and the word count pass over it.
  | "drawn" // Styled source cannot show it, so in place TiddlyWiki draws it.
  // Inline nodes
  | "emphasis" // Styles the markup between its marks. Code does not, as it holds none.
  | "inlineCode" // Code in a line of text.
  | "maths" // A formula.
  | "atom" // Marks can go around it, and not into it.
  | "link" // A link in brackets.
  | "bareLink" // A link with no marks.
  | "address" // A bare link that takes in the signs typed after it.
  | "character" // Stands for one character, as `&amp;` and `--` do.
  | "softBreak" // A line break made of white space.
  | "comment" // A comment, inline or not.
  | "computed" // Shows something that its source does not spell out.
  | "call" // Calls a macro or a procedure.
  | "reference" // Transcludes a tiddler, a field or an index.
  // Marks, names and values
  | "mark" // Signs that are markup, and are not shown.
  | "marker" // The mark of an item or a heading, whose length gives its depth.
  | "lead" // Comes before the text of a line or a cell.
  | "styling" // Classes or CSS after a mark.
  | "closer" // Ends its parent, if it is the last child.
  | "noCloser" // Empty. It stands where a closer never came.
  | "tag" // A tag of an element or a condition.
  | "opensBody" // A tag or a signature that content follows.
  | "closesBody" // A tag or an `\end` that such content ends at.
  | "keyword" // A word that is markup, as in `\end name` or `<%endif%>`.
  | "attribute" // A name in a tag, with its value.
  | "customMarker" // A custom glyph with its symbol, classes and parameters.
  | "markerName" // The glyph or the symbol of a custom marker.
  | "tagName" // The name of an element or a widget.
  | "title" // The title of a tiddler.
  | "url" // An address outside the wiki.
  | "variable" // A name that a definition may give a meaning.
  | "codeText" // What stands between the marks of code or maths.
  | "value" // What an attribute, a call or a transclusion is given.
  | "string" // A value in quotes.
  | "filter"; // A filter expression.

/** The roles that come with a value. */
export interface RoleValues {
  /** What it is to a cursor inside it. A `block` is any construct that may take lines between an opener and a closer. */
  container: "item" | "indent" | "row" | "cell" | "block" | "definition";
  /** The style that its marks give. */
  style: Style;
  /** Its closer, if that is always the same. */
  closedBy: string;
  /** The code of the warning that it has no closer. */
  unclosed: string;
  /** With its closer dropped, it runs on to that of the next one. It then holds `sign`, which it otherwise would not. */
  runsOn: { opener: string; closer: string; sign: RegExp };
  /** The names of the children that can stand for it in plain text, best first. */
  shows: readonly string[];
}

type Row = readonly (Role | Partial<RoleValues>)[];

const rolesProp = new NodeProp<Partial<Record<Role, true> & RoleValues>>();

/** Gives a parser's nodes their roles. A key may have several names or groups, and a node gets all the rows that fit it. */
export function nodeRoles(table: Readonly<Record<string, Row>>): NodePropSource {
  const rows = Object.entries(table).map(([names, row]) => NodeType.match({ [names]: row }));
  return rolesProp.add((type) => {
    const own = rows.flatMap((rowFor) => rowFor(type) ?? []);
    return Object.assign({}, ...own.map((role) => (typeof role === "string" ? { [role]: true } : role)));
  });
}

/** The children that give a reference's title, field, index and template. */
export const REFERENCE_PARTS = ["TiddlerTitle", "FieldName", "IndexName", "TemplateTitle"];

const wrapper: Row = ["wrapper", "holdsText"];
const emphasis = (style: Style): Row => ["emphasis", ...wrapper, { style, unclosed: "unclosed-emphasis" }];
const line: Row = ["line", "prose", "holdsText", "openEnded"];
const fenced: Row = ["fenced", "folds", { container: "block" }];
const code: Row = [...fenced, "codeBlock", "verbatim", "noWords", { unclosed: "unclosed-fence" }];
const embedding: Row = ["embedsBlocks", ...wrapper, "drawn", { container: "block" }];
const computed: Row = ["computed", "atom", "drawn"];
const tag: Row = ["tag", "syntax", "noWords"];
const runsOn = (opener: string, closer: string, sign: RegExp, unclosed: string): Row => [
  { runsOn: { opener, closer, sign }, unclosed },
];

/** The roles of wikitext's nodes. */
export const wikitextRoles = nodeRoles({
  Block: ["block"],
  Document: ["root", "holdsText", "openEnded", "divisible", "unmarked"],
  DefinitionBody: ["root", "holdsText", "openEnded", "divisible"],
  Definition: ["definition", "pragma", "folds", { container: "definition" }],
  Pragma: ["pragma", "syntax", "noWords"],
  Paragraph: ["paragraph", "makesParagraph", "prose", "holdsText", "openEnded", "divisible", "unmarked"],
  DotParagraph: ["makesParagraph", ...line],
  Heading: ["heading", ...line],
  List: ["list", "group", "openEnded", "divisible", "unmarked"],
  ListItem: ["item", ...line, { container: "item" }],
  Indent: ["indent", "group", "openEnded", "divisible", "folds", { container: "indent" }],
  QuoteBlock: ["quote", "group", ...fenced, { unclosed: "unclosed-quote" }],
  Citation: [...line, "unmarked"],
  StyleBlock: ["group", "drawn", ...fenced, { closedBy: "@@", unclosed: "unclosed-style" }],
  CodeBlock: [...code, { closedBy: "```" }],
  TypedBlock: [...code, "drawn", { closedBy: "$$$" }],
  HorizontalRule: ["divider"],
  Table: ["table", "openEnded", "unmarked", "drawn"],
  TableRow: ["row", "openEnded", "unmarked", { container: "row" }],
  TableCaption: ["prose", "holdsText", "openEnded", { container: "row" }],
  TableClasses: ["openEnded", { container: "row" }],
  "TableCell TableHeader": ["cell", "prose", "holdsText", "openEnded", "unmarked", { container: "cell" }],
  CellSpan: ["cellSpan"],
  "Element Conditional": ["tagged", "folds", ...embedding],
  Element: ["element"],
  Conditional: ["condition", { closedBy: "<%endif%>", unclosed: "unclosed-conditional" }],
  CustomBlock: ["holdsText", "folds", "drawn", { container: "block" }],
  CustomPair: embedding,

  Bold: emphasis(styleByTag.strong),
  Italic: emphasis(styleByTag.em),
  Underline: emphasis(styleByTag.u),
  Strikethrough: emphasis(styleByTag.s),
  Superscript: emphasis(styleByTag.sup),
  Subscript: emphasis(styleByTag.sub),
  StyledText: ["emphasis", ...wrapper, "drawn", { unclosed: "unclosed-style" }],
  HardBreaks: [...wrapper, "drawn", { container: "block", closedBy: '"""', unclosed: "unclosed-hard-breaks" }],
  "InlineCode Maths": ["verbatim", "noWords", { shows: ["CodeText"] }],
  InlineCode: ["inlineCode", { style: styleByTag.code, unclosed: "unclosed-code" }],
  Maths: ["maths", ...computed, { container: "block", closedBy: "$$", unclosed: "unclosed-maths" }],
  Comment: ["comment", "atom", "verbatim", "folds", { container: "block" }],
  "Link ExternalLink": ["link", "atom", "syntax", { shows: ["LinkText", "LinkTarget", "LinkURL"] }],
  Link: runsOn("[[", "]]", /\[\[/, "unclosed-link"),
  ExternalLink: runsOn("[ext[", "]]", /\[\[|\[ext\[/, "unclosed-link"),
  URL: ["bareLink", "address", "url", "atom", "syntax", "noWords"],
  SystemLink: ["bareLink", "address", "title", "atom", "noWords"],
  WikiWord: ["bareLink", "atom"],
  Entity: ["character", "atom", "noWords"],
  Dash: ["character", "atom"],
  Escape: ["atom"],
  SoftBreak: ["softBreak", "atom", "unmarked"],
  Image: [...computed, "syntax", { shows: ["Tooltip"] }],
  "MacroCall Transclusion FilteredTransclusion MultiValue": [...computed, "syntax", "noWords"],
  "MacroCall FilteredTransclusion": [{ container: "block" }],
  MacroCall: ["call", { shows: ["Argument", "MacroName"] }, ...runsOn("<<", ">>", /<<|\n\|/, "unclosed-call")],
  Transclusion: ["reference", { shows: REFERENCE_PARTS }, ...runsOn("{{", "}}", /\n/, "unclosed-transclusion")],
  "FilteredTransclusion FilterValue": runsOn("{{{", "}}}", /\{\{\{/, "unclosed-transclusion"),

  "ListMark HeadingMark": ["marker", "mark", "lead"],
  "DotMark HeaderMark TableMark": ["mark", "lead"],
  "EmphasisMark StyleMark CodeMark QuoteMark HardBreaksMark": ["mark", "closer"],
  "LinkMark TransclusionMark MultiValueMark": ["mark", "closer"],
  "IndentMark EscapeMark TagMark MacroMark ConditionMark ReferenceMark ParameterMark": ["mark"],
  CustomMark: ["customMarker", "mark", "atom"],
  CustomMarker: ["customMarker", "lead", "syntax"],
  "Glyph CustomSymbol": ["markerName"],
  CustomEnd: ["closer", "syntax"],
  CellAlignment: ["lead"],
  ClassName: ["styling", "lead", "noWords"],
  StyleDeclarations: ["styling", "noWords"],
  MissingClose: ["noCloser", "unmarked"],
  CarriesOn: ["noCloser"],
  OpenTag: [...tag, "opensBody"],
  ConditionTag: [...tag, "opensBody", "closesBody"],
  "CloseTag EndIfTag": [...tag, "closesBody", "closer"],
  Signature: ["opensBody", "syntax", "noWords"],
  DefinitionEnd: ["closesBody", "closer", "syntax", "noWords"],
  "PragmaKeyword ConditionKeyword DefinitionName": ["keyword"],
  Attribute: ["attribute"],
  TagName: ["tagName"],
  WidgetName: ["tagName", "variable"],
  "MacroName VariableName": ["variable"],
  "LinkTarget TiddlerTitle TemplateTitle": ["title"],
  LinkURL: ["url", "noWords"],
  "ImageSource ImageAttribute Setting": ["noWords"],
  CodeText: ["codeText"],
  Argument: [{ shows: ["StringValue", "UnquotedValue"] }],
  StringValue: ["value", "string"],
  "UnquotedValue SubstitutedValue ArgumentText": ["value"],
  MacroValue: ["call", ...runsOn("<<", ">>", /<<|\/>/, "unclosed-call")],
  ReferenceValue: ["reference", ...runsOn("{{", "}}", /\n|\{\{/, "unclosed-transclusion")],
  Filter: ["filter", "value", "noWords"],
});

/** The roles of a filter's nodes. */
export const filterRoles = nodeRoles({
  FilterExpression: ["filter"],
  "VariableOperand MultiValueOperand Operator": ["variable"],
  ReferenceOperand: ["reference"],
});

/** The roles of the nodes of `@lezer/markdown`. */
export const markdownRoles = nodeRoles({
  "ATXHeading1 ATXHeading2 ATXHeading3 ATXHeading4 ATXHeading5 ATXHeading6": ["heading", "line"],
  ListItem: ["item"],
  ListMark: ["marker"],
  Table: ["table"],
  "FencedCode CodeBlock": ["codeBlock", "verbatim", "noWords"],
  InlineCode: ["inlineCode", "verbatim", "noWords"],
  "Comment CommentBlock": ["comment", "verbatim"],
  "HTMLTag HTMLBlock URL Entity": ["noWords"],
});

/** A node, a cursor, a tree, or nothing, which has no roles. */
type Typed = { readonly type?: NodeType } | null | undefined;

/** Whether a node has any of these roles. */
export function is(node: Typed, ...roles: Role[]): boolean {
  const own = node?.type?.prop(rolesProp);
  if (own) for (const role of roles) if (own[role]) return true;
  return false;
}

/** The value that a node has for a role, such as `roleOf(bold, "style")`. */
export const roleOf = <Name extends keyof RoleValues>(node: Typed, role: Name): RoleValues[Name] | undefined =>
  node?.type?.prop(rolesProp)?.[role];

/** The first child with a role, or null. */
export function childWith(parent: SyntaxNode | null | undefined, role: Role): SyntaxNode | null {
  let child = parent?.firstChild ?? null;
  while (child && !is(child, role)) child = child.nextSibling;
  return child;
}

/** The children that have any of these roles, in order. */
export function childrenWith(parent: SyntaxNode | null | undefined, ...roles: Role[]): SyntaxNode[] {
  const [children, cursor] = [[] as SyntaxNode[], parent?.cursor()];
  for (let more = cursor?.firstChild(); cursor && more; more = cursor.nextSibling())
    if (is(cursor, ...roles)) children.push(cursor.node);
  return children;
}

/** The node itself or the innermost one around it that has any of these roles, or null. */
export function closest(node: SyntaxNode | null, ...roles: Role[]): SyntaxNode | null {
  while (node && !is(node, ...roles)) node = node.parent;
  return node;
}

/** The child that stands for a node in plain text, such as a link's label or else its target. */
export const shownChild = (node: SyntaxNode): SyntaxNode | null =>
  roleOf(node, "shows")
    ?.map((name) => node.getChild(name))
    .find(Boolean) ?? null;
