// Wikitext never fails to parse. These warnings say why a page will not look as its writer meant.

import type { EditorState } from "@codemirror/state";
import { IterMode, type SyntaxNode } from "@lezer/common";
import { STEP_SIGN } from "../../../markup/lists.js";
import { MAX_DEPTH } from "../../../markup/rule-names.js";
import { is } from "../../../syntax/roles.js";
import { isVerbatimElement, parsedTree } from "../../language/language.js";
import { tooDeepAt } from "./depth.js";
import { checkMarkersAsText } from "./markers-as-text.js";
import { checkNode } from "./nodes.js";
import { checkPlainText } from "./plain-text.js";
import { Report, type WikitextDiagnostic } from "./report.js";
import { UnclosedCheck } from "./unclosed.js";

/** How many characters one step checks. */
const STEP_LENGTH = 2000;
/** A tag, a transclusion, bold, an item or a heading. A body with none of these may not be wikitext. */
const MARKUP = new RegExp(String.raw`<[\w$<%]|\{\{|''|^(${STEP_SIGN}|!)+ `, "m");

/**
 * The warnings and hints for a state's text, with their fixes. There are none for a text that is not wikitext, or is
 * not fully parsed.
 */
export function diagnose(state: EditorState): WikitextDiagnostic[] {
  return finish(diagnoseInSteps(state));
}

/** Takes all the steps of a check at once. */
export function finish(steps: Generator<void, WikitextDiagnostic[]>): WikitextDiagnostic[] {
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value;
}

/**
 * Does the work of `diagnose`, but yields after each stretch of the text, so that a long check need not block typing.
 */
export function* diagnoseInSteps(
  state: EditorState,
  { allowsMissingLinks = false } = {},
): Generator<void, WikitextDiagnostic[]> {
  const tree = parsedTree(state);
  const report = new Report(state, tree, allowsMissingLinks);
  // A text that is still being parsed would seem to be unclosed.
  if (tree.length < state.doc.length || !is(tree, "root")) return [];
  const tooDeep = tooDeepAt(tree);
  if (tooDeep !== null) {
    const message = report.phrase(
      "Markup is nested more than $ levels deep here. The editor reads deeper markup as text.",
      MAX_DEPTH,
    );
    report.warn("too-deep", { from: tooDeep, to: tooDeep }, message);
    return report.diagnostics;
  }

  // Templates for HTML, CSS and code switch the block rules off.
  report.isUnsure = !report.rules.on.heading && !report.rules.on.list;
  const unclosed = new UnclosedCheck(report);
  let pausedAt = 0;

  function* visit(node: SyntaxNode, isProse: boolean): Generator<void> {
    if (node.from > pausedAt + STEP_LENGTH) {
      pausedAt = node.from;
      yield;
    }
    const { rules, isUnsure } = report;
    const isBody = is(node, "root") && !node.type.isTop;
    if (isBody) enterBody(node);
    if (isVerbatimElement(state, node)) isProse = false;
    if (!unclosed.hasFlip) checkNode(report, node);
    unclosed.enter(node);

    const hasText = isProse && is(node, "holdsText");
    const cursor = node.cursor(IterMode.IgnoreMounts);
    let pos = node.from;
    for (let more = cursor.firstChild(); more; more = cursor.nextSibling()) {
      if (hasText) checkText(node, pos, cursor.from);
      pos = cursor.to;
      if (!is(cursor, "mark")) yield* visit(cursor.node, isProse);
    }
    if (hasText) checkText(node, pos, node.to);

    unclosed.leave(node);
    if (isBody) unclosed.startBody();
    Object.assign(report, { rules, isUnsure });
  }

  function checkText(holder: SyntaxNode, from: number, to: number): void {
    if (from >= to || unclosed.hasFlip) return;
    checkPlainText(report, holder, from, to);
    checkMarkersAsText(report, holder, from, to);
  }

  function enterBody(body: SyntaxNode): void {
    const signature = body.parent?.firstChild;
    const isOneLine = !report.text.slice(signature?.to, body.from).includes("\n");
    const hasMarkup = MARKUP.test(report.slice(body));
    const isPieced = report.slice(signature).startsWith("\\define") && /\$\(|\$[\w-]+\$/.test(report.slice(body));
    const isFilter = /^\s*[-+~]?\[(?!\[|img|ext)/.test(report.slice(body));
    report.isUnsure ||= isOneLine || isPieced || isFilter || !hasMarkup;
    report.rules = report.rules.withoutOptIns();
    unclosed.startBody();
  }

  yield* visit(tree.topNode, true);
  return report.diagnostics.sort((a, b) => a.from - b.from);
}
