// What to offer for what is being typed.

import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import type { EditorState } from "@codemirror/state";
import { BARE } from "../../../markup/custom/definitions.js";
import { customParts, optInRules, standardRules } from "../../../markup/rule-names.js";
import { rulesOf } from "../../../syntax/parser.js";
import { is } from "../../../syntax/roles.js";
import { LOOK_BACK } from "../../language/filters.js";
import { ancestry, isUnclosed, tagNameOf, textOf, treeAround } from "../../language/language.js";
import { CORE_VARIABLES, localVariables, variablesAt } from "../../language/variables.js";
import { wikiInUse, type Variable } from "../../language/wiki-host.js";
import { acceptAsTyped, acceptOperand, acceptTitle, acceptValue } from "./accept-title.js";
import { acceptKey, acceptName, type Apply, type IsKnown } from "./accept.js";
import { typingAt, type Typing } from "./context.js";
import { Fit, fitOf, matchedIn, sortedBy } from "./match.js";
import { operandSpeller } from "./quoting.js";
import { titleOptions } from "./titles.js";
import { usesAround } from "./usage.js";

const PRAGMAS = String.raw`\define \procedure \function \widget \end \import \parameters \rules \whitespace \parsermode
  \custom \importcustom`.split(/\s+/);

/** These widgets take the fields of a tiddler as attributes. */
const SETS_FIELDS = /^(action-(setfield|createtiddler|sendmessage|deletefield)|data)$/;
const COMMON_FIELDS = "text title tags type caption list color icon description".split(" ");

/** The completion source for wikitext. */
export function wikitextCompletion({ state, pos, explicit }: CompletionContext): CompletionResult | null {
  const typing = typingAt(state, pos);
  const typed = typing ? state.sliceDoc(typing.from, pos) : "";
  // After a space, Enter should still make a new line.
  const isQuiet =
    typing?.kind === "argument" || typing?.kind === "attribute" || typing?.kind === "symbol" || typing?.kind === "rule";
  // Nor should it replace a word that has just been put in brackets.
  const isUnasked = (isQuiet && !typed) || !state.selection.main.empty;
  if (!typing || (isUnasked && !explicit)) return null;
  return resultOf(typing.from, typed, titlesFor(state, typing, typed) ?? namesFor(state, typing, typed));
}

/** A result whose options are shown in the order given, or null if there are none. */
export function resultOf(from: number, typed: string, options: readonly Completion[]): CompletionResult | null {
  return options.length > 0 ? { from, options, filter: false, getMatch: ({ label }) => matchedIn(label, typed) } : null;
}

/** The options where a title is being typed, and null elsewhere. */
export function titlesFor(
  state: EditorState,
  { kind, owner, from }: Pick<Typing, "kind" | "owner"> & { readonly from?: number },
  typed: string,
): Completion[] | null {
  const wiki = state.facet(wikiInUse);
  const exists: IsKnown = (title) => !!wiki?.exists(title);
  if (kind === "link" || kind === "image" || kind === "transclusion") {
    return titleOptions(state, typed, {
      among: kind === "image" ? "images" : "titles",
      accept: (title) => acceptTitle(kind, title, exists),
      keep: acceptAsTyped(kind === "transclusion" ? "}}" : "]]", exists),
      mayBeNew: !typed.includes("|"),
    });
  }
  if (kind === "value") {
    const accept = (title: string): Apply => acceptValue(owner, title);
    return titleOptions(state, typed, { among: "titles", accept, keep: acceptValue(owner), mayBeNew: false });
  }
  if ((kind !== "operand" && kind !== "tag") || from === undefined) return null;
  const closer = owner ? "}" : "]";
  const isKnown: IsKnown = kind === "tag" ? (tag) => !!wiki?.tags().includes(tag) : exists;
  const operand = kind === "tag" ? kind : owner ? "reference" : "title";
  const spell = operandSpeller(state, { from, to: from + typed.length }, operand);
  return titleOptions(state, typed, {
    among: kind === "tag" ? "tags" : "titles",
    accept(title) {
      const spelling = spell(title);
      return spelling ? acceptOperand(spelling, closer, isKnown) : null;
    },
    keep: acceptAsTyped(closer, isKnown),
    mayBeNew: false,
  });
}

/** The names that fit, the likeliest first. Those in `inScope` lead, in its order. `prefix` makes a name a key of its uses. */
function likeliest(
  state: EditorState,
  { from }: Typing,
  typed: string,
  options: Completion[],
  prefix: string,
  inScope: string[] = [],
): Completion[] {
  const fitting = options.filter(({ label }) => fitOf(label, typed) <= Fit.WordStarts);
  const usesOf = usesAround(state, from);
  return sortedBy(fitting, ({ label }) => {
    const fit = fitOf(label, typed);
    const [here, inWiki] = usesOf(prefix + label);
    // `$` is how the widgets that take any attribute mark their own.
    const isStart = fit <= Fit.Start || label.startsWith(`$${typed}`);
    const scope = inScope.includes(label) ? inScope.indexOf(label) : inScope.length;
    return [Number(label !== typed), Number(!isStart && scope === inScope.length), scope, -here, -inWiki];
  });
}

