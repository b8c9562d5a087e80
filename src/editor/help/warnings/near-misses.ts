// Hints for a name that nothing has, and that is one slip away from a real one.

import type { SyntaxNode } from "@lezer/common";
import { filterParser } from "../../../syntax/filter.js";
import { childWith, childrenWith } from "../../../syntax/roles.js";
import type { Span } from "../../language/lines.js";
import { localVariables, wikiVariables } from "../../language/variables.js";
import { wikiInUse } from "../../language/wiki-host.js";
import type { Fix, Report } from "./report.js";

/** Among shorter names, every one is near some other. */
const SHORTEST = 3;

/** Whether one letter more, fewer or other, two swapped, or case alone tells two names apart. */
function isOneSlipApart(typed: string, real: string): boolean {
  const [a, b] = [typed.toLowerCase(), real.toLowerCase()];
  if (Math.abs(a.length - b.length) > 1) return false;
  let pos = 0;
  while (pos < a.length && a[pos] === b[pos]) pos++;
  const goesOnAlike = (skipA: number, skipB: number): boolean => a.slice(pos + skipA) === b.slice(pos + skipB);
  const isSwap = a[pos] === b[pos + 1] && a[pos + 1] === b[pos] && goesOnAlike(2, 2);
  return isSwap || goesOnAlike(1, 1) || goesOnAlike(1, 0) || goesOnAlike(0, 1);
}

/** The name that was probably meant, or undefined if `name` is one of `names` or is near none. */
export function nearestTo(name: string, names: readonly string[]): string | undefined {
  if (name.replace("$", "").length < SHORTEST || names.includes(name)) return undefined;
  const near = names.filter((real) => isOneSlipApart(name, real));
  // A slip in the first letter is the rarest.
  return near.find((real) => real[0] === name[0]) ?? near[0];
}

/** Writes `meant` in place of each of `names`. */
export const correction = (report: Report, meant: string, ...names: Span[]): Fix => ({
  name: report.phrase("Change it to $", meant),
  changes: names.map(({ from, to }) => ({ from, to, insert: meant })),
});

/** The variables of the wiki, by name. */
export const wikiNames = (report: Report): string[] =>
  report.once("variables", () => wikiVariables(report.state, report.tree).map(({ name }) => name));

function checkAttributes(report: Report, tag: SyntaxNode, widget: string): void {
  const known = report.once(widget, () => report.state.facet(wikiInUse)?.widgetAttributes(widget.slice(1)) ?? []);
  // A widget that marks its own attributes with `$` takes any others, and those with `$$`.
  const takesAny = known.some((name) => name.startsWith("$")) || /^\$(action-|log$)/.test(widget);
  const given = childrenWith(tag, "attribute").flatMap(({ firstChild }) => firstChild ?? []);
  for (const node of given) {
    const name = report.slice(node);
    const meant = takesAny && !/^\$[^$]/.test(name) ? undefined : nearestTo(name, known);
    if (!meant || meant.startsWith("$$") || given.some((other) => report.slice(other) === meant)) continue;
    const message = report.phrase("$1 has no attribute “$2”. Did you mean “$3”?", `<${widget}>`, name, meant);
    report.hint("unknown-attribute", node, message, correction(report, meant, node));
  }
}

/** Checks the name and the attributes in a widget's opening tag. */
export function checkWidget(report: Report, tag: SyntaxNode): void {
  const { state } = report;
  const [wiki, node] = [state.facet(wikiInUse), tag.getChild("WidgetName")];
  if (!wiki || !node) return;
  const name = report.slice(node);
  const widgets = report.once("widgets", () => wiki.widgets().map((each) => `$${each}`));
  // The text may define a widget of its own, or give one of core's other attributes.
  const isDefined = report.once(
    `defines ${name}`,
    () => wikiNames(report).includes(name) || report.text.includes(`\\widget ${name}(`),
  );
  if (isDefined) return;
  if (widgets.includes(name)) return checkAttributes(report, tag, name);

  const defined = [...wikiNames(report), ...localVariables(state, tag).map((each) => each.name)];
  const meant = nearestTo(name, [...widgets, ...defined.filter((each) => each.startsWith("$"))]);
  if (!meant) return;
  const partners = childrenWith(childWith(tag.parent, "closer"), "tagName");
  const message = report.phrase("There is no widget “$1”. Did you mean “$2”?", name, meant);
  report.hint("unknown-widget", node, message, correction(report, meant, node, ...partners));
}

/** Fields that core gives a meaning, whether or not a tiddler has one yet. */
const CORE_FIELDS = /^(caption|class|color|creat(ed|or)|description|icon|list|modifie[dr]|name|tags|text|title|type)$/;

/** Checks the operators of a filter. TiddlyWiki takes one that it does not know for the name of a field. */
export function checkOperators(report: Report, filter: Span): void {
  const wiki = report.state.facet(wikiInUse);
  if (!wiki?.hasField) return;
  const operators = report.once("operators", () => wiki.filterOperators());
  filterParser.parse(report.slice(filter)).iterate({
    enter(node) {
      if (node.name !== "Operator") return;
      const at = { from: filter.from + node.from, to: filter.from + node.to };
      const name = report.slice(at);
      const meant = report.once(`[${name}`, () => {
        const nearest = /^\w[\w-]*$/.test(name) && !CORE_FIELDS.test(name) ? nearestTo(name, operators) : undefined;
        return nearest && !wiki.hasField?.(name) ? nearest : undefined;
      });
      if (!meant) return;
      const message = report.phrase(
        "“$1” is no operator, and no tiddler has such a field. Did you mean “$2”?",
        name,
        meant,
      );
      report.hint("unknown-operator", at, message, correction(report, meant, at));
    },
  });
}
