// Lays a table's own lines out as the elements that TiddlyWiki makes of them, so that the wiki's styles apply, and the
// cursor, undo and search need no bridge. A line is its row's box, and a cell's element ends with its closing bar:
//
//   div.cm-tw-grid > table > tbody > tr > div.cm-line > td

import { Prec, type EditorState, type Extension, type Line, type Range, type RangeSet } from "@codemirror/state";
import {
  type BlockWrapper,
  Decoration,
  EditorView,
  ViewPlugin,
  type DecorationSet,
  type ViewUpdate,
} from "@codemirror/view";
import type { SyntaxNode } from "@lezer/common";
import { tableAt } from "../../../editor/commands/tables/in-grid.js";
import { selectedRectangle } from "../../../editor/commands/tables/shown-cells.js";
import { ancestry } from "../../../editor/language/language.js";
import { indentationOf, linesBetween, type Span } from "../../../editor/language/lines.js";
import { is } from "../../../syntax/roles.js";
import { partsTouching } from "../parts.js";
import { isCurrentCell } from "../revealed.js";
import { cellsInRow, hasMarkup, type Cell } from "./cells.js";
import { gridOnLine, rowIndexAt, type Grid } from "./grids.js";
import { hasCells } from "./rows.js";
import { longestTexts } from "./longest.js";
import { typedRow, withRow } from "./typed-row.js";
import { Wrapper } from "./wrappers.js";
import { heldWidthOf } from "./widths.js";

const SECTIONS: Readonly<Record<string, string>> = { h: "thead", f: "tfoot", "": "tbody" };
const VERTICAL: Readonly<Record<string, string>> = { "^": "top", ",": "bottom" };

const hidden = Decoration.replace({});
const sourceBox = Decoration.mark({ class: "cm-tw-cell-source", inclusive: true });
const selected = Decoration.mark({ class: "cm-tw-cell-selection" });
const rowLine = Decoration.line({ class: "cm-tw-grid-row" });
const captionLine = Decoration.line({ class: "cm-tw-grid-caption" });
const classesLine = Decoration.line({ class: "cm-tw-grid-classes" });

