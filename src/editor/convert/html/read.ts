// Reads HTML as a browser shows it. The document is never attached to a page, so nothing in it loads or runs.

import type { Block, Run } from "../content.js";
import { linesIn, readCode } from "./code.js";
import { MAX_HTML_DEPTH, PLAIN, contextIn, type Context } from "./context.js";
import { isDropped, safeAddress } from "./dropped.js";
import { Flow } from "./flow.js";
import { LineEnds } from "./shown-lines.js";
import { isWrapper, listOfItem, listOfParagraph, wordLevelOf, wordMarkerOf } from "./lists.js";
import { readMaths } from "./maths.js";
import { Styles, hasSpacing, type Style } from "./styles.js";
import { readTable } from "./tables.js";

const BLOCK_TAGS = new Set(
  `p div section article aside header footer main nav address center details summary figure figcaption form fieldset
  legend hgroup dialog`.split(/\s+/),
);

function headingLevelOf(element: Element): number {
  if (/^h[1-6]$/.test(element.localName)) return Number(element.localName[1]);
  if (element.getAttribute("role") === "heading")
    return Math.min(6, parseInt(element.getAttribute("aria-level") ?? "", 10) || 2);
  return Number(element.getAttribute("class") === "MsoTitle");
}

/** Whether a block is a line and no paragraph. Mail programs write each line as a `div`. */
function isLine(element: Element, style: Style): boolean {
  // A class may have given it margins that the copy left out, unless it is Gmail's or Outlook's.
  const isKnown = element.hasAttribute("style") || /^$|gmail_default|elementToProof/.test(element.className);
  // TiddlyWiki writes each paragraph of a `>` quote as a `div` too.
  const isQuoted = element.parentElement?.matches("blockquote:not([class], [type])");
  return element.localName === "div" && isKnown && !hasSpacing(style) && !isQuoted;
}

/** What an element with no content shows, or null. */
function shownBy(element: Element): Omit<Run, "marks" | "link"> | null {
  const attribute = (name: string): string => element.getAttribute(name) ?? "";
  if (element.localName === "br") return { kind: "break", text: "" };
  if (element.localName === "input" && attribute("type") === "checkbox")
    return { kind: "text", text: element.hasAttribute("checked") ? "☑ " : "☐ " };
  if (element.localName !== "img" || attribute("width") === "1") return null;
  const text = (attribute("alt") || attribute("title")).replace(/[\s\ufdd0\ufdd1]+/g, " ").trim();
  const source = safeAddress(attribute("src"), true);
  if (!source || (/emoji/.test(attribute("class")) && text)) return text ? { kind: "text", text } : null;
  return { kind: "image", text, source, width: Math.round(Number(attribute("width"))) || undefined };
}

class Reader {
  isTooDeep = false;

  constructor(
    private readonly styles: Styles,
    private readonly lineEnds: LineEnds,
  ) {}

  blocksIn(element: Element, context: Context): Block[] {
    const flow = new Flow(this.lineEnds);
    this.readChildren(element, context, flow);
    return flow.finish();
  }

  private readChildren(parent: Element, context: Context, flow: Flow): void {
    for (let node = parent.firstChild; node; node = node.nextSibling) this.readNode(node, context, flow);
  }

  private readNode(node: Node, outer: Context, flow: Flow): void {
    if (node.nodeType === node.TEXT_NODE) {
      // Browsers copy a space beside an inline element as a span with a no-break space.
      const isCopiedSpace = node.nodeValue === "\u00a0" && node.parentElement?.localName === "span";
      return flow.addText(isCopiedSpace ? " " : (node.nodeValue ?? ""), outer);
    }
    if (node.nodeType !== node.ELEMENT_NODE) return;
    const element = node as Element;
    const style = this.styles.of(element);
    if (isDropped(element, style)) return;
    if (outer.depth >= MAX_HTML_DEPTH) {
      this.isTooDeep = true;
      return flow.addText(linesIn(element, this.styles), { ...outer, keepsLines: true });
    }
    const level = headingLevelOf(element);
    const context = contextIn(element, style, outer, level > 0);
    const maths = readMaths(element);
    const shown = shownBy(element);
    if (maths?.isBlock) flow.addBlock({ kind: "maths", text: maths.text });
    else if (maths) flow.addRun({ kind: "maths", text: maths.text }, context);
    else if (shown) flow.addRun(shown, context);
    else if (element.localName === "ruby") this.readRuby(element, context, flow);
    else if (level > 0) this.readHeading(element, level, context, flow);
    else this.readContainer(element, style, context, flow);
  }

