import type { Diagnostic } from "@codemirror/lint";
import type { ChangeSpec, EditorState } from "@codemirror/state";
import type { Tree } from "@lezer/common";
import type { RuleSet } from "../../../markup/rule-set.js";
import { rulesOf } from "../../../syntax/parser.js";
import { commit } from "../../commands/edit.js";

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

interface Span {
  readonly from: number;
  readonly to: number;
}

/** More would not be read, and would slow the editor. */
const MAX_DIAGNOSTICS = 500;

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
    this.add(this.isUnsure ? "hint" : "warning", code, at, message, fixes);
  }

  hint(code: string, at: Span, message: string, ...fixes: (Fix | null)[]): void {
    this.add("hint", code, at, message, fixes);
  }

  private add(
    severity: Diagnostic["severity"],
    code: string,
    { from, to }: Span,
    message: string,
    fixes: (Fix | null)[],
  ): void {
    if (this.diagnostics.length >= (severity === "hint" ? MAX_DIAGNOSTICS / 2 : MAX_DIAGNOSTICS)) return;
    const { doc } = this.state;
    const actions = fixes
      .flatMap((fix) => fix ?? [])
      .map(({ name, changes }) => ({
        name,
        // A fix is safe only for the text that it was made for.
        apply: (view: Parameters<typeof commit>[0]) =>
          void (view.state.doc.eq(doc) && commit(view, "input.fix", { changes })),
      }));
    this.diagnostics.push({ code, severity, from, to, message, actions });
  }
}