/** The direction that an element or a style block around a table gives it, as `<div dir="rtl">` does. */
function directionAround(state: EditorState, table: SyntaxNode): string | undefined {
  for (const node of ancestry(table)
    .filter((each) => is(each, "drawn"))
    .slice(1)) {
    const opener = state.doc.sliceString(node.from, state.doc.lineAt(node.firstChild?.to ?? node.from).to);
    const direction = /\b(?:dir\s*=\s*["']*|direction\s*:\s*)(rtl|ltr|auto)/.exec(opener)?.[1];
    if (direction) return direction;
  }
  return undefined;
}

/** The attributes that TiddlyWiki gives a cell for its signs and padding. */
function alignmentOf(state: EditorState, { from, to, text }: Cell): Record<string, string> {
  const before = state.doc.sliceString(from, text.from);
  const [valign, isRight, isLeft] = [VERTICAL[before[0]], /^[,^]? /.test(before), text.to < to];
  const align = isRight ? (isLeft ? "center" : "right") : isLeft ? "left" : "";
  return { ...(align && { align }), ...(valign && { valign }) };
}

/** Collects the decorations of the grids on screen. */
class Layout {
  readonly wrappers: Range<BlockWrapper>[] = [];
  readonly outer: Range<Decoration>[] = [];
  readonly inner: Range<Decoration>[] = [];

  /** The starts of the cells of a selected rectangle. */
  private readonly rectangle: Set<number> | null;

  constructor(private readonly state: EditorState) {
    const cells = selectedRectangle(state)?.cells;
    this.rectangle = cells ? new Set(cells.map(({ node }) => node.from)) : null;
  }

  /** Adds those lines of a grid that are drawn. */
  addGrid(grid: Grid, lines: readonly Line[]): void {
    const { state } = this;
    const { rows } = grid;
    const top = rowIndexAt(state, grid, lines[0].from);
    const wrap = (tagName: string, rank: number, first: number, last: number, attributes = {}): void => {
      const [start, end] = [lines[Math.max(0, first - top)], lines[Math.min(lines.length - 1, last - top)]];
      if (start && end && start.from <= end.from)
        this.wrappers.push(Wrapper.create({ tagName, rank, attributes }).range(start.from, end.to));
    };
    const [firstRow, lastRow] = [rows.findIndex(hasCells), rows.findLastIndex(hasCells)];
    const caption = rows.findIndex(({ kind }) => kind === "c");
    const firstLine = state.doc.lineAt(grid.from);
    const classes = rows.flatMap(({ kind, bars }, index) =>
      kind === "k" ? state.doc.line(firstLine.number + index).text.slice(bars[0] + 1, bars[1]) : [],
    );
    const table = tableAt(state, grid.from);
    const dir = table && directionAround(state, table);
    const indent = indentationOf(firstLine).replaceAll("\t", " ".repeat(state.tabSize)).length;
    const isQuoted = !!table && ancestry(table).some((node) => is(node, "quote"));
    wrap("div", 90, 0, rows.length - 1, {
      class: `cm-tw-grid cm-tw-drawn${isQuoted ? " cm-tw-grid-quoted" : ""}`,
      "data-grid": String(grid.id),
      style: `--cm-tw-grid-indent: ${indent}ch`,
      ...(dir && { dir }),
    });
    wrap("table", 80, caption < 0 ? firstRow : Math.min(caption, firstRow), Math.max(caption, lastRow), {
      class: classes.join(" "),
    });
    // CodeMirror needs its lines in order from top to bottom, so a caption is on the side where it is written.
    if (caption > lastRow) wrap("caption", 70, lastRow + 1, caption, { style: "caption-side: bottom" });
    else if (caption >= 0) wrap("caption", 70, caption, firstRow - 1, { style: "caption-side: top" });

    const longest = lines.length < rows.length ? [...longestTexts(state, grid)] : [];
    let sectionStart = top;
    for (const [offset, line] of lines.entries()) {
      const index = top + offset;
      const row = rows[index];
      this.addRow(grid, line, offset === 0, longest);
      if (hasCells(row)) wrap("tr", 60, index, index, { class: (index - firstRow) % 2 ? "oddRow" : "evenRow" });
      if (rows[index + 1]?.kind === row.kind && offset < lines.length - 1) continue;
      if (hasCells(row)) wrap(SECTIONS[row.kind], 70, sectionStart, index);
      sectionStart = index + 1;
    }
  }

  /** Adds a line. The first on screen also fills the places of cells that start above it. It uses up `longest`. */
  addRow(grid: Grid, line: Line, isFirst: boolean, longest: string[]): void {
    const { state, inner } = this;
    const index = rowIndexAt(state, grid, line.from);
    const row = grid.rows[index];
    const cells = cellsInRow(state, grid, index, line, isFirst);
    inner.push((hasCells(row) ? rowLine : row.kind === "c" ? captionLine : classesLine).range(line.from));
    let from = line.from;
    for (const cell of cells) {
      const { text, box } = cell;
      const to = cell === cells.at(-1) ? line.to : cell.to + 1;
      if (from < text.from) inner.push(hidden.range(from, text.from));
      inner.push(hidden.range(text.to, to));
      const isCurrent = isCurrentCell(state, text);
      if (box && isCurrent && hasMarkup(state, text)) inner.push(sourceBox.range(from, to));
      this.addSelection(text);
      const attributes = box && {
        ...alignmentOf(state, cell),
        ...(box.colspan > 1 && { colspan: String(box.colspan) }),
        ...(box.rowspan > 1 && { rowspan: String(Math.max(1, box.row + box.rowspan - index)) }),
        ...(box.colspan === 1 && longest[box.column] && { "data-longest": longest[box.column] }),
        "data-column": String(box.column),
        style: heldWidthOf(grid, box),
      };
      if (box?.colspan === 1) longest[box.column] = "";
      const tagName = !box ? "span" : state.doc.sliceString(cell.from, text.from).includes("!") ? "th" : "td";
      const look = isCurrent ? " cm-tw-cell-current" : this.rectangle?.has(cell.from) ? " cm-tw-cell-selected" : "";
      this.outer.push(
        Decoration.mark({ tagName, class: `cm-tw-cell${look}`, attributes, inclusive: true }).range(from, to),
      );
      from = to;
    }
    if (cells.length === 0) inner.push(hidden.range(line.from, line.to));
  }

  /** CodeMirror would draw a selection across the whole editor where it wraps, and behind a header's background. */
  private addSelection(text: Span): void {
    for (const range of this.rectangle ? [] : this.state.selection.ranges) {
      const [from, to] = [Math.max(range.from, text.from), Math.min(range.to, text.to)];
      if (from < to) this.inner.push(selected.range(from, to));
    }
  }
}

function layOut({ state, viewport }: EditorView): {
  wrappers: RangeSet<BlockWrapper>;
  outer: DecorationSet;
  inner: DecorationSet;
} {
  const layout = new Layout(state);
  const { doc } = state;
  for (let pos = viewport.from; pos <= viewport.to;) {
    const line = doc.lineAt(pos);
    const grid = gridOnLine(state, pos);
    // A table in a `<div>` is part of that element's drawing until the cursor comes.
    const isShown = grid && !partsTouching(state, grid.from).some(({ from, to }) => from <= grid.from && to >= grid.to);
    if (isShown) layout.addGrid(grid, linesBetween(state, pos, Math.min(grid.to, viewport.to)));
    pos = (grid ?? line).to + 1;
  }
  const { wrappers, outer, inner } = layout;
  return {
    wrappers: Wrapper.set(wrappers, true),
    outer: Decoration.set(outer, true),
    inner: Decoration.set(inner, true),
  };
}

const plugin = ViewPlugin.define((view) => ({
  ...layOut(view),
  update(update: ViewUpdate): void {
    const { state, changes, viewportChanged, transactions } = update;
    const row = typedRow(update);
    const grid = row && gridOnLine(state, row.from);
    if (!row || !grid) return void ((viewportChanged || transactions.length > 0) && Object.assign(this, layOut(view)));
    const longest: string[] = [];
    this.outer.between(row.from, changes.invertedDesc.mapPos(row.to), (_, __, { spec: { attributes } }) => {
      longest[attributes?.["data-column"]] = attributes?.["data-longest"];
    });
    const layout = new Layout(state);
    layout.addRow(grid, state.doc.lineAt(row.from), row.from === view.viewport.from, longest);
    this.wrappers = this.wrappers.map(changes);
    this.outer = withRow(this.outer, changes, row, layout.outer);
    this.inner = withRow(this.inner, changes, row, layout.inner);
  },
}));

/** Shows the tables on screen as grids. */
export const gridLayout = (): Extension => [
  plugin,
  EditorView.blockWrappers.of((view) => view.plugin(plugin)?.wrappers ?? Wrapper.set([])),
  EditorView.outerDecorations.of((view) => view.plugin(plugin)?.outer ?? Decoration.none),
  // The lowest, so that no other mark cuts the box of a cell's source in two.
  Prec.lowest(EditorView.decorations.of((view) => view.plugin(plugin)?.inner ?? Decoration.none)),
];