function namesFor(state: EditorState, typing: Typing, typed: string): Completion[] {
  const { kind, owner, node } = typing;
  const wiki = state.facet(wikiInUse);
  const tree = treeAround(state, typing.from);
  const offer = (
    names: Iterable<string> = [],
    type: string,
    accept: (name: string, isKnown: IsKnown) => Apply,
    prefix = "",
  ): Completion[] => {
    const known = new Set(names);
    const options = [...known].map((label) => ({ label, type, apply: accept(label, (name) => known.has(name)) }));
    return likeliest(state, typing, typed, options, prefix);
  };
  const named = (names: Iterable<string> | undefined, type: string, { closer = "", prefix = "" } = {}): Completion[] =>
    offer(names, type, (name, isKnown) => acceptName(name, isKnown, closer), prefix);
  const variables = (): ReturnType<typeof variablesAt> => variablesAt(state, tree, node);
  const definedAs = (sort: Variable["kind"]): string[] =>
    [...variables().values()].flatMap((each) => (each.kind === sort ? each.name : []));

  switch (kind) {
    case "field": {
      const closer = state.sliceDoc(0, typing.from).endsWith(`{{${owner}!!`) ? "}}" : "}";
      return named(wiki?.fields(owner.trim()), "property", { closer });
    }
    case "variable": {
      const known = variables();
      for (const name of CORE_VARIABLES) if (!known.has(name)) known.set(name, { name, kind: "variable", params: [] });
      const options = [...known.values()]
        .filter((each) => each.kind !== "widget")
        .map(({ name, kind: detail, params }) => ({
          label: name,
          type: detail === "variable" ? "variable" : "function",
          detail: detail === "variable" ? "" : `(${params.join(", ")})`,
          apply: acceptName(name, (other) => known.has(other), owner ? ">" : ">>", params.length > 0 && !owner),
        }));
      const locals = localVariables(state, node).map(({ name }) => name);
      const core = CORE_VARIABLES.filter((name) => fitOf(name, typed) <= Fit.Start);
      return likeliest(state, typing, typed, options, "<<", [...locals.reverse(), ...core]);
    }
    case "argument":
      return offer(variables().get(owner)?.params, "property", (name, isKnown) => acceptKey(name, ":", isKnown));
    case "widget": {
      const widgets = (wiki?.widgets() ?? []).map((name) => `$${name}`);
      return named([...widgets, ...definedAs("widget")], "class", { prefix: "<" });
    }
    case "attribute": {
      const own = variables().get(`$${owner}`)?.params ?? wiki?.widgetAttributes(owner) ?? [];
      // These two pass their other attributes on to what they call.
      const before = state.sliceDoc(Math.max(0, typing.from - LOOK_BACK), typing.from);
      const tag = before.split(`<$${owner}`).at(-1) ?? "";
      const called = /^(macrocall|transclude)$/.test(owner) && /\s\$(?:name|variable)=["']?([^\s"'>]+)/.exec(tag)?.[1];
      const names = [
        ...((called && variables().get(called)?.params) || []),
        ...own,
        ...(SETS_FIELDS.test(owner) ? COMMON_FIELDS : []),
      ];
      return offer(names, "property", (name, isKnown) => acceptKey(name, "=", isKnown), `<$${owner} `);
    }
    case "closing tag": {
      const open = ancestry(node).find((each) => is(each, "element") && each.firstChild?.to !== each.to);
      return open && (isUnclosed(open) || open.to > typing.from)
        ? named([textOf(state, tagNameOf(open))], "class", { closer: ">" })
        : [];
    }
    case "operator": {
      const functions = definedAs("function").filter((name) => name.includes("."));
      const names = [...(wiki?.filterOperators() ?? []), ...functions].filter((name) => !name.startsWith("["));
      return named(names, "function", { prefix: "[" });
    }
    case "pragma":
      return named(PRAGMAS, "keyword");
    case "rule":
      return named([...(wiki?.ruleNames() ?? standardRules), "extended", ...optInRules, ...customParts], "constant");
    case "symbol": {
      const { glyphs, entries } = rulesOf(tree).definitions.tables;
      const glyph = glyphs.find(({ text }) => owner.startsWith(text));
      const symbols = entries.flatMap((entry) =>
        entry.kind === glyph?.kind && entry.symbol !== BARE ? entry.symbol : [],
      );
      return named(symbols, "class");
    }
    default:
      return [];
  }
}
