/** The rules that `extended` stands for. The list is fixed for all releases. */
export const extendedRules = [
  "softbreak",
  "listblocks",
  "dashlist",
  "listclass",
  "indent",
  "dotparagraph",
  "contain",
] as const;

/** Rules that are off until a text or its host switches them on. */
export const optInRules = [...extendedRules, "custom"] as const;

export type OptInRule = (typeof optInRules)[number];

/** Replaces each group name with the rules that it stands for. */
export function expandRuleNames(names: readonly string[]): string[] {
  return names.flatMap((name) => (name === "extended" ? extendedRules : [name]));
}