  private readContainer(element: Element, style: Style, context: Context, flow: Flow): void {
    const name = element.localName;
    const wordLevel = name === "p" ? wordLevelOf(style) : undefined;
    const code = readCode(element, style, this.styles);
    if (code) {
      if (code.language) flow.dropLabel(code.language);
      flow.addBlock(code);
    } else if (name === "hr" || (style.get("mso-element") === "para-border-div" && !element.textContent?.trim())) {
      flow.addBlock({ kind: "rule" });
    } else if (name === "blockquote" || /^Mso(Intense)?Quote$/.test(element.getAttribute("class") ?? "")) {
      this.readQuote(element, context, flow);
    } else if (name === "table") {
      const inside = (outer: Context, each: Element): Context => contextIn(each, this.styles.of(each), outer, false);
      const read = (path: readonly Element[]): Block[] =>
        this.blocksIn(path[path.length - 1], path.reduce(inside, context));
      for (const block of readTable(element, this.styles, read)) flow.addBlock(block);
    } else if (/^(ul|ol|dl|menu)$/.test(name)) {
      this.readList(element, context, flow);
    } else if (/^(li|dt|dd)$/.test(name)) {
      flow.addBlock(listOfItem(element, this.blocksIn(element, context), 1));
    } else if (wordLevel) {
      flow.addBlock(listOfParagraph(element, wordLevel, this.blocksIn(element, context)));
    } else if (/^(video|audio)$/.test(name)) {
      const address = safeAddress((element.querySelector("source") ?? element).getAttribute("src"));
      if (address) flow.addText(address, { ...context, link: { kind: "url", address } });
    } else {
      const display = style.get("display") ?? "";
      const isBreak = element.getAttribute("data-stringify-type") === "paragraph-break";
      const isBlock = isBreak || (BLOCK_TAGS.has(name) && !display.startsWith("inline"));
      const addEdge = (): void => (isLine(element, style) ? flow.endLine(context) : flow.endParagraph());
      if (isBlock) addEdge();
      if (name === "q") flow.addText("“", context);
      this.readChildren(element, context, flow);
      if (name === "q") flow.addText("”", context);
      if (isBlock) addEdge();
    }
  }

  private readHeading(element: Element, level: number, context: Context, flow: Flow): void {
    const inner = new Flow(this.lineEnds);
    // The number of a heading is part of its text.
    inner.addText(`${wordMarkerOf(element)} `, context);
    this.readChildren(element, context, inner);
    for (const block of inner.finish())
      flow.addBlock(block.kind === "paragraph" ? { kind: "heading", level, runs: block.runs } : block);
  }

  private readRuby(ruby: Element, context: Context, flow: Flow): void {
    const pieces: { isReading: boolean; content: Flow }[] = [];
    for (let node = ruby.firstChild; node; node = node.nextSibling) {
      const isReading = /^rtc?$/i.test(node.nodeName);
      if (isReading || pieces.at(-1)?.isReading !== false) pieces.push({ isReading, content: new Flow(this.lineEnds) });
      this.readNode(node, context, pieces[pieces.length - 1].content);
    }
    // The styles and the link around the ruby are written around it, and so not again inside.
    const inside = (run: Run): Run => ({
      ...run,
      marks: run.marks.filter((mark) => !context.marks.includes(mark)),
      link: context.link ? undefined : run.link,
    });
    const parts = pieces.map(({ isReading, content }) => ({
      isReading,
      runs: content.finish().flatMap((block) => ("runs" in block ? block.runs : [])),
    }));
    const all = parts.flatMap(({ runs }) => runs);
    if (parts.some(({ isReading, runs }) => isReading && runs.length > 0)) {
      const inner = parts.map((part) => ({ ...part, runs: part.runs.map(inside) }));
      flow.addRun({ kind: "ruby", text: all.map((run) => run.text).join(""), parts: inner }, context);
    } else for (const run of all) flow.addRun(run, { ...context, marks: run.marks, link: run.link });
  }

  private readQuote(element: Element, context: Context, flow: Flow): void {
    const last = element.lastElementChild;
    const cite =
      last?.localName === "cite" && !last.nextSibling?.textContent?.trim() && last.previousElementSibling ? last : null;
    cite?.remove();
    const citation = cite ? this.blocksIn(cite, context) : [];
    flow.addBlock({ kind: "quote", blocks: this.blocksIn(element, context), citation });
  }

  /** Editors put an inner list beside its item and not in it, so whatever stands between items joins the one above. */
  private readList(list: Element, context: Context, flow: Flow): void {
    const start = parseInt(list.getAttribute("start") ?? "", 10);
    let number = Number.isNaN(start) ? 1 : start;
    let open: { item: Element; content: Flow } | null = null;
    const close = (): void => {
      if (open) flow.addBlock(listOfItem(open.item, open.content.finish(), number++));
    };
    flow.endParagraph();
    for (let node = list.firstChild; node; node = node.nextSibling) {
      const item = node as Element;
      // A `div` may group the rows of a definition list.
      const isGroup = list.localName === "dl" && item.localName === "div";
      if (isGroup || !/^(li|dt|dd)$/.test(item.localName ?? "")) {
        this.readNode(node, context, (!isGroup && open?.content) || flow);
      } else if (isWrapper(item)) {
        this.readChildren(item, { ...context, depth: context.depth + 1 }, open?.content ?? flow);
      } else if (!isDropped(item, this.styles.of(item))) {
        close();
        open = { item, content: new Flow(this.lineEnds) };
        this.readChildren(item, contextIn(item, this.styles.of(item), context, false), open.content);
      }
    }
    close();
  }
}

/** A document that is attached to no page. */
export function parseHtml(html: string): Document {
  if (typeof DOMParser === "undefined")
    throw new Error("Converting to wikitext needs a global DOMParser. Under Node, take jsdom's.");
  return new DOMParser().parseFromString(html, "text/html");
}

/** What a document says, and whether it was nested too deeply to keep all its structure. `plainText` is a clipboard's. */
export function readHtml(html: string, plainText?: string): { blocks: Block[]; isTooDeep: boolean } {
  // Windows puts a header before the markup, and some apps pass it on.
  const document = parseHtml(html.replace(/^Version:\d[^<]*/, ""));
  const reader = new Reader(new Styles(document), new LineEnds(plainText));
  return { blocks: reader.blocksIn(document.body, PLAIN), isTooDeep: reader.isTooDeep };
}
