// @vitest-environment jsdom
// The law Cells: a paste or a command in a table gives what it gives in a spreadsheet, and covers no text unasked.
// The model is an array of rows, in which a cell that spans several places stands in each. TiddlyWiki's rendering is the judge.
import { undo } from "@codemirror/commands";
import fc from "fast-check";
import { expect, test } from "vitest";
import { paste, run, stateOf, viewOf } from "../../../../test/support/editing.js";
import { below, between, forAll, onceIn, pick, share } from "../../../../test/support/random.js";
import { bootWithMarkup, htmlOf } from "../../../../test/support/tiddlywiki.js";
import * as commands from "../../commands/tables/commands.js";
import { showsAsGrid } from "../../commands/tables/in-grid.js";

const $tw = bootWithMarkup();
const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const spot = fc.tuple(share, share);

/** Rows of `make`'s cells. Each of `merges` makes a block of them one cell, unless that would cut another or leave the body. */
function sheetOf(height, width, make, merges, sections = []) {
  const rows = times(height, (row) => times(width, (column) => ({ ...make(row, column), row, column })));
  for (const [[y, x], down, across] of merges) {
    const [row, column] = [below(height, y), below(width, x)];
    const block = rows.slice(row, row + down).map((cells) => cells.slice(column, column + across));
    if (block.flat().length < 2 || block.flat().some((cell) => cell.rowspan || (down > 1 && sections[cell.row])))
      continue;
    const cell = Object.assign(block[0][0], { rowspan: block.length, colspan: block[0].length });
    for (const cells of rows.slice(row, row + down)) cells.fill(cell, column, column + across);
  }
  return rows;
}

const merges = between(0, 2, fc.tuple(spot, pick([1, 2]), pick([2, 1])));
const size = fc.integer({ min: 1, max: 4 });
const forms = pick(["", "", "", "  ", "W", "W", " W", "W  ", "!W", "^''W''", "[[W|Title]]"]);

const tables = fc
  .record({
    height: size,
    width: size,
    forms: between(16, 16, forms),
    merges,
    hasHead: onceIn(3),
    hasFoot: onceIn(4),
    shortRow: fc.nat(9),
    top: pick(["", "|Caption|c\n", "|wide|k\n"]),
    place: pick([
      ["standard", "Above\n\n", "", "\n\nBelow"],
      ["extended", "", "", ""],
      ["extended", "* Above\n\n", "\t", "\n* Below"],
      ["standard", "<div>\n\n", "", "\n\n</div>"],
    ]),
  })
  .map(({ height, width, forms, merges, hasHead, hasFoot, shortRow, top, place: [markup, above, margin, under] }) => {
    const sections = times(height, (row) => (hasHead && row === 0 ? "h" : hasFoot && row === height - 1 ? "f" : ""));
    const make = (row, column) => {
      const [form, word] = [forms[4 * row + column], `w${(7 * row + 3) % 5}${column}`];
      return { source: form.replace("W", word), text: form.includes("W") ? word : "" };
    };
    const rows = sheetOf(height, width, make, merges, sections);
    if (width > 1 && height > 1 && rows[shortRow] && !rows[shortRow].at(-1).rowspan) rows[shortRow].pop();
    /** The text, with each of `marks` at the end of a cell's text. */
    const write = (marks = new Map()) => {
      const sourceAt = (cell, row, column) => {
        const source = cell.source.replace(/(?= *$)/, marks.get(cell) ?? "");
        if (!(cell.rowspan > 1)) return column > cell.column ? "<" : source;
        return column < cell.column + cell.colspan - 1 ? ">" : row > cell.row ? "~" : source;
      };
      const lines = rows.map(
        (cells, row) => `|${cells.map((cell, column) => sourceAt(cell, row, column)).join("|")}|${sections[row]}`,
      );
      return above + (top + lines.join("\n")).replace(/^/gm, margin) + (marks.get("end") ?? "") + under;
    };
    return { rows, sections, markup, margin, write, toString: () => JSON.stringify(write()) };
  });

