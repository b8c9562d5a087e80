// What to offer for what is being typed.

import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import type { EditorState } from "@codemirror/state";
import { BARE } from "../../../markup/custom/definitions.js";
import { customParts, optInRules, standardRules } from "../../../markup/rule-names.js";
import { rulesOf } from "../../../syntax/parser.js";
import { ancestry, isUnclosed, textOf, treeAround } from "../../language/language.js";
import { variablesAt } from "../../language/variables.js";
import { wikiInUse } from "../../language/wiki-host.js";
import { acceptKey, acceptName, acceptOperand, acceptTitle, type Apply, type IsKnown } from "./accept.js";
import { typingAt, type Typing } from "./context.js";

/** The editor sorts and draws each option, so a large wiki's titles are sifted first. */
const MAX_TITLES = 100;

const PRAGMAS =
  "define procedure function widget end import parameters rules whitespace parsermode custom importcustom".split(" ");

/** The completion source for wikitext. */
export function wikitextCompletion({ state, pos, explicit }: CompletionContext): CompletionResult | null {
  const typing = typingAt(state, pos);
  const typed = typing ? state.sliceDoc(typing.from, pos) : "";
  // After a space, Enter should still make a new line.
  const isQuiet =
    typing?.kind === "argument" || typing?.kind === "attribute" || typing?.kind === "symbol" || typing?.kind === "rule";
  if (!typing || (isQuiet && !typed && !explicit)) return null;
  const options = optionsFor(state, typing, typed);
  const isSifted = ["link", "image", "transclusion", "operand"].includes(typing.kind);
  return options.length > 0 ? { from: typing.from, options, filter: !isSifted } : null;
}

function optionsFor(state: EditorState, typing: Typing, typed: string): Completion[] {
  const { kind, owner, node } = typing;
  const wiki = state.facet(wikiInUse);
  const tree = treeAround(state, typing.from);
  const offer = (
    names: Iterable<string> = [],
    type: string,
    accept: (name: string, isKnown: IsKnown) => Apply,
  ): Completion[] => {
    const known = new Set(names);
    return [...known].map((label) => ({ label, type, apply: accept(label, (name) => known.has(name)) }));
  };
  const named = (names: Iterable<string> | undefined, type: string, closer = ""): Completion[] =>
    offer(names, type, (name, isKnown) => acceptName(name, isKnown, closer));
  const exists: IsKnown = (title) => !!wiki?.exists(title);
  const variables = (): ReturnType<typeof variablesAt> => variablesAt(state, tree, node);
  const titles = (): string[] => bestTitles(wiki?.titles() ?? [], typed);

  switch (kind) {
    case "link":
    case "image":
    case "transclusion":
      return offer(titles(), "text", (title) => acceptTitle(kind, title, exists));
    case "operand": {
      const closer = owner ? "}" : "]";
      const fitting = titles().filter((title) => !title.includes(closer));
      return offer(fitting, "text", (title) => acceptOperand(title, closer, exists));
    }
    case "tag": {
      const fitting = wiki?.tags().filter((tag) => !tag.includes("]"));
      return offer(fitting, "text", (tag, isKnown) => acceptOperand(tag, "]", isKnown));
    }
    case "field":
      return named(
        wiki?.fields(owner.trim()),
        "property",
        state.sliceDoc(0, typing.from).endsWith(`{{${owner}!!`) ? "}}" : "}",
      );
    case "variable": {
      const known = variables();
      return [...known.values()]
        .filter((each) => each.kind !== "widget")
        .map(({ name, kind: detail, params }) => ({
          label: name,
          type: detail === "variable" ? "variable" : "function",
          detail: detail === "variable" ? "" : `(${params.join(", ")})`,
          apply: acceptName(name, (other) => known.has(other), owner ? ">" : ">>", params.length > 0 && !owner),
        }));
    }
    case "argument":
      return offer(variables().get(owner)?.params, "property", (name, isKnown) => acceptKey(name, ":", isKnown));
    case "widget": {
      const defined = [...variables().values()].filter((each) => each.kind === "widget").map(({ name }) => name);
      return named([...(wiki?.widgets() ?? []).map((name) => `$${name}`), ...defined], "class");
    }
    case "attribute": {
      const names = variables().get(`$${owner}`)?.params ?? wiki?.widgetAttributes(owner) ?? [];
      return offer(names, "property", (name, isKnown) => acceptKey(name, "=", isKnown));
    }
    case "closing tag": {
      const open = ancestry(node).find((each) => each.name === "Element" && each.firstChild?.to !== each.to);
      return open && (isUnclosed(open) || open.to > typing.from)
        ? named([textOf(state, open.firstChild?.firstChild?.nextSibling)], "class", ">")
        : [];
    }
    case "operator": {
      const functions = [...variables().values()].filter(
        ({ kind: each, name }) => each === "function" && name.includes("."),
      );
      return named(
        [...(wiki?.filterOperators() ?? []), ...functions.map(({ name }) => name)].filter(
          (name) => !name.startsWith("["),
        ),
        "function",
      );
    }
    case "pragma":
      return named(
        PRAGMAS.map((name) => `\\${name}`),
        "keyword",
      );
    case "rule":
      return named([...(wiki?.ruleNames() ?? standardRules), "extended", ...optInRules, ...customParts], "constant");
    case "symbol": {
      const { glyphs, entries } = rulesOf(tree).definitions.tables;
      const glyph = glyphs.find(({ text }) => owner.startsWith(text));
      return named(
        entries.filter((entry) => entry.kind === glyph?.kind && entry.symbol !== BARE).map(({ symbol }) => symbol),
        "class",
      );
    }
  }
}

/** Titles that start with the text, then those that hold each of its words. System titles come last. */
function bestTitles(titles: readonly string[], typed: string): string[] {
  const wanted = typed.toLowerCase();
  const words = wanted.split(/\s+/);
  const ranks: string[][] = [[], [], []];
  for (const title of titles) {
    const lower = title.toLowerCase();
    if (!words.every((word) => lower.includes(word))) continue;
    const rank = ranks[title.startsWith("$:/") && !wanted.startsWith("$") ? 2 : lower.startsWith(wanted) ? 0 : 1];
    if (lower === wanted) rank.unshift(title);
    else if (rank.length < MAX_TITLES) rank.push(title);
  }
  return ranks.flat().slice(0, MAX_TITLES);
}
