// The handles of the row and the column under the pointer, or else of the cursor's. They lie over the editor, at the
// grid's border, and so move no text.

import type { Extension } from "@codemirror/state";
import { EditorView, ViewPlugin, type PluginValue, type Rect, type ViewUpdate } from "@codemirror/view";
import { aimedRuns } from "../../../editor/commands/tables/edit-table.js";
import type { Axis, Spot } from "../../../editor/commands/tables/grid-edits.js";
import { gridAt } from "../../../editor/commands/tables/in-grid.js";
import { endComposition } from "../../../editor/commands/typing/composition.js";
import { sightOf } from "../../../editor/view/scrolling.js";
import { Drag } from "./handles-drag.js";
import { Layout, isNear, type Point } from "./handles-layout.js";
import { closeMenu, handleMenu, openMenu } from "./handles-menu.js";
import { cursorSpotIn, targetAt, type Target } from "./handles-target.js";
import { handlesTheme } from "./handles-theme.js";

const AXES = ["row", "column"] as const;

/** In pixels. The handles stay while the pointer is this near their grid, on its way to one. */
const REACH = 20;

/** Finding the handles reads the whole table. So during typing they stay where they are, until a pause of this many milliseconds. */
const PAUSE = 300;
const TYPING = ["input.type", "delete.backward", "delete.forward"];

/** The handles, the shade over the rows or columns in hand, and the line where those will land. */
type Piece = Axis | "held" | "landing";

/** Where each piece is, in the window. One that is left out is hidden. */
type Scene = Partial<Record<Piece, Rect>>;

/** In pixels: a handle's size along the grid's border and across it, and how much of it lies over a cell. */
const SIZE = { mouse: [28, 16], finger: [44, 32], overlap: 4 };

/** What takes a press, beside what is seen of some rows or columns. It stays in the window, and clear of the toolbar. */
function boxOfHandle(view: EditorView, axis: Axis, { left, right, top, bottom }: Rect, isRightToLeft: boolean): Rect {
  const { defaultView, documentElement } = view.dom.ownerDocument;
  const isForFinger = defaultView?.matchMedia("(pointer: coarse)").matches;
  const [along, across] = isForFinger ? SIZE.finger : SIZE.mouse;
  const out = across - SIZE.overlap;
  if (axis === "row") {
    const x = Math.max(
      0,
      Math.min(documentElement.clientWidth - across, isRightToLeft ? right - SIZE.overlap : left - out),
    );
    return { left: x, right: x + across, top: (top + bottom - along) / 2, bottom: (top + bottom + along) / 2 };
  }
  const sight = sightOf(view);
  // With no room above the grid, a finger's handle would cover the first cell.
  const goesBelow = isForFinger && top - out < sight.top && bottom + out <= sight.bottom;
  const y = goesBelow ? bottom - SIZE.overlap : Math.max(sight.top, top - out);
  // A mouse can do with less, which leaves it the header's text.
  const end = isForFinger ? y + across : Math.max(top + SIZE.overlap, y + across / 2 + 1);
  return { left: (left + right - along) / 2, right: (left + right + along) / 2, top: y, bottom: end };
}

class Handles implements PluginValue {
  private readonly pieces: Record<Piece, HTMLElement>;
  private targets: Partial<Record<Axis, Target>> = {};
  /** The mouse, and a position in the last table that it was over. */
  private hover: { point: Point; pos: number } | null = null;
  private drag: Drag | null = null;
  private pause?: ReturnType<typeof setTimeout>;
  private readonly listening = new AbortController();
  private readonly request = { read: () => this.measure(), write: (scene: Scene) => this.show(scene) };

  constructor(private readonly view: EditorView) {
    const page = view.dom.ownerDocument;
    const create = (name: string): HTMLElement =>
      view.dom.appendChild(
        Object.assign(page.createElement("div"), { className: `cm-tw-handle-${name}`, hidden: true }),
      );
    this.pieces = { held: create("held"), landing: create("landing"), row: create("row"), column: create("column") };
    for (const axis of AXES)
      Object.assign(this.pieces[axis], {
        role: "button",
        ariaHasPopup: "menu",
        onmousedown: (event: Event) => event.preventDefault(),
        onpointerdown: (event: PointerEvent) => this.press(axis, event),
        onclick: () => this.click(axis),
        // A finger that rests before it drags would open the browser's menu.
        oncontextmenu: (event: Event) => event.preventDefault(),
      });
    const options = { capture: true, passive: true, signal: this.listening.signal };
    view.dom.addEventListener("pointermove", (event) => this.point(event), options);
    view.dom.addEventListener("pointerleave", ({ target }) => target === view.dom && this.forgetMouse(), options);
    view.contentDOM.addEventListener("keydown", () => this.forgetMouse(), options);
    page.addEventListener("scroll", () => this.refresh(), options);
  }