const values = pick(["a", "1,5", "", "", "x | y", "!b", "~", "<", ">", "^c", ",d", 'e\n"f"', "g // h", "[[i", "j]]"]);

const ranges = fc
  .tuple(pick([1, 2, 3]), pick([2, 1, 3]), between(9, 9, values), merges, fc.boolean(), pick(["\r\n", "\n"]))
  .map(([height, width, texts, merges, isPlain, lineEnd]) => {
    const hasHtml = !isPlain || width === 1;
    const rows = sheetOf(height, width, (row, column) => ({ text: texts[3 * row + column] }), hasHtml ? merges : []);
    const field = ({ text }) => (text.includes("\n") ? `"${text.replaceAll('"', '""')}"` : text);
    const element = ({ text, rowspan = 1, colspan = 1 }) =>
      `<td rowspan=${rowspan} colspan=${colspan}>${text.replace("<", "&lt;").replace("\n", "<br>")}`;
    const written = (write, separator) =>
      rows.map((cells, y) =>
        cells.map((cell, x) => (cell.row === y && cell.column === x ? write(cell) : "")).join(separator),
      );
    const text = written(field, "\t").join(lineEnd) + lineEnd;
    // One cell is one value, however many places it spans.
    const cells = new Set(rows.flat()).size > 1 ? rows : [[{ text: rows[0][0].text }]];
    return { rows: cells, text, html: hasHtml ? `<table><tr>${written(element, "").join("<tr>")}</table>` : "" };
  });

/** The rows that TiddlyWiki draws for a text, and what it draws around them. */
function drawn(text, markup) {
  const holder = document.createElement("div");
  holder.innerHTML = htmlOf($tw, `\\rules use ${markup}\n${text}`).replaceAll("<br>", "\n");
  const lines = [...holder.querySelectorAll("tr")];
  const rows = lines.map(() => []);
  lines.forEach((line, row) => {
    for (const { textContent, rowSpan, colSpan } of line.cells) {
      let column = 0;
      while (rows[row][column]) column++;
      const cell = { text: textContent.trim(), row, column };
      for (let y = 0; y < rowSpan; y++) for (let x = 0; x < colSpan; x++) rows[row + y][column + x] = cell;
    }
  });
  for (const part of holder.querySelectorAll("thead, tbody, tfoot")) part.remove();
  return { rows, around: holder.innerHTML };
}

/** The text at each place. Empty places at a row's end do not count. */
const textsOf = (rows) =>
  rows.map((cells) =>
    Array.from(cells, (cell) => cell?.text ?? "")
      .join("¦")
      .replace(/¦+$/, ""),
  );

const cellAt = ({ rows }, [y, x]) => {
  const cells = rows[below(rows.length, y)];
  return cells[below(cells.length, x)];
};

const lastRowOf = ({ row, rowspan = 1 }) => row + rowspan - 1;
const lastColumnOf = ({ column, colspan = 1 }) => column + colspan - 1;
const within = (rows, { top, left, bottom, right }) =>
  rows.slice(top, bottom + 1).flatMap((cells) => cells.slice(left, right + 1));

/** The smallest rectangle that holds some cells and cuts no span. */
function rectangleOf(rows, cells) {
  const [top, left] = ["row", "column"].map((side) => Math.min(...cells.map((cell) => cell[side])));
  const [bottom, right] = [lastRowOf, lastColumnOf].map((side) => Math.max(...cells.map(side)));
  const all = within(rows, { top, left, bottom, right });
  return all.every((cell) => cells.includes(cell)) ? { top, left, bottom, right } : rectangleOf(rows, all);
}

