import type { NodePropSource } from "@lezer/common";
import { styleTags, tags } from "@lezer/highlight";
import * as term from "./generated/terms.js";

const byName = styleTags({
  "Bold/...": tags.strong,
  "Italic/...": tags.emphasis,
  "Strikethrough/...": tags.strikethrough,
  // The standard tags have nothing closer for these three.
  "Underline/...": tags.special(tags.emphasis),
  "Superscript/... Subscript/...": tags.special(tags.content),
  "TableHeader/...": tags.strong,
  "TableCaption/... Citation/...": tags.emphasis,
  "QuoteBlock/...": tags.quote,
  "ListItem/...": tags.list,
  Paragraph: tags.content,

  "HeadingMark ListMark QuoteMark EmphasisMark HardBreaksMark StyleMark CodeMark LinkMark": tags.processingInstruction,
  "TableMark HeaderMark CellAlignment CellSpan": tags.processingInstruction,
  "DotMark Glyph CustomEnd CustomMark": tags.processingInstruction,
  CustomSymbol: tags.tagName,
  CustomParams: tags.attributeValue,
  HorizontalRule: tags.contentSeparator,
  "Entity Dash": tags.character,
  EscapeMark: tags.escape,
  Comment: tags.blockComment,
  CodeText: tags.monospace,
  "CodeInfo RenderType": tags.labelName,
  ClassName: tags.className,
  StyleDeclarations: tags.attributeValue,

  "LinkText LinkTarget SystemLink TiddlerTitle TemplateTitle": tags.link,
  "URL LinkURL ImageSource": [tags.link, tags.url],
  "Tooltip ArgumentText JoinText": tags.string,
  "Separator ReferenceMark": tags.separator,
  "FieldName IndexName": tags.propertyName,
  TransclusionMark: tags.brace,
  Filter: tags.special(tags.string),

  "TagMark MacroMark ConditionMark": tags.angleBracket,
  TagName: tags.tagName,
  WidgetName: tags.special(tags.tagName),
  "AttributeName ArgumentName": tags.attributeName,
  Is: tags.definitionOperator,
  "StringValue UnquotedValue": tags.attributeValue,
  SubstitutedValue: tags.special(tags.string),
  MacroName: tags.macroName,
  VariableName: tags.variableName,
  "MultiValueMark ParameterMark": tags.paren,
  ConditionKeyword: tags.controlKeyword,

  PragmaKeyword: tags.keyword,
  "Signature/PragmaKeyword DefinitionEnd/PragmaKeyword": tags.definitionKeyword,
  PragmaWord: tags.atom,
  DefinitionName: tags.function(tags.definition(tags.variableName)),
  ParameterName: tags.definition(tags.variableName),
});

// All six levels are named Heading, so their tags go by node id.
const byHeadingLevel = new Map<number, NodePropSource>(
  (
    [
      [term.Heading1, tags.heading1],
      [term.Heading2, tags.heading2],
      [term.Heading3, tags.heading3],
      [term.Heading4, tags.heading4],
      [term.Heading5, tags.heading5],
      [term.Heading6, tags.heading6],
    ] as const
  ).map(([id, tag]) => [id, styleTags({ "Heading/...": tag })]),
);

/** Gives the wikitext nodes their highlighting tags, with a tag for each level of heading. */
export const highlighting: NodePropSource = (type) => (byHeadingLevel.get(type.id) ?? byName)(type);
