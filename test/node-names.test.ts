// Outside src/syntax, code asks for a role, and keeps no list of node names.

import { readFileSync } from "node:fs";
import { parser as markdownParser } from "@lezer/markdown";
import { globSync } from "tinyglobby";
import ts from "typescript";
import { expect, test } from "vitest";
import { filterParser } from "../src/syntax/filter.js";
import { parser } from "../src/syntax/parser.js";

const NAMES = new Set(
  [parser, filterParser, markdownParser]
    .flatMap(({ nodeSet }) => nodeSet.types.map(({ name }) => name))
    .filter((name) => /^[A-Z]/.test(name)),
);

const textOf = (node?: ts.Node) => (node && (ts.isStringLiteralLike(node) || ts.isIdentifier(node)) ? node.text : "");

/** What a chain of `&&` and `||` compares a `name` with. */
function comparedIn(node: ts.Node): string[] {
  if (ts.isParenthesizedExpression(node)) return comparedIn(node.expression);
  if (!ts.isBinaryExpression(node)) return [];
  return /\bname$/.test(node.left.getText()) ? [textOf(node.right)] : [node.left, node.right].flatMap(comparedIn);
}

function entriesOf(node: ts.Node) {
  if (ts.isArrayLiteralExpression(node))
    return node.elements.map((each) => textOf(ts.isArrayLiteralExpression(each) ? each.elements[0] : each));
  if (ts.isObjectLiteralExpression(node)) return node.properties.map(({ name }) => textOf(name));
  if (ts.isCaseBlock(node)) return node.clauses.filter(ts.isCaseClause).map(({ expression }) => textOf(expression));
  return ts.isStringLiteralLike(node) ? node.text.trim().split(/\s+/) : comparedIn(node);
}

function isList(node: ts.Node) {
  if (ts.isRegularExpressionLiteral(node))
    return (
      /\.test\(.*\bname\b/.test(node.parent.parent.getText()) && /Mark|Block|Tag|Name|Link|Table|List/.test(node.text)
    );
  if (ts.isCallExpression(node)) return /\bname\.(starts|ends)With\("[A-Z]\w*"\)$/.test(node.getText());
  const entries = new Set(entriesOf(node));
  return entries.size > 1 && [...entries].every((entry) => NAMES.has(entry));
}

function listsIn(source: string) {
  const found: string[] = [];
  const visit = (node: ts.Node): void => void (isList(node) ? found.push(node.getText()) : node.forEachChild(visit));
  visit(ts.createSourceFile("", source, ts.ScriptTarget.Latest, true));
  return found;
}

test.each([
  'new Set(["Bold", "Italic"])',
  'new Map([["Link", a], ["Image", b]])',
  "x = { Bold: 1, Italic: 2 }",
  "`Bold Italic`.split(/ /)",
  'node.name === "Bold" || (name === "FencedCode")',
  'switch (name) { case "Bold": case "Italic": }',
  "/^(Code|Typed)Block$/.test(node.name)",
  'name.endsWith("Mark")',
])("%s counts as a list of node names", (source) => expect(listsIn(source)).toHaveLength(1));

test("no source outside src/syntax lists node names", () => {
  const files = globSync(["src/**/*.ts", "demo/**/*.ts"], { ignore: ["src/syntax/**", "**/*.test.ts"] });
  expect(files.length).toBeGreaterThan(200);
  expect(files.flatMap((file) => listsIn(readFileSync(file, "utf8")).map((list) => `${file}: ${list}`))).toEqual([]);
});
