import type { RuleName } from "../markup/rule-names.js";

/** The HTML element that a style renders as. */
export type StyleTag = "strong" | "em" | "u" | "s" | "sup" | "sub" | "code";

/** A style that a pair of marks gives, or a pair of tags where marks would be misread. */
export interface Style {
  readonly mark: string;
  readonly rule: RuleName;
  readonly tag: StyleTag;
}

/** The styles that the style keys switch. */
export const styleByTag: Readonly<Record<StyleTag, Style>> = {
  strong: { mark: "''", rule: "bold", tag: "strong" },
  em: { mark: "//", rule: "italic", tag: "em" },
  u: { mark: "__", rule: "underscore", tag: "u" },
  s: { mark: "~~", rule: "strikethrough", tag: "s" },
  sup: { mark: "^^", rule: "superscript", tag: "sup" },
  sub: { mark: ",,", rule: "subscript", tag: "sub" },
  code: { mark: "`", rule: "codeinline", tag: "code" },
};
