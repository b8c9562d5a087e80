// The titles to offer: the writer's own before a plugin's, recent ones before old, and system titles only after `$`.

import type { Completion } from "@codemirror/autocomplete";
import type { EditorState } from "@codemirror/state";
import { wikiInUse, type TiddlerSummary, type WikiHost } from "../../language/wiki-host.js";
import type { Apply } from "./accept.js";
import { Fit, fitOf, plain, sortedBy, wordsOf } from "./match.js";

/** The editor draws each option, so a large wiki's titles are sifted first. */
const MAX_TITLES = 100;

/** What to choose among, and how to write each. */
export interface TitleChoice {
  readonly among: "titles" | "images" | "tags";
  /** Null for a title that cannot stand there. */
  accept(title: string): Apply | null;
  /** Keeps what was typed. It comes first where no title fits well, so that Enter never puts another in its place. */
  readonly keep: Apply;
  /** Whether `keep` is offered even with no title beside it. */
  readonly mayBeNew: boolean;
}

const summariesOfTitles = new WeakMap<readonly string[], readonly TiddlerSummary[]>();

function summariesIn(wiki: WikiHost, among: TitleChoice["among"]): readonly TiddlerSummary[] {
  if (among === "tags") return wiki.tags().map((title) => ({ title }));
  const own = wiki.summaries?.();
  if (own) return among === "images" ? own.filter(({ isImage }) => isImage) : own;
  const titles = wiki.titles();
  const bare = summariesOfTitles.get(titles) ?? titles.map((title) => ({ title }));
  summariesOfTitles.set(titles, bare);
  return bare;
}

const searchTexts = new WeakMap<TiddlerSummary, string>();

function searchTextOf(summary: TiddlerSummary): string {
  const text = searchTexts.get(summary) ?? plain([summary.title, ...(summary.otherNames ?? [])].join("\n"));
  searchTexts.set(summary, text);
  return text;
}

interface Match {
  readonly summary: TiddlerSummary;
  readonly fit: number;
  /** The caption or the alias that fits better than the title. */
  readonly otherName?: string;
}

function matchOf(summary: TiddlerSummary, typed: string): Match {
  let best: Match = { summary, fit: fitOf(summary.title, typed) };
  for (const otherName of summary.otherNames ?? []) {
    const fit = Math.max(Fit.Start, fitOf(otherName, typed));
    if (fit < best.fit) best = { summary, fit, otherName };
  }
  return best;
}

function bestMatches(summaries: readonly TiddlerSummary[], typed: string): Match[] {
  const words = wordsOf(typed);
  const matches: Match[] = [];
  let starts = 0;
  for (const summary of summaries) {
    const { title, isShadow } = summary;
    // With enough good ones, only the title that was typed in full could still get ahead.
    if (starts >= MAX_TITLES && title.length !== typed.length) continue;
    if (title.startsWith("$:/") && !typed.startsWith("$")) continue;
    const text = searchTextOf(summary);
    const match = words.every((word) => text.includes(word)) ? matchOf(summary, typed) : null;
    if (!match || match.fit === Fit.None) continue;
    matches.push(match);
    if (match.fit === Fit.Start && !isShadow) starts++;
  }
  const keyOf = ({ summary, fit }: Match): number[] =>
    [summary.title !== typed, fit !== Fit.Exact, fit === Fit.Inside, !!summary.isShadow, fit].map(Number);
  return sortedBy(matches, keyOf).slice(0, MAX_TITLES);
}

/** The options for a title that is being typed, in order. */
export function titleOptions(state: EditorState, typed: string, choice: TitleChoice): Completion[] {
  const wiki = state.facet(wikiInUse);
  if (!wiki || /^(https?|ftp|file|mailto|data):/i.test(typed)) return [];
  const matches = bestMatches(summariesIn(wiki, choice.among), typed);
  const options = matches.flatMap(({ summary: { title, isImage }, otherName }) => {
    const apply = choice.accept(title);
    return apply ? { label: title, type: isImage ? "image" : "text", detail: otherName, apply } : [];
  });
  const fitsWell = matches.length > 0 && matches[0].fit < Fit.Inside;
  if (fitsWell || !typed.trim() || (options.length === 0 && !choice.mayBeNew)) return options;
  return [{ label: typed, type: "text", detail: state.phrase("as typed"), apply: choice.keep }, ...options];
}
