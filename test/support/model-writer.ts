// Random well-formed documents, each with its source and the keys that a writer would press for it.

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

/**
 * Each part has `lines`, its source, and `keys`. The keys start on an empty line that is the part's to use, and end at
 * the end of its last line. Where they `leave` a list or a table, they end on an empty line below it.
 */
export class ModelWriter {
  constructor(random, isExtended) {
    Object.assign(this, { random, isExtended });
  }

  some(most, make) {
    return Array.from({ length: 1 + this.random.below(most) }, (_, index) => make(index));
  }

  words() {
    return `ж ${this.random.pick(WORDS)}`;
  }

  paragraph() {
    const text = this.words();
    return { lines: [text], keys: typed(text) };
  }

  heading() {
    const text = `!! ${this.words()}`;
    return { lines: [text], keys: typed(text) };
  }

  code(
    [opener, closer] = this.random.pick([
      ["```js", "```"],
      ["$$$text/plain", "$$$"],
    ]),
  ) {
    const [lines, keys] = [[opener], typed(opener)];
    let depth = 0;
    this.some(4, (index) => {
      const wanted = this.random.below(3);
      const text = this.random.pick(CODE);
      if (index > 0 && this.random.below(4) === 0) {
        lines.push("");
        keys.push("Enter");
      }
      lines.push("\t".repeat(wanted) + text);
      keys.push("Enter", ...times(wanted - depth, "Tab"), ...times(depth - wanted, "Shift-Tab"), ...typed(text));
      depth = wanted;
    });
    return { lines: [...lines, closer], keys: [...keys, "Enter", ...typed(closer)] };
  }

  maths() {
    const lines = ["$$", ...this.some(2, () => this.random.pick(["x^2", "a * b", "|y|"])), "$$"];
    return { lines, keys: lines.flatMap((line) => ["Enter", ...typed(line)]).slice(1) };
  }

  table() {
    const width = 2 + this.random.below(2);
    const rows = this.some(3, () => Array.from({ length: width }, () => this.words()));
    const byHand = this.random.below(2) === 0;
    const keys = rows.flatMap((cells, row) => {
      if (byHand) return [...typed(`|${cells.join("|")}|`), "Enter"];
      const filled = cells.flatMap((cell) => [...typed(cell), "Tab"]);
      return row === 0 ? [...typed("|"), ...filled.slice(0, -1), "Enter"] : filled;
    });
    return { lines: rows.map((cells) => `|${cells.join("|")}|`), keys: [...keys, "Enter"], leaves: true };
  }

  /** Blocks with an empty line between them, as they stand at the top, in a quote or in a widget. */
  sequence(depth) {
    let lastKind;
    const parts = this.some(3, () => {
      const kinds = [
        "paragraph",
        "heading",
        "code",
        "maths",
        "table",
        ...(depth < 2 ? ["container", "list", "list"] : []),
      ];
      lastKind = this.random.pick(kinds.filter((kind) => kind !== lastKind));
      return lastKind === "code" ? this.code() : this[lastKind](depth + 1);
    });
    return {
      lines: parts.flatMap(({ lines }) => [...lines, ""]),
      keys: parts.flatMap(({ keys, leaves }) => [...keys, ...times(leaves ? 0 : 2, "Enter")]),
    };
  }

  container(depth) {
    const quote = "<".repeat(3 + depth);
    const [opener, closer] = this.random.pick([
      ["<div>", "</div>"],
      ['<$let a="b">', "</$let>"],
      ["<%if [[a]] %>", "<%endif%>"],
      [quote, quote],
      ["´box", "/box"],
      // A style block takes another's opener for its own closer.
      depth === 1 ? ["@@.note", "@@"] : [quote, quote],
    ]);
    const inner = this.sequence(depth);
    return {
      lines: [opener, "", ...inner.lines, closer],
      keys: [...typed(opener), "Enter", "Enter", ...inner.keys, ...typed(closer)],
    };
  }

  /** What an item holds below its first line. */
  itemBody(depth) {
    const [lines, keys] = [[], []];
    let isOnEmptyLine = false;
    for (let count = this.random.below(3); count > 0; count--) {
      const kind = this.random.pick(["paragraph", "code", "maths", "table", ...(depth < 3 ? ["container"] : [])]);
      const part = kind === "code" ? this.code() : this[kind](depth + 1);
      const needsGap = kind === "paragraph" || kind === "maths";
      lines.push("", ...part.lines);
      keys.push(...times(isOnEmptyLine ? 0 : needsGap ? 2 : 1, "Ctrl-Enter"), ...part.keys);
      isOnEmptyLine = !!part.leaves;
    }
    return { lines, keys };
  }

  list(depth) {
    const mark = this.random.pick(this.isExtended ? ["*", "#", "-"] : ["*", "#"]);
    const fromHabit = mark !== "-" && this.random.below(4) === 0;
    const [lines, keys] = [[], []];
    let level = 0;
    this.some(4, (index) => {
      const wanted = index === 0 ? 0 : this.random.below(level + 2);
      const [margin, marker] = mark === "-" ? ["\t".repeat(wanted), "-"] : ["", mark.repeat(wanted + 1)];
      const text = this.random.pick(WORDS);
      const body = this.isExtended ? this.itemBody(depth) : { lines: [], keys: [] };
      const start =
        index === 0 || fromHabit
          ? typed(`${marker} `)
          : [...times(wanted - level, "Tab"), ...times(level - wanted, "Shift-Tab")];
      lines.push(`${margin}${marker} ${text}`, ...indent(body.lines, `${margin}\t`));
      keys.push(...start, ...typed(text), ...body.keys, "Enter");
      level = wanted;
    });
    return { lines, keys: [...keys, ...times(level + 1, "Enter")], leaves: true };
  }

  /** Its source, below `HEAD`, and its keys. */
  document() {
    const { lines, keys } = this.sequence(0);
    return { text: lines.join("\n"), keys };
  }
}

/** Defines the marker that the documents use. */
export const HEAD = "\\custom tick=box _mode=block _endString=auto\n";
