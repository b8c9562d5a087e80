// Random well-formed documents, each with its source and the keys that a writer would press for it.
//
// Each part has `lines`, its source, and `keys`. The keys start on an empty line that is the part's to use, and end at
// the end of its last line. Where they `leave` a list or a table, they end on an empty line below it.
import fc from "fast-check";
import { below, between, onceIn, pick, share, template } from "./random.js";

const WORDS = [
  "ж",
  "word",
  "two words",
  "''bold'' text",
  "a [[link]]",
  "`code` here",
  "x < y",
  "#tag",
  "-5 degrees",
  "{{!!title}} too",
];
const CODE = ["ж = 1", "* no item", "if (a) {", "|a|b|", "''", "<div>", "$$", "! x"];

const typed = (text) => (text ? [{ type: text }] : []);
const times = (count, key) => Array(Math.max(0, count)).fill(key);
const indent = (lines, margin) => lines.map((line) => line && margin + line);

const words = template`ж ${pick(WORDS)}`;
const oneLine = (text) => ({ lines: [text], keys: typed(text) });
const paragraph = words.map(oneLine);
const heading = template`!! ${words}`.map(oneLine);

const fences = pick([
  ["```js", "```"],
  ["$$$text/plain", "$$$"],
]);
const codeLine = fc.record({ wanted: fc.nat(2), text: pick(CODE), isAfterGap: onceIn(4) });
const code = fc.tuple(fences, between(1, 4, codeLine)).map(([[opener, closer], body]) => {
  const [lines, keys] = [[opener], typed(opener)];
  let depth = 0;
  for (const [index, { wanted, text, isAfterGap }] of body.entries()) {
    if (index > 0 && isAfterGap) {
      lines.push("");
      keys.push("Enter");
    }
    lines.push("\t".repeat(wanted) + text);
    keys.push("Enter", ...times(wanted - depth, "Tab"), ...times(depth - wanted, "Shift-Tab"), ...typed(text));
    depth = wanted;
  }
  return { lines: [...lines, closer], keys: [...keys, "Enter", ...typed(closer)] };
});

const maths = between(1, 2, pick(["x^2", "a * b", "|y|"])).map((body) => {
  const lines = ["$$", ...body, "$$"];
  return { lines, keys: lines.flatMap((line) => ["Enter", ...typed(line)]).slice(1) };
});

const grid = fc.oneof(...[2, 3].map((width) => between(1, 3, between(width, width, words))));
const table = fc.tuple(grid, fc.boolean()).map(([rows, byHand]) => {
  const keys = rows.flatMap((cells, row) => {
    if (byHand) return [...typed(`|${cells.join("|")}|`), "Enter"];
    const filled = cells.flatMap((cell) => [...typed(cell), "Tab"]);
    return row === 0 ? [...typed("|"), ...filled.slice(0, -1), "Enter"] : filled;
  });
  return { lines: rows.map((cells) => `|${cells.join("|")}|`), keys: [...keys, "Enter"], leaves: true };
});

/** One of the named parts, with its name as `kind`. A name may be given twice. */
const anyOf = (...groups) =>
  fc.oneof(...groups.flatMap(Object.entries).map(([kind, parts]) => parts.map((part) => ({ ...part, kind }))));

/** Blocks with an empty line between them, as they stand at the top, in a quote or in a widget. */
function sequence(depth, isExtended) {
  const lists = depth < 2 && { list: list(depth + 1, isExtended) };
  const nested = lists ? [{ container: container(depth + 1, isExtended) }, lists, lists] : [];
  return between(1, 3, anyOf({ paragraph, heading, code, maths, table }, ...nested))
    .filter((parts) => parts.every(({ kind }, index) => kind !== parts[index - 1]?.kind))
    .map((parts) => ({
      lines: parts.flatMap(({ lines }) => [...lines, ""]),
      keys: parts.flatMap(({ keys, leaves }) => [...keys, ...times(leaves ? 0 : 2, "Enter")]),
    }));
}

function container(depth, isExtended) {
  const quote = "<".repeat(3 + depth);
  const ends = pick([
    ["<div>", "</div>"],
    ['<$let a="b">', "</$let>"],
    ["<%if [[a]] %>", "<%endif%>"],
    [quote, quote],
    ["´box", "/box"],
    // A style block takes another's opener for its own closer.
    depth === 1 ? ["@@.note", "@@"] : [quote, quote],
  ]);
  return fc.tuple(ends, sequence(depth, isExtended)).map(([[opener, closer], inner]) => ({
    lines: [opener, "", ...inner.lines, closer],
    keys: [...typed(opener), "Enter", "Enter", ...inner.keys, ...typed(closer)],
  }));
}

/** What an item holds below its first line, in extended wikitext. */
function itemBody(depth) {
  const part = anyOf({ paragraph, code, maths, table }, depth < 3 ? { container: container(depth + 1, true) } : {});
  return between(0, 2, part).map((parts) => ({
    lines: parts.flatMap(({ lines }) => ["", ...lines]),
    keys: parts.flatMap(({ kind, keys }, index) => {
      const needsGap = kind === "paragraph" || kind === "maths";
      return [...times(parts[index - 1]?.leaves ? 0 : needsGap ? 2 : 1, "Ctrl-Enter"), ...keys];
    }),
  }));
}

function list(depth, isExtended) {
  const marks = pick(isExtended ? ["*", "#", "-"] : ["*", "#"]);
  const bodies = isExtended ? itemBody(depth) : fc.constant({ lines: [], keys: [] });
  const item = fc.record({ nesting: share, text: pick(WORDS), body: bodies });
  return fc.tuple(marks, onceIn(4), between(1, 4, item)).map(([mark, hasHabit, items]) => {
    const typesMarkers = mark !== "-" && hasHabit;
    const [lines, keys] = [[], []];
    let level = 0;
    for (const [index, { nesting, text, body }] of items.entries()) {
      const wanted = index === 0 ? 0 : below(level + 2, nesting);
      const [margin, marker] = mark === "-" ? ["\t".repeat(wanted), "-"] : ["", mark.repeat(wanted + 1)];
      const start =
        index === 0 || typesMarkers
          ? typed(`${marker} `)
          : [...times(wanted - level, "Tab"), ...times(level - wanted, "Shift-Tab")];
      lines.push(`${margin}${marker} ${text}`, ...indent(body.lines, `${margin}\t`));
      keys.push(...start, ...typed(text), ...body.keys, "Enter");
      level = wanted;
    }
    return { lines, keys: [...keys, ...times(level + 1, "Enter")], leaves: true };
  });
}

/** A document in `standard` or `extended` wikitext: its source, below `HEAD`, and its keys. */
export const documents = (markup) =>
  sequence(0, markup === "extended").map(({ lines, keys }) => ({ text: lines.join("\n"), keys }));

/** Defines the marker that the documents use. */
export const HEAD = "\\custom tick=box _mode=block _endString=auto\n";