  update({ docChanged, selectionSet, transactions, geometryChanged, focusChanged }: ViewUpdate): void {
    if (docChanged || selectionSet) {
      clearTimeout(this.pause);
      const isTyping = docChanged && transactions.some((each) => TYPING.some((event) => each.isUserEvent(event)));
      this.pause = isTyping ? setTimeout(() => ((this.pause = undefined), this.refresh()), PAUSE) : undefined;
    }
    if (docChanged) {
      this.hover = null;
      this.drag?.end();
    }
    if (transactions.length > 0 || geometryChanged || focusChanged) this.refresh();
  }

  destroy(): void {
    this.drag?.end();
    this.listening.abort();
    clearTimeout(this.pause);
    for (const piece of Object.values(this.pieces)) piece.remove();
  }

  /** Outside a grid it asks for no frame. */
  private refresh(): void {
    const { view, hover, targets } = this;
    if (!this.pause && (hover || targets.row || targets.column || gridAt(view.state, view.state.selection.main.head)))
      view.requestMeasure(this.request);
  }

  private point(event: PointerEvent): void {
    const element = event.target as Element;
    if (event.pointerType === "touch" || event.buttons || AXES.some((axis) => element === this.pieces[axis])) return;
    const line = element.closest("table .cm-line");
    const pos = line && this.view.contentDOM.contains(line) ? this.view.posAtDOM(line) + 1 : this.hover?.pos;
    if (pos === undefined) return;
    this.hover = { point: event, pos };
    this.refresh();
  }

  private forgetMouse(): void {
    if (!this.hover) return;
    this.hover = null;
    this.refresh();
  }

  private press(axis: Axis, event: PointerEvent): void {
    if (event.button !== 0 || !event.isPrimary) return;
    endComposition(this.view);
    if (this.pause) this.measure();
    const target = this.targets[axis];
    if (!target) return;
    this.pieces[axis].setPointerCapture(event.pointerId);
    this.drag?.end();
    this.drag = new Drag(this.view, target, event, () => this.refresh());
  }

  private click(axis: Axis): void {
    const { view, drag } = this;
    const target = this.targets[axis];
    this.drag = null;
    if (drag?.hasMoved || !target) return;
    if (view.state.field(handleMenu)) closeMenu(view);
    else openMenu(view, target, this.pieces[axis]);
  }

  private measure(): Scene {
    const { view } = this;
    const drag = this.drag?.isOver === false ? this.drag : null;
    const held = drag?.target ?? view.state.field(handleMenu, false)?.target;
    const layout = held ? Layout.at(view, held.pos) : this.findTargets();
    if (held) this.targets = { [held.axis]: held };
    if (!layout) return {};

    const scene: Scene = {};
    for (const { axis, runs } of Object.values(this.targets)) {
      const seen = layout.seenOf(axis, runs[axis]);
      if (seen.right > seen.left && seen.bottom > seen.top)
        scene[axis] = boxOfHandle(view, axis, seen, layout.isRightToLeft);
    }
    if (held) scene.held = layout.seenOf(held.axis, drag?.move?.run ?? held.runs[held.axis]);
    if (drag?.move) scene.landing = layout.seenOf(drag.target.axis, [drag.move.gap, drag.move.gap - 1]);
    return scene;
  }

  /** Sets `targets`, and gives the layout of their grid. */
  private findTargets(): Layout | null {
    const { view, hover } = this;
    this.targets = {};
    if (view.state.readOnly) return null;
    let layout = hover && Layout.at(view, hover.pos);
    let spot: Spot | null;
    if (hover && layout && isNear(hover.point, layout.seen, REACH))
      spot = { row: layout.indexAt("row", hover.point), column: layout.indexAt("column", hover.point) };
    else {
      this.hover = null;
      layout = view.hasFocus ? Layout.at(view, view.state.selection.main.head) : null;
      spot = layout && cursorSpotIn(view, layout);
    }
    if (layout && spot) for (const axis of AXES) this.targets[axis] = targetAt(view, layout, axis, spot);
    return layout;
  }

  private show(scene: Scene): void {
    const { view, pieces } = this;
    const { scaleX, scaleY, state } = view;
    const corner = Object.keys(scene).length > 0 ? view.dom.getBoundingClientRect() : null;
    for (const [name, piece] of Object.entries(pieces)) {
      const rect = scene[name as Piece];
      piece.hidden = !rect || rect.right < rect.left || rect.bottom < rect.top;
      if (!rect || !corner) continue;
      Object.assign(piece.style, {
        left: `${(rect.left - corner.left) / scaleX - view.dom.clientLeft}px`,
        top: `${(rect.top - corner.top) / scaleY - view.dom.clientTop}px`,
        width: `${(rect.right - rect.left) / scaleX}px`,
        height: `${(rect.bottom - rect.top) / scaleY}px`,
      });
    }
    pieces.row.ariaLabel = state.phrase("Row");
    pieces.column.ariaLabel = state.phrase("Column");
  }
}

/** Handles that add, delete, sort and drag the rows and columns of a grid. */
export const tableHandles: Extension = [ViewPlugin.fromClass(Handles), handleMenu, aimedRuns, handlesTheme];