/** Checks that `shown` is `rows` with a range in `box`. A span that the box cuts is split, or else takes one value. */
function expectFilled(shown, rows, box, range, message) {
  const covered = new Set(within(rows, box));
  const expected = times(Math.max(rows.length, box.bottom + 1), (row) =>
    times(Math.max(rows[row]?.length ?? 0, box.right + 1), (column) => {
      const [old, now] = [rows[row]?.[column], shown[row]?.[column]];
      if (row >= box.top && row <= box.bottom && column >= box.left && column <= box.right) {
        const cell = range[(row - box.top) % range.length][(column - box.left) % range[0].length];
        // A pasted span is cut where it would leave a head, a body or a foot.
        return cell.rowspan > 1 && (row - box.top) % range.length > cell.row && now?.row === row ? null : cell;
      }
      if (!covered.has(old)) return old;
      const isFirst = rows[row][column - 1] !== old && rows[row - 1]?.[column] !== old;
      return isFirst ? old : now?.row < row || now?.column < column ? now : null;
    }),
  );
  expect(textsOf(shown), message).toEqual(textsOf(expected));
}

test("a pasted range fills cells as in a spreadsheet, and covers no text unasked", { tags: "random" }, () => {
  const aims = pick(["cursor", "cursor", "rectangle", "rectangle", "last bar", "line below"]);
  forAll({ runs: 320, skips: 0.5 }, [tables, ranges, aims, spot, spot], (table, range, aim, first, second) => {
    const { rows, sections, markup, margin, write } = table;
    const corners = [cellAt(table, first), cellAt(table, second)];
    const isRectangle = aim === "rectangle" && corners[0] !== corners[1];
    const isInCell = aim === "cursor" || aim === "rectangle";
    // One cell at a cursor is pasted as text. Tabs after no text may be an indentation.
    fc.pre(isRectangle || new Set(range.rows.flat()).size > 1);

    fc.pre(isInCell || !!range.html || range.rows.some(([{ text }]) => text));
    const marks = new Map(
      isInCell
        ? corners.slice(0, isRectangle ? 2 : 1).map((cell) => [cell, "‸"])
        : [["end", aim === "last bar" ? "‸" : `\n${margin}‸`]],
    );
    const before = write(marks).replace(/‸([^]*)‸/, "⟦$1⟧");
    const view = viewOf(before, { rules: [markup], warnings: false }, isRectangle ? showsAsGrid.of(() => true) : []);
    const original = view.state.doc.toString();

    const isOnEmptyRow =
      aim === "last bar" && !sections.at(-1) && rows.at(-1).every(({ source, rowspan }) => !source.trim() && !rowspan);
    const { row, column } = isInCell ? corners[0] : { row: rows.length - Number(isOnEmptyRow), column: 0 };
    const aimed = isRectangle ? rectangleOf(rows, corners) : { top: row, bottom: row, left: column, right: column };
    const [height, width] = [range.rows.length, range.rows[0].length];
    const boxAt = ({ top, left, bottom, right }) => ({
      top,
      left,
      bottom: (bottom + 1 - top) % height === 0 ? bottom : top + height - 1,
      right: (right + 1 - left) % width === 0 ? right : left + width - 1,
    });
    const selected = isRectangle ? within(rows, aimed) : [];
    const covers = within(rows, boxAt(aimed)).some((cell) => cell.text && !selected.includes(cell));
    const check = (model, box) => {
      const text = view.state.doc.toString();
      const [shown, message] = [drawn(text, markup), JSON.stringify([before, range.text, text])];
      expectFilled(shown.rows, model, box, range.rows, message);
      expect(shown.around, message).toBe(drawn(original, markup).around);
      const kept = model.flat().filter((cell) => !within(model, box).includes(cell));
      for (const { source } of kept) expect(text, message).toContain(`|${source}|`);
    };

    paste(view, range);
    const over = [...view.dom.querySelectorAll("button")].find(({ textContent }) => textContent === "over the cells");
    expect(!!over, JSON.stringify([before, range.text])).toBe(covers);
    if (covers) {
      let gap = aimed.bottom + 1;
      while (rows[gap]?.some((cell) => cell.row < gap) || sections[gap] === "h") gap++;
      const box = boxAt({ top: gap, bottom: gap, left: aimed.left, right: aimed.left });
      check(rows.toSpliced(gap, 0, ...times(height, () => [])), box);
      over.click();
    }
    check(rows, boxAt(aimed));
    if (covers) undo(view);
    undo(view);
    expect(view.state.doc.toString()).toBe(original);
    view.destroy();
  });
});

