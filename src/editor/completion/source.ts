// What to offer for what is being typed, and how to accept it.

import {
  insertCompletionText,
  pickedCompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import type { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { BARE } from "../../markup/custom/definitions.js";
import { customParts, optInRules, standardRules } from "../../markup/rule-names.js";
import { rulesOf } from "../../syntax/parser.js";
import { ancestry, isUnclosed, textOf, treeAround } from "../language.js";
import { variablesAt } from "../variables.js";
import { wikiInUse } from "../wiki-host.js";
import { typingAt, type Typing } from "./context.js";

/** The editor sorts and draws each option, so a large wiki's titles are sifted first. */
const MAX_TITLES = 100;

const PRAGMAS =
  "define procedure function widget end import parameters rules whitespace parsermode custom importcustom".split(" ");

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
  const named = (names: Iterable<string> = [], type: string, closer = ""): Completion[] =>
    [...new Set(names)].map((label) => ({ label, type, apply: closing(label, closer) }));
  const variables = (): ReturnType<typeof variablesAt> => variablesAt(state, tree, node);
  const titles = (): string[] => bestTitles(wiki?.titles() ?? [], typed);

  switch (kind) {
    case "link":
    case "image":
    case "transclusion":
      return titles().map((title) => ({ label: title, type: "text", apply: acceptTitle(typing, title) }));
    case "operand":
      return named(
        titles().filter((title) => !title.includes(owner ? "}" : "]")),
        "text",
        owner ? "}" : "]",
      );
    case "tag":
      return named(
        wiki?.tags().filter((tag) => !tag.includes("]")),
        "text",
        "]",
      );
    case "field":
      return named(
        wiki?.fields(owner.trim()),
        "property",
        state.sliceDoc(0, typing.from).endsWith(`{{${owner}!!`) ? "}}" : "}",
      );
    case "variable":
      return [...variables().values()]
        .filter((each) => each.kind !== "widget")
        .map(({ name, kind: detail, params }) => ({
          label: name,
          type: detail === "variable" ? "variable" : "function",
          detail: detail === "variable" ? "" : `(${params.join(", ")})`,
          apply: closing(name, owner ? ">" : ">>", params.length > 0 && !owner),
        }));
    case "argument":
      return (variables().get(owner)?.params ?? []).map((label) => ({
        label,
        type: "property",
        apply: valued(`${label}:`),
      }));
    case "widget": {
      const defined = [...variables().values()].filter((each) => each.kind === "widget").map(({ name }) => name);
      return named([...(wiki?.widgets() ?? []).map((name) => `$${name}`), ...defined], "class");
    }
    case "attribute": {
      const names = variables().get(`$${owner}`)?.params ?? wiki?.widgetAttributes(owner) ?? [];
      return names.map((label) => ({ label, type: "property", apply: valued(`${label}=`) }));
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

type Apply = (view: EditorView, completion: Completion, from: number, to: number) => void;

function accept(view: EditorView, completion: Completion, text: string, from: number, to: number, back = 0): void {
  const spec = insertCompletionText(view.state, text, from, to);
  const selection =
    back > 0 && view.state.selection.ranges.length === 1 ? { selection: { anchor: from + text.length - back } } : {};
  view.dispatch({ ...spec, ...selection, annotations: pickedCompletion.of(completion) });
}

/** Where the closer that is already there ends, with the rest of the old name before it. Otherwise null. */
function afterCloser(state: EditorState, to: number, closer: string): number | null {
  const rest = state.sliceDoc(to, Math.min(to + 300, state.doc.lineAt(to).to));
  const index = rest.indexOf(closer[0]);
  if (index < 0 || /[[{<|]/.test(rest.slice(0, index)) || (index > 0 && !rest.startsWith(closer, index))) return null;
  return to + index + (rest.startsWith(closer, index) ? closer.length : 1);
}

/** Leaves exactly one closer. With `staysInside`, the cursor waits before it for arguments. */
function closing(name: string, closer: string, staysInside = false): Apply {
  return (view, completion, from, to) => {
    const wordEnd = to + (/^[\w$.-]*/.exec(view.state.sliceDoc(to, to + 100))?.[0].length ?? 0);
    const end = closer ? afterCloser(view.state, to, closer) : null;
    const hasArguments =
      closer === ">>" && /^\s[^<\n]*>>|^\s[^\n]*?[:=]/.test(view.state.sliceDoc(wordEnd, view.state.doc.lineAt(to).to));
    if (!closer || hasArguments) accept(view, completion, name, from, wordEnd);
    else accept(view, completion, name + closer, from, end ?? to, staysInside ? closer.length : 0);
  };
}

const valued =
  (start: string): Apply =>
  (view, completion, from, to) =>
    accept(view, completion, `${start}""`, from, to, 1);

function quoted(text: string): string {
  const quote = ['"', "'", '"""'].find((each) => !text.includes(each) && !text.endsWith(each[0]));
  // No quotes can hold it, but a filter can decode it.
  return quote ? quote + text + quote : `{{{ [[${encodeURIComponent(text)}]decodeuricomponent[]] }}}`;
}

/** A title that the short form cannot hold gets the widget that the short form stands for. */
function acceptTitle({ kind, owner }: Typing, title: string): Apply {
  const [opener, closer] = kind === "transclusion" ? ["{{", "}}"] : [kind === "image" ? "[img" : "[[", "]]"];
  const breaks = kind === "transclusion" ? /[{}|]|!!|##/ : kind === "image" ? /[|\]]/ : /\||\]\]|\]$|^[a-z]+:\S/i;
  return (view, completion, from, to) => {
    const { state } = view;
    if (!breaks.test(title)) {
      const keepsRest = kind === "transclusion" && /^(!!|##|\|)/.test(state.sliceDoc(to, to + 2));
      return closing(title, keepsRest ? "" : closer)(view, completion, from, to);
    }
    const line = state.doc.lineAt(from);
    const start = line.from + line.text.lastIndexOf(opener, from - line.from - opener.length);
    const [attributes] = state.sliceDoc(start + opener.length, from).split("[");
    const subject = owner.slice(0, -2).trim();
    const transclusion = `<$transclude $tiddler=${quoted(title)}/>`;
    const widgets: Record<string, string> = {
      link: owner
        ? `<$link to=${quoted(title)}><$text text=${quoted(owner)}/></$link>`
        : `<$link to=${quoted(title)}/>`,
      image: `<$image${attributes.trimEnd()} source=${quoted(title)}/>`,
      transclusion:
        owner && !subject ? transclusion : `<$tiddler tiddler=${quoted(subject || title)}>${transclusion}</$tiddler>`,
    };
    accept(view, completion, widgets[kind], start, afterCloser(state, to, closer) ?? to);
  };
}
