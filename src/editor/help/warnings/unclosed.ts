import type { SyntaxNode } from "@lezer/common";
import { closest, is, roleOf } from "../../../syntax/roles.js";
import { lines } from "../../commands/edit.js";
import { ancestry, definitionBodyAround, isUnclosed, tagNameOf } from "../../language/language.js";
import type { Fix, Report } from "./report.js";

/** Whether a node lies between a pair of like marks in a line of text. One dropped mark flips all later pairs. */
const isSpan = (node: SyntaxNode): boolean => is(node, "emphasis", "inlineCode", "maths");

/** Reports missing closers during one walk of the tree, which calls `enter` and `leave` for each node. */
export class UnclosedCheck {
  /** The marks whose pairs have been flipped. Only the first sign of that is reported. */
  private readonly flipped = new Set<string>();
  /** What lies around an unclosed construct is unclosed only because of it. */
  private blamedUpTo = -1;

  constructor(private readonly report: Report) {}

  /** The body of a definition is a text of its own. */
  startBody(): void {
    this.flipped.clear();
  }

  /** Whether a dropped mark has made the markup from here on read the wrong way round. */
  get hasFlip(): boolean {
    return this.flipped.size > 0;
  }

  enter(node: SyntaxNode): void {
    const code = isSpan(node) && roleOf(node, "unclosed");
    if (code) this.checkSpan(node, code);
    else if (is(node, "codeBlock")) this.checkInnerOpener(node, /\n(```\w+|\$\$\$[\w.][\w/.+-]*)\n/);
    else if (is(node, "comment")) this.checkInnerOpener(node, /(?<!^)(<!--)/);
  }

  leave(node: SyntaxNode): void {
    if (!isUnclosed(node) || isSpan(node)) return;
    const { report } = this;
    const opener = node.firstChild ?? node;
    if (is(node, "definition")) {
      const name = report.slice(opener.getChild("DefinitionName"));
      const message = report.phrase("“$” has no \\end. It is empty, and the lines below it are shown as text.", name);
      return report.warn("missing-end", opener, message);
    }
    if (node.to === this.blamedUpTo) return;
    if (is(node, "row")) {
      const cell = node.lastChild?.prevSibling ?? node;
      const message = report.phrase(
        "Markup in this cell is not closed. It runs out of the row, and TiddlyWiki shows that text twice.",
      );
      return report.warn("cell-overflow", cell, message);
    }
    if (is(node, "element")) return this.checkElement(node, opener);

    this.blamedUpTo = node.to;
    const code = roleOf(node, "unclosed") ?? "missing-end-string";
    const mark = is(node, "condition") ? "<%if%>" : report.slice(opener);
    report.warn(code, opener, report.phrase("This $ is never closed, so it takes in all the text that follows.", mark));
  }

  private checkElement(node: SyntaxNode, tag: SyntaxNode): void {
    const { report } = this;
    const name = tagNameOf(node) ?? tag;
    const message = report.phrase(
      "This <$> is never closed, so all the text that follows is inside it.",
      report.slice(name),
    );
    this.blamedUpTo = node.to;
    // Leaving a widget open to the end is an idiom, and a definition may hold just the top of a page.
    if (name.name === "WidgetName") report.hint("unclosed-widget", name, message);
    else if (definitionBodyAround(node)) report.hint("unclosed-element", name, message);
    else report.warn("unclosed-element", name, message);
  }

  /** A dropped closer leaves an odd one over. Where none is, text that spans blocks may be meant to. */
  private hasOddOne(name: string): boolean {
    const unclosed = this.report.once("unclosed", () => {
      const names = new Set<string | undefined>();
      this.report.tree.iterate({
        enter: (node) => void (node.name === "MissingClose" && names.add(node.node.parent?.name)),
      });
      return names;
    });
    return unclosed.has(name);
  }

  private checkSpan(node: SyntaxNode, code: string): void {
    const { report } = this;
    const opener = node.firstChild ?? node;
    const mark = report.slice(opener);
    if (node.lastChild?.name === "CarriesOn") {
      const message = report.phrase("This $ overlaps other emphasis. It carries on after that closes.", mark);
      return report.hint("misnested-emphasis", opener, message);
    }
    const host = closest(node, "prose", "block");
    const inCell = is(host, "cell");
    const boundary = report.rules.on.contain || is(node, "maths") ? null : is(host, "line") ? /\n/ : /\n[ \t]*\n/;
    const crossing = boundary ? this.findOwn(node, boundary) : -1;
    if (!mark || this.flipped.has(mark) || (crossing < 0 && !isUnclosed(node))) return;

    // A fence that is read as inline code has its own warning, and its closer is the odd one over.
    if (is(node, "inlineCode") && report.slice(report.diagnostics.at(-1)) === "```") return void this.flipped.add(mark);
    if (!isUnclosed(node) && !this.hasOddOne(node.name)) {
      return report.hint(code, opener, report.phrase("This $ runs on past the end of its block.", mark));
    }
    if (!report.rules.on.contain && !inCell) this.flipped.add(mark);
    if (isUnclosed(node)) this.blamedUpTo = node.to;
    const outer = ancestry(node).find((each) => each.from < node.from && each.name === node.name);
    if (outer) return;
    const inner = node.lastChild?.prevSibling;
    if (inner && isUnclosed(inner) && crossing < 0 && !report.rules.on.contain && this.holdsAnother(inner, node.name)) {
      this.flipped.add(report.slice(inner.firstChild));
      const message = report.phrase(
        "This $ overlaps the markup that starts inside it, so neither closes. Close the inner one first.",
        mark,
      );
      return report.warn("misnested-emphasis", opener, message);
    }

    const fix = this.closingFix(node, mark, crossing < 0 ? node.to : crossing);
    if (inCell && !report.rules.on.contain) {
      const message = report.phrase(
        "This $ is not closed in its cell. It runs out of the row, and TiddlyWiki shows that text twice.",
        mark,
      );
      return report.warn("cell-overflow", opener, message);
    }
    const message = report.rules.on.contain
      ? report.phrase("This $ is not closed, so it runs to the end of its paragraph, item or cell.", mark)
      : isUnclosed(node)
        ? report.phrase("This $ is never closed, so it takes in all the text that follows.", mark)
        : report.phrase(
            "This $ is not closed in its block. It runs on to the next one, and later pairs are read the wrong way round.",
            mark,
          );
    report.warn(code, opener, message, fix);
  }

  private holdsAnother(node: SyntaxNode, name: string): boolean {
    for (let last = node.lastChild?.prevSibling; last && isUnclosed(last); last = last.lastChild?.prevSibling)
      if (last.name === name) return true;
    return false;
  }

  /** The first match in a span that is not inside an element or the like, which may rightly hold blocks. */
  private findOwn(node: SyntaxNode, pattern: RegExp): number {
    let pos = node.from;
    for (let child = node.firstChild; child; pos = child.to, child = child.nextSibling) {
      const index = this.report.text.slice(pos, is(child, "codeText") ? child.to : child.from).search(pattern);
      if (index >= 0) return pos + index;
    }
    return -1;
  }

  /** Only where the span holds nothing but text up to there, so that no other markup changes its meaning. */
  private closingFix(node: SyntaxNode, mark: string, end: number): Fix | null {
    const { report } = this;
    const start = node.firstChild?.to ?? node.from;
    const content = report.text.slice(start, end).trimEnd();
    if (!content || /\n|''|\/\/|`|<|\[\[|@@/.test(content) || content.endsWith(mark[0])) return null;
    return { name: report.phrase("Close it"), changes: { from: start + content.length, insert: lines(mark) } };
  }

  private checkInnerOpener(node: SyntaxNode, opener: RegExp): void {
    const { report } = this;
    const text = report.slice(node);
    const inner = opener.exec(text)?.[1];
    if (!inner || inner[0] !== text[0] || isUnclosed(node)) return;
    const code = is(node, "comment") ? "unclosed-comment" : "unclosed-fence";
    const mark = is(node, "comment") ? inner : text.slice(0, 3);
    const message = report.phrase("This $ seems to have lost its closer. It runs on to the end of the next one.", mark);
    report.warn(code, { from: node.from, to: node.from + mark.length }, message);
  }
}