const turned = (rows) => times(Math.max(0, ...rows.map(({ length }) => length)), (x) => rows.map((cells) => cells[x]));
const byColumns =
  (edit) =>
  (rows, { column }) =>
    turned(edit(turned(rows), { row: column }, []));

const added =
  (offset) =>
  (rows, { row }) => {
    const spanning = (cell, column) => (cell === rows[row + 2 * offset - 1]?.[column] ? cell : undefined);
    return rows.toSpliced(row + offset, 0, rows[row].map(spanning));
  };
const deleted = (rows, { row }) => rows.toSpliced(row, 1);
const moved =
  (step) =>
  (rows, { row }, sections) =>
    rows[row + step] && sections[row] === sections[row + step]
      ? rows.with(row, rows[row + step]).with(row + step, rows[row])
      : rows;
const sorted =
  (direction) =>
  (rows, { column }, sections) => {
    const body = rows.filter((_, row) => !sections[row]);
    const key = (cells) => cells[column]?.text ?? "";
    body.sort((a, b) => Number(!key(a)) - Number(!key(b)) || direction * key(a).localeCompare(key(b)));
    return rows.map((cells, row) => (sections[row] ? cells : body.shift()));
  };
const same = (rows) => rows;

/** Each command with its model, and whether it reorders. Spans and header rows have a say in an order. */
const COMMANDS = [
  ["add a row above", commands.addTableRowAbove, added(0)],
  ["add a row below", commands.addTableRowBelow, added(1)],
  ["add a column left", commands.addTableColumnLeft, byColumns(added(0))],
  ["add a column right", commands.addTableColumnRight, byColumns(added(1))],
  ["delete the row", commands.deleteTableRow, deleted],
  ["delete the column", commands.deleteTableColumn, byColumns(deleted)],
  ["align", commands.alignTableColumn("center"), same],
  ["toggle the header", commands.toggleTableHeader, same],
  ["move up", commands.moveTableRowUp, moved(-1), true],
  ["move down", commands.moveTableRowDown, moved(1), true],
  ["move left", commands.moveTableColumnLeft, byColumns(moved(-1)), true],
  ["move right", commands.moveTableColumnRight, byColumns(moved(1)), true],
  ["sort up", commands.sortTable("ascending"), sorted(1), true],
  ["sort down", commands.sortTable("descending"), sorted(-1), true],
];

test("a command changes rows and columns as in a spreadsheet", { tags: "random" }, () => {
  forAll({ runs: 600 }, [tables, pick(COMMANDS), spot], (table, [name, command, model, reorders], place) => {
    const { rows, sections, markup, write } = table;
    const cell = cellAt(table, place);
    const before = write(new Map([[cell, "‸"]]));
    const after = run(command, stateOf(before, { rules: [markup] })).doc.toString();
    const [shown, message] = [drawn(after, markup).rows, JSON.stringify([name, before, after])];
    const column = cell.rowspan > 1 ? lastColumnOf(cell) : cell.column;
    const isTied = rows.flat().some(({ rowspan, source }) => rowspan || (/sort/.test(name) && source[0] === "!"));
    const words = (all) =>
      all
        .flat()
        .flatMap((each) => each?.text || [])
        .sort();
    if (reorders && isTied) expect(words(shown), message).toEqual(words(rows));
    else expect(textsOf(shown), message).toEqual(textsOf(model(rows, { row: cell.row, column }, sections)));
  });
});
