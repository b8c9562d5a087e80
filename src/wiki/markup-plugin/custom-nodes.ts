// The element or widget that a custom marker stands for.

import { BARE, type Settings } from "../../markup/custom/definitions.js";
import { isBlockGlyph } from "../../markup/custom/glyphs.js";
import type { Marker } from "../../markup/custom/marker.js";
import { readSettings } from "../../markup/custom/settings.js";
import type { Source } from "../../markup/lines.js";
import type { RuleSet } from "../../markup/rule-set.js";
import type { ParseNode, WikiParser } from "../core/types.js";
import { codeBlock, element, setAttribute, type Parent } from "./nodes.js";

/** The parsed content of a custom marker, which goes inside its element or widget. */
export interface Body {
  readonly children: ParseNode[];
  /** Where its text ends, before any end string. */
  readonly end: number;
}

const PARAMETERS = /^_(element|classes|endString|mode|use|useGlobal|params|srcName|debug|text|\d+)$/;

/** `isBlock` says that the result cannot stand in a paragraph. */
export function customNodes(
  { parser, text }: { readonly parser: WikiParser; readonly text: Source },
  marker: Marker,
  start: number,
  body: Body,
  hasBlocks: boolean,
): { nodes: ParseNode[]; isBlock: boolean } {
  const { glyph, settings } = marker;
  const isBlock = isBlockGlyph(glyph);
  const node = element(tagOf(marker), isBlock ? "ticktext" : "tickinline", start, body.children);
  Object.assign(node, { end: parser.pos, isBlock: marker.holdsBlocks, attributes: {}, orderedAttributes: [] });

  const defaults = isBlock ? `wltc-l${marker.level} wltc` : marker.holdsBlocks ? "wltc-inline" : "wltc-inline wltc";
  const dotted = `${text.slice(marker.symbolEnd, marker.classesEnd)}.${valueOf(settings, "_classes")}`;
  setAttribute(node, "class", [...dotted.split(/[\s.]/).filter(Boolean), defaults].join(" "));
  for (const { name, value, isDynamic } of settings.values()) {
    if (PARAMETERS.test(name) || name === "__proto__") continue;
    const dynamic = isDynamic ? $tw.utils.parseAttribute(`${name}=${value}`, 0) : null;
    if (dynamic) $tw.utils.addAttributeToParseTreeNode(node, dynamic);
    else setAttribute(node, name, value);
  }

  const nodes: ParseNode[] = [node];
  if (node.tag?.startsWith("$")) makeWidget(node, marker, text.slice(marker.bodyStart, body.end));
  else if ($tw.config.htmlVoidElements.includes(node.tag ?? ""))
    nodes.push({ type: "widget", children: node.children.splice(0) });
  else if (node.tag === "p" && hasBlocks) keepWellFormed(node);
  return { nodes: withDebugging(nodes, marker, text.slice(start, parser.pos)), isBlock: hasBlocks || node.tag === "p" };
}

const valueOf = (settings: Settings, name: string): string => settings.get(name)?.value ?? "";

/** A name that TiddlyWiki could not draw, or that might slip past its guard on scripts, gives way to the default. */
function tagOf({ settings, glyph }: Marker): string {
  const name = valueOf(settings, "_element");
  if (/^[a-z][a-z\d-]*$/i.test(name)) return /^script$/i.test(name) ? "script" : name;
  const isWidget = /^\$[\w.$-]+$/.test(name) && (name.includes(".") || isWidgetModule(name.slice(1)));
  return isWidget && name !== "$element" ? name : glyph.element;
}

const isWidgetModule = (name: string): boolean => Object.hasOwn($tw.rootWidget.widgetClasses, name);

function keepWellFormed(paragraph: Parent): void {
  const [only, ...others] = paragraph.children;
  if (only?.rule === "parseblock" && only.tag === "p" && others.length === 0) paragraph.children = only.children ?? [];
  else if (only) paragraph.tag = "div";
}

function makeWidget(node: Parent, marker: Marker, rawBody: string): void {
  const { settings, params } = marker;
  const name = node.tag?.slice(1) ?? "";
  paramsOf(settings).forEach(
    ([param, fallback], index) => param && setAttribute(node, param, params[index] || fallback),
  );
  setAttribute(node, valueOf(settings, "_srcName") || "src", rawBody);
  node.type = name;
  if (isWidgetModule(name)) return;

  // This is how TiddlyWiki calls a `\widget`. Called so, one that is not defined shows the body.
  const attributes = Object.entries(node.attributes ?? {});
  Object.assign(node, { type: "transclude", attributes: {}, orderedAttributes: [] });
  setAttribute(node, "$variable", `$${name}`);
  for (const [key, attribute] of attributes) {
    $tw.utils.addAttributeToParseTreeNode(node, { ...attribute, name: key.replace(/^\$/, "$$$$") });
  }
}

/** The names and defaults of a widget's params, in either spelling. */
function paramsOf(settings: Settings): [name: string, fallback: string][] {
  const written = valueOf(settings, "_params");
  if (!written.startsWith(":") && !settings.has("_1"))
    return readSettings(written).map(({ name, value }) => [name, value]);
  const defaults = written.replace(/^:/, "").split(":");
  const named = [...settings.keys()].filter((name) => /^_\d+$/.test(name)).length;
  return Array.from({ length: Math.max(named, defaults.length) }, (_, index) => [
    valueOf(settings, `_${index + 1}`),
    defaults[index] ?? "",
  ]);
}

function withDebugging(nodes: ParseNode[], { settings, entry }: Marker, source: string): ParseNode[] {
  const mode = valueOf(settings, "_debug");
  if (!entry || !mode || mode === "no") return nodes;
  const printed = [...settings.values()].map(({ name, value }) => ` ${name}='${value}'`);
  const definition = `\\custom ${entry.kind}${entry.symbol === BARE ? "" : `='${entry.symbol}'`}${printed.join("")}`;
  return [
    ...(mode.startsWith("text") ? [] : [codeBlock(definition)]),
    ...(mode.startsWith("text") || mode === "both" ? [codeBlock(source)] : []),
    ...(mode.endsWith("Only") ? [] : nodes),
  ];
}

/** What `\debugcustom` prints. */
export function describeDefinitions(rules: RuleSet, argument: string): ParseNode[] {
  const words = argument.trim().split(/\s+/);
  const isGlobal = words[0] === "global";
  const wanted = words[Number(isGlobal)] || "all";
  if (wanted === "no") return [];
  const entries = rules.definitions.tables.entries.filter((entry) => entry.isGlobal === isGlobal);
  if (wanted === "list") return [codeBlock([...new Set(entries.map(({ kind }) => kind))].join("\n"))];

  const shown = entries.filter(({ kind }) => wanted === "all" || kind === wanted.replace("almost", "approx"));
  const asData = shown.map(({ kind, symbol, settings }) => ({
    [kind]: symbol,
    ...Object.fromEntries([...settings].map(([name, { value }]) => [name, value])),
  }));
  return [codeBlock(JSON.stringify(asData, null, 2))];
}
