import type { Diagnostic } from "@codemirror/lint";
import type { ChangeSet, ChangeSpec, EditorState } from "@codemirror/state";
import type { Tree } from "@lezer/common";
import type { RuleSet } from "../../../markup/rule-set.js";
import { rulesOf } from "../../../syntax/parser.js";
import { commit } from "../../commands/edit.js";
import { emptyLinesFor, mapStarts, startBelow, type Start } from "../../commands/keep-apart.js";
import { hasText, type Span } from "../../language/lines.js";
import { blockStartingAt, nodeStartingAt } from "../../language/place.js";

/** A CodeMirror diagnostic, with a code by which a program can tell its cause. */
export interface WikitextDiagnostic extends Diagnostic {
  /** Stable across releases, unlike the message. */
  readonly code: string;
}

/** An edit that a warning offers. `name` is the label of its button. */
export interface Fix {
  readonly name: string;
  readonly changes: ChangeSpec;
}

/** More would not be read, and would slow the editor. */
const MAX_DIAGNOSTICS = 500;

/** The first block or item below `pos` that no empty line comes before. */
function nextStart(state: EditorState, pos: number): Start[] {
  for (let { number } = state.doc.lineAt(pos); hasText(state, number + 1); number++) {
    const starts = startBelow(state, state.doc.line(number).to);
    if (starts.length > 0) return starts;
  }
  return [];
}

/** A fix may make a paragraph of a heading or an item, as in `![a](b)`. That must not join the blocks beside it. */
function keptApart(state: EditorState, fix: ChangeSpec): ChangeSet {
  const changes = state.changes(fix);
  const starts: Start[] = [];
  let end = 0;
  changes.iterChangedRanges((from, to, pos) => {
    if (from < to && (blockStartingAt(state, from) ?? nodeStartingAt(state, from, "item")))
      starts.push({ pos, kind: "paragraph" });
    end = to;
  });
  // A pragma that switches a rule on is meant to change how the lines below it read.
  if (end === 0) return changes;
  return changes.compose(emptyLinesFor(state, changes, [...starts, ...mapStarts(nextStart(state, end), changes)]));
}

/** What the checks share while they go over one text. */
export class Report {
  readonly diagnostics: WikitextDiagnostic[] = [];
  readonly text: string;
  rules: RuleSet;
  /** Set in a template or a macro's body, which need not be wikitext at all. */
  isUnsure = false;
  private readonly answers = new Map<string, unknown>();

  constructor(
    readonly state: EditorState,
    readonly tree: Tree,
    readonly allowsMissingLinks: boolean,
  ) {
    this.text = state.doc.toString();
    this.rules = rulesOf(tree);
  }

  slice(span: Span | null | undefined): string {
    return span ? this.text.slice(span.from, span.to) : "";
  }

  /** Asks the wiki each question only once in a check. */
  once<Answer>(question: string, ask: () => Answer): Answer {
    if (!this.answers.has(question)) this.answers.set(question, ask());
    return this.answers.get(question) as Answer;
  }

  phrase(message: string, ...values: unknown[]): string {
    return this.state.phrase(message, ...values);
  }

  warn(code: string, at: Span, message: string, ...fixes: (Fix | null)[]): void {
    this.add({ code, severity: this.isUnsure ? "hint" : "warning", from: at.from, to: at.to, message }, fixes);
  }

  hint(code: string, at: Span, message: string, ...fixes: (Fix | null)[]): void {
    this.add({ code, severity: "hint", from: at.from, to: at.to, message }, fixes);
  }

  private add(diagnostic: WikitextDiagnostic, fixes: (Fix | null)[]): void {
    if (this.diagnostics.length >= (diagnostic.severity === "hint" ? MAX_DIAGNOSTICS / 2 : MAX_DIAGNOSTICS)) return;
    const { doc } = this.state;
    const actions = fixes
      .flatMap((fix) => fix ?? [])
      .map(({ name, changes }) => ({
        name,
        // A fix is safe only for the text that it was made for.
        apply: (view: Parameters<typeof commit>[0]) =>
          void (view.state.doc.eq(doc) && commit(view, "input.fix", { changes: keptApart(view.state, changes) })),
      }));
    this.diagnostics.push({ ...diagnostic, actions });
  }
}
