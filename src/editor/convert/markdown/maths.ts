// `$$` maths for the Markdown parser. A formula's text is not read as Markdown.

import type { BlockContext, Line, MarkdownConfig } from "@lezer/markdown";

const DOLLAR = "$".charCodeAt(0);

const opensBlock = (_: BlockContext, line: Line): boolean => line.text.slice(line.pos).trimEnd() === "$$";

/** Adds the nodes `InlineMaths`, which has its signs, and `MathsBlock`, which has a `MathsLine` for each of its lines. */
export const Maths: MarkdownConfig = {
  defineNodes: ["InlineMaths", { name: "MathsBlock", block: true }, "MathsLine"],
  parseInline: [
    {
      name: "InlineMaths",
      before: "Escape",
      parse(context, next, pos) {
        if (next !== DOLLAR || context.char(pos + 1) !== DOLLAR) return -1;
        const end = context.text.indexOf("$$", pos - context.offset + 3);
        return end < 0 ? -1 : context.addElement(context.elt("InlineMaths", pos, context.offset + end + 2));
      },
    },
  ],
  parseBlock: [
    {
      name: "MathsBlock",
      endLeaf: (context, line, leaf) => opensBlock(context, line) && leaf.content.split("$$").length % 2 === 1,
      parse(context, line) {
        if (!opensBlock(context, line)) return false;
        const from = context.lineStart + line.pos;
        const lines = [];
        let to = from + 2;
        // TeX allows no empty line in a formula, so one ends a block that lacks its closer.
        for (let isClosed = false; context.nextLine() && !isClosed && line.pos < line.text.length;) {
          const text = line.text.trimEnd();
          to = context.lineStart + text.length;
          isClosed = text.endsWith("$$");
          const end = Math.max(line.pos, text.length - (isClosed ? 2 : 0));
          lines.push(context.elt("MathsLine", context.lineStart + line.pos, context.lineStart + end));
        }
        context.addElement(context.elt("MathsBlock", from, to, lines));
        return true;
      },
    },
  ],
};

/** Adds `ShortMaths`, between single signs. Those stand outside words and touch the formula, so that prices are none. */
export const ShortMaths: MarkdownConfig = {
  defineNodes: ["ShortMaths"],
  parseInline: [
    {
      name: "ShortMaths",
      after: "InlineMaths",
      parse(context, next, pos) {
        if (next !== DOLLAR || (pos > context.offset && /[\w$]/.test(context.slice(pos - 1, pos)))) return -1;
        const formula = /^\$(?![\s:])[^$\n`]*[^\s$\\`]\$(?![\w$:])/.exec(context.slice(pos, pos + 500))?.[0];
        return formula ? context.addElement(context.elt("ShortMaths", pos, pos + formula.length)) : -1;
      },
    },
  ],
};
