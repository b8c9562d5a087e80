import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { unlessCrowded } from "./crowded-lines.js";

/** The names of the colours that a host page can set, each as the CSS property `--cm-tw-NAME`. */
export type Colour =
  | "text"
  | "background"
  | "faint"
  | "link"
  | "tag"
  | "name"
  | "string"
  | "keyword"
  | "accent"
  | "selection"
  | "shade"
  | "border";

const colour = (name: Colour): string => `var(--cm-tw-${name})`;

const highlightStyle = HighlightStyle.define([
  { tag: tags.heading, fontWeight: "bold" },
  { tag: tags.heading1, fontWeight: "bold", fontSize: "1.3em" },
  { tag: tags.heading2, fontWeight: "bold", fontSize: "1.15em" },
  { tag: tags.strong, fontWeight: "bold" },
  { tag: tags.emphasis, fontStyle: "italic" },
  { tag: tags.special(tags.emphasis), textDecoration: "underline" },
  { tag: tags.strikethrough, textDecoration: "line-through" },
  { tag: [tags.link, tags.url], color: colour("link") },
  { tag: [tags.tagName, tags.typeName, tags.macroName, tags.angleBracket, tags.brace], color: colour("tag") },
  {
    tag: [tags.attributeName, tags.propertyName, tags.className, tags.labelName, tags.definition(tags.variableName)],
    color: colour("name"),
  },
  { tag: [tags.string, tags.attributeValue, tags.regexp], color: colour("string") },
  { tag: tags.monospace, color: colour("string"), fontFamily: "var(--cm-tw-monospace)" },
  { tag: [tags.keyword, tags.atom, tags.number, tags.bool, tags.character, tags.escape], color: colour("keyword") },
  { tag: [tags.processingInstruction, tags.contentSeparator], color: colour("keyword") },
  { tag: [tags.separator, tags.meta], color: colour("faint") },
  { tag: tags.comment, color: colour("faint"), fontStyle: "italic" },
]);

const border = `1px solid ${colour("border")}`;

const theme = EditorView.theme({
  "&": { color: colour("text"), backgroundColor: colour("background") },
  ".cm-cursor, .cm-dropCursor": { borderLeft: `2px solid ${colour("text")}`, marginLeft: "-1px" },
  ".cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground": {
    background: colour("selection"),
  },
  ".cm-content ::selection": { color: "currentColor" },
  ".cm-placeholder, .cm-specialChar": { color: colour("faint") },
  ".cm-highlightSpace": {
    backgroundImage: `radial-gradient(circle at 50% 55%, ${colour("faint")} 1px, transparent 1.2px)`,
  },
  ".cm-gutters": { color: colour("faint"), backgroundColor: colour("background"), border: "none" },
  // With no fixed width, the text would shift when the first arrow appears.
  ".cm-foldGutter": { paddingInlineStart: "4px", width: "18px" },
  ".cm-searchMatch, .cm-searchMatch-selected, &.cm-focused .cm-matchingBracket": {
    backgroundColor: "transparent",
    outline: `1px solid ${colour("accent")}`,
  },
  "&.cm-focused .cm-nonmatchingBracket": { backgroundColor: "transparent" },
  ".cm-panels, .cm-tooltip": { color: colour("text"), backgroundColor: colour("shade"), border },
  ".cm-tooltip-autocomplete > ul > li[aria-selected]": { color: colour("text"), background: colour("selection") },
  ".cm-diagnosticAction, .cm-foldPlaceholder": {
    color: colour("text"),
    backgroundColor: colour("selection"),
    border: "none",
  },
  ".cm-tooltip-lint": { maxWidth: "32em" },
  ".cm-panels": { zIndex: "2", borderInline: "none" },
  ".cm-textfield, .cm-button": { color: colour("text"), background: colour("background"), border, fontSize: "80%" },
  ".cm-panel [name=close]": { color: colour("text") },
});

/** The editor's theme and its syntax colours, both drawn from the host page's `--cm-tw-…` properties. */
export const look: Extension = [theme, unlessCrowded(syntaxHighlighting(highlightStyle))];
