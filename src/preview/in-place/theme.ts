import type { Extension } from "@codemirror/state";
import { EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";

const LEVELS = [1, 2, 3, 4, 5, 6];
const HEADING_PROPERTIES = ["font-size", "font-weight", "font-family", "color"];

const faint = "color-mix(in srgb, currentColor 30%, transparent)";

/** A line cannot be a real heading, so this asks the page how it styles those, and passes that on in properties. */
const headingsOfPage = ViewPlugin.define((view) => {
  const page = view.dom.ownerDocument;
  const probe = Object.assign(page.createElement("div"), { className: "cm-tw-drawn", hidden: true });
  probe.append(...LEVELS.map((level) => page.createElement(`h${level}`)));
  const copy = (): void => {
    view.scrollDOM.append(probe);
    const values = [...probe.children].flatMap((heading) => {
      const style = getComputedStyle(heading);
      return HEADING_PROPERTIES.map((name) => [`--cm-tw-${heading.localName}-${name}`, style.getPropertyValue(name)]);
    });
    probe.remove();
    for (const [name, value] of values) view.scrollDOM.style.setProperty(name, value);
  };
  const request = { read: copy, key: probe };
  view.requestMeasure(request);
  return {
    update: ({ transactions, focusChanged }: ViewUpdate): void =>
      void ((focusChanged || transactions.some(({ reconfigured }) => reconfigured)) && view.requestMeasure(request)),
  };
});

const headings = Object.fromEntries(
  LEVELS.map((level) => [
    `.cm-line.cm-tw-h${level}`,
    Object.fromEntries(HEADING_PROPERTIES.map((name) => [name, `var(--cm-tw-h${level}-${name})`])),
  ]),
);

const theme = EditorView.baseTheme({
  ...headings,
  // The marks of headings hang in this margin.
  "&.cm-tw-in-place > .cm-scroller > .cm-content": { paddingInlineStart: "1.2em" },
  ".cm-line.cm-tw-heading": { lineHeight: "1.3" },
  // Highlighting is for source. These take the look of the element that they are in.
  ".cm-tw-heading > span:not(.cm-tw-hung), .cm-tw-heading .cm-tw-styled span, .cm-tw-styled > span": {
    color: "inherit",
    font: "inherit",
    textDecoration: "inherit",
  },
  ".cm-tw-hung": {
    display: "inline-flex",
    justifyContent: "flex-end",
    width: "0",
    fontSize: "11px",
    whiteSpace: "pre",
  },
  ".cm-tw-hung > span": { fontSize: "inherit" },
  ".cm-tw-clear": { position: "relative", "-webkit-text-fill-color": "transparent" },
  ".cm-tw-clear[data-bullet]::after": {
    content: "var(--cm-tw-marker, attr(data-bullet))",
    position: "absolute",
    insetInlineEnd: "0.15em",
    color: "var(--cm-tw-text, currentColor)",
    whiteSpace: "pre",
    "-webkit-text-fill-color": "currentColor",
  },
  ".cm-tw-break-mark:has(> .cm-tw-clear)::after": { visibility: "hidden" },
  ".cm-tw-row .cm-tw-item-prefix": { textAlign: "end" },
  "&.cm-tw-in-place .cm-tw-guides:not(.cm-tw-indented)::before": { display: "none" },
  "&.cm-tw-in-place .cm-tw-soft-break": { opacity: "0" },
  // In a narrow column, a break's unseen sign would wrap to a line of its own.
  ".cm-tw-grid .cm-tw-soft-break": { letterSpacing: "-1em" },
  ".cm-tw-term": { fontWeight: "bold" },
  ".cm-line.cm-tw-quoted": { boxShadow: `inset 3px 0 ${faint}`, paddingInlineStart: "1.2em" },
  ".cm-line.cm-tw-quoted-row": { boxShadow: `inset 3px 0 ${faint}` },
  ".cm-line.cm-tw-fenced": {
    backgroundColor: "color-mix(in srgb, currentColor 6%, transparent)",
    backgroundClip: "padding-box",
  },
  ".cm-line.cm-tw-rule": { background: `linear-gradient(${faint}, ${faint}) center / 100% 1px no-repeat` },
  // Raised text must not make its line taller.
  "sup.cm-tw-styled, sub.cm-tw-styled": { lineHeight: "0" },
  "code.cm-tw-styled": { whiteSpace: "inherit" },
  "a.cm-tw-link": { cursor: "text" },
  ":where(a.cm-tw-link)": { color: "var(--cm-tw-link, #3f5fc4)" },
  "a.cm-tw-link.tc-tiddlylink-missing": { fontStyle: "italic" },
  ".cm-tw-drawn": { whiteSpace: "normal", overflowWrap: "break-word", wordBreak: "normal" },
  ".cm-tw-part > [hidden]": { display: "none !important" },
  // With a margin in place of padding, clicks below a part would land on the wrong line.
  ".cm-tw-part-lines, .cm-tw-part-block": { boxSizing: "border-box", overflowX: "auto", contain: "inline-size paint" },
  ".cm-tw-part-lines": { padding: "2px 2px 2px 6px" },
  ".cm-tw-part-block": { display: "inline-block", width: "calc(100% - 4px)", verticalAlign: "top" },
  ":is(.cm-tw-part-lines, .cm-tw-part-block) > .cm-tw-drawn": {
    display: "flow-root",
    "& > :first-child": { marginTop: "0" },
    "& > :last-child": { marginBottom: "0" },
  },
  ".cm-tw-drawn img": { maxWidth: "100%" },
  ".cm-tw-part-source": { color: "var(--cm-tw-faint, gray)", whiteSpace: "pre-wrap" },
});

/** The styles of all that is shown in place. */
export const inPlaceTheme: Extension = [
  theme,
  headingsOfPage,
  EditorView.editorAttributes.of({ class: "cm-tw-in-place" }),
];
