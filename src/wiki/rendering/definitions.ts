// An edit to one of the text's own definitions redraws only the widgets that have used it.

import type { ParseNode, TiddlyWiki, Widget } from "../core/types.js";
import { wrapMethod } from "../core/wrap.js";
import { drawAlike } from "./parse-nodes.js";
import { patchChildren } from "./patch.js";

/** The nodes of the pragmas, each of which is the last child of the one before. */
export function pragmaChain(head: readonly ParseNode[]): ParseNode[] {
  const chain: ParseNode[] = [];
  for (let nodes = head; nodes.length > 0; nodes = nodes[nodes.length - 1].children ?? []) chain.push(...nodes);
  return chain;
}

const nameOf = ({ type, attributes }: ParseNode): unknown => type === "set" && attributes?.name?.value;

/** Whether two heads are alike but for the bodies and the parameters of their definitions. */
export function differInDefinitions(old: readonly ParseNode[], head: readonly ParseNode[]): boolean {
  const [before, after] = [pragmaChain(old), pragmaChain(head)];
  const goesOn = (node: ParseNode, index: number): boolean =>
    nameOf(node) ? nameOf(node) === nameOf(before[index]) : drawAlike(node, before[index], "children");
  return before.length === after.length && after.every(goesOn);
}

/** The widgets that have read a variable map to true, and the others around those to false. */
type Readers = WeakMap<Widget, boolean>;

/** By the object that TiddlyWiki keeps for a variable. */
const readers = new WeakMap<object, Readers>();

const watched = new WeakSet<TiddlyWiki>();

function watchReads($tw: TiddlyWiki): void {
  if (watched.has($tw)) return;
  watched.add($tw);
  const { widget } = $tw.modules.execute<{ widget: { prototype: Widget } }>("$:/core/modules/widgets/widget.js");
  wrapMethod(widget.prototype, "getVariableInfo", function (proceed) {
    const info = proceed();
    const known = info.srcVariable && readers.get(info.srcVariable);
    if (known) noteReader(known, this);
    return info;
  });
}

function noteReader(known: Readers, widget: Widget): void {
  // Text that is wikified on the way has widgets of its own, which the widget that asked for it stands for.
  while (widget.document?.isTiddlyWikiFakeDom && widget.parentWidget) widget = widget.parentWidget;
  known.set(widget, true);
  for (let outer = widget.parentWidget; outer && !known.has(outer); outer = outer.parentWidget) known.set(outer, false);
}

/** The definitions in one drawn head. */
export class Definitions {
  /** `nodes` are the pragmas that are drawn, which belong to the drawing alone. `body` finds the widget below them. */
  constructor(
    private readonly $tw: TiddlyWiki,
    private readonly nodes: readonly ParseNode[],
    private readonly body: () => Widget | null,
  ) {}

  /** Starts to note who reads them. Call it before blocks are drawn. */
  watch(): void {
    for (const widget of this.widgets()) {
      const variable = nameOf(widget.parseTreeNode) && widget.variables[String(nameOf(widget.parseTreeNode))];
      if (!variable || readers.has(variable)) continue;
      watchReads(this.$tw);
      readers.set(variable, new WeakMap());
    }
  }

  /** Takes in a head of which `differInDefinitions` holds. Returns false if all has to be drawn anew instead. */
  follow(head: readonly ParseNode[]): boolean {
    const chain = pragmaChain(head);
    const changed = this.nodes.flatMap((node, index) => (drawAlike(node, chain[index], "children") ? [] : index));
    if (changed.length === 0) return true;
    const widgets = this.widgets();
    const setters = changed.map((index) => widgets.find(({ parseTreeNode }) => parseTreeNode === this.nodes[index]));
    const sets = setters.map((widget) => widget && readers.get(widget.variables[String(nameOf(widget.parseTreeNode))]));
    // A later pragma may have read it too, before anyone was watching.
    const isRead = ({ type, attributes = {} }: ParseNode, index: number): boolean =>
      index > changed[0] &&
      type !== "set" &&
      Object.values(attributes).some(
        (each) => each.type !== "string" || /[<(.]|variable|function/.test(String(each.value)),
      );
    const body = this.body();
    if (!body || sets.includes(undefined) || this.nodes.some(isRead)) return false;

    changed.forEach((index, place) => redefine(setters[place] as Widget, chain[index]));
    this.watch();
    redrawReaders(body, sets as Readers[]);
    return true;
  }

  private widgets(): Widget[] {
    const widgets: Widget[] = [];
    for (let widget = this.body()?.parentWidget; widget; widget = widget.parentWidget) {
      widgets.push(widget);
      if (widget.parseTreeNode === this.nodes[0]) return widgets;
    }
    return [];
  }
}

function redefine(setter: Widget, definition: ParseNode): void {
  const { parseTreeNode: node, children } = setter;
  // In place, because the widget above makes this one anew from it whenever that is redrawn.
  for (const key of Object.keys(node)) if (key !== "children") delete node[key];
  Object.assign(node, definition, { children: node.children });
  setter.computeAttributes();
  setter.execute();
  setter.children = children;
}

function redrawReaders(widget: Widget, all: readonly Readers[]): void {
  if (all.some((known) => known.get(widget)) && !patchCall(widget)) return widget.refreshSelf();
  for (const child of widget.children ?? []) if (all.some((known) => known.has(child))) redrawReaders(child, all);
}

/** Has a call look up its definition again, and changes just what that now draws differently. */
function patchCall(widget: Widget): boolean {
  const { children, parseTreeNode } = widget;
  const isCall = parseTreeNode.type === "transclude" && !parseTreeNode.children?.length;
  if (!isCall || Object.keys(widget.computeAttributes({ asList: true })).length > 0) return false;
  const old = children.map((child) => child.parseTreeNode);
  widget.execute();
  const nodes = widget.children.map((child) => child.parseTreeNode);
  widget.children = children;
  patchChildren(widget, old, nodes);
  return true;
}
