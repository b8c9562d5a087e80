// Our `relinktext` module, which only the Relink plugin loads. Relink's own handlers still do all the renaming:
// we only show them a text as its opt-in rules read it.

import { readSettings } from "../../markup/custom/settings.js";
import { WIKITEXT, type Wiki } from "../core/types.js";
import { mask, unmask, type Hidden } from "./relink-mask.js";
import { spansIn } from "./rule.js";

interface Context {
  /** Set in the context of a tiddler. */
  readonly title?: string;
  readonly parent?: Context;
}

interface Options {
  readonly wiki: Wiki;
  readonly settings?: Context;
}

interface Result {
  output?: string;
  impossible?: boolean;
}

type Callback = (title: string, blurb?: string, style?: object) => void;

interface Handler {
  report(text: string, callback: Callback, options: Options): void;
  relink(text: string, from: string, to: string, options: Options): Result | undefined;
}

/** A stretch of a hidden part that Relink can read alone. */
interface Excerpt {
  readonly type: "wikitext" | "filter";
  readonly text: string;
  /** What Relink's list of references shows before it. */
  readonly label?: string;
  /** The whole part, with the excerpt changed. */
  rebuild(changed: string): string;
}

const handlerFor = (type: Excerpt["type"]): Handler =>
  $tw.modules.execute<{ getType(name: string): Handler }>("$:/plugins/flibbles/relink/js/utils.js").getType(type);

/** A typed block may hold wikitext. Relink gets it without the indentation of its closer. */
function typedBlockExcerpt(block: string): Excerpt {
  const margin = /\n([ \t]*)\$\$\$\s*$/.exec(block)?.[1] ?? "";
  const lines = block.split("\n");
  const cut = lines.map((line) => (line.startsWith(margin) ? margin : ""));
  return {
    type: "wikitext",
    text: lines.map((line, index) => line.slice(cut[index].length)).join("\n"),
    rebuild: (changed) =>
      changed
        .split("\n")
        .map((line, index) => (cut[index] ?? margin) + line)
        .join("\n"),
  };
}

function pragmaExcerpt(pragma: string): Excerpt | null {
  const [, keyword, argument] = /^(\\(?:import)?custom\w*[ \t]+)(.*)/s.exec(pragma) ?? [];
  if (!keyword) return null;
  const label = keyword.trim();
  if (label === "\\importcustom")
    return { type: "filter", text: argument, label, rebuild: (changed) => keyword + changed };
  // A definition's settings become the attributes of its element, so Relink reads them as that element's.
  const opener = `<${readSettings(argument).findLast(({ name }) => name === "_element")?.value ?? "div"} `;
  const rebuild = (changed: string): string => keyword + changed.slice(changed.indexOf(" ") + 1, -" />".length);
  return /^<[\w$.-]+ $/.test(opener) ? { type: "wikitext", text: `${opener}${argument} />`, label, rebuild } : null;
}

function excerptOf({ rule, text }: Hidden): Excerpt | null {
  return rule === "typedblock" ? typedBlockExcerpt(text) : rule === "custompragma" ? pragmaExcerpt(text) : null;
}

function maskFor(text: string, { wiki, settings }: Options, reserved?: string): ReturnType<typeof mask> {
  let context = settings;
  while (context && context.title === undefined) context = context.parent;
  const tiddler = wiki.getTiddler(context?.title ?? "");
  // Relink also asks about the wikitext in a typed block, which the tiddler's switches do not reach.
  return mask(text, spansIn(wiki, text, tiddler?.fields.text === text ? tiddler : undefined), reserved);
}

/** Takes the place of Relink's handler for wikitext tiddlers. */
export const relinkText: Handler & { type: string } = {
  type: WIKITEXT,

  report(text, callback, options) {
    const { masked, hidden } = maskFor(text, options);
    handlerFor("wikitext").report(masked, callback, options);
    for (const { type, text: excerpt, label } of hidden.flatMap((part) => excerptOf(part) ?? [])) {
      const labelled: Callback = (title, blurb, style) => callback(title, [label, blurb].join(" ").trim(), style);
      handlerFor(type).report(excerpt, labelled, options);
    }
  },

  relink(text, from, to, options) {
    const { masked, hidden } = maskFor(text, options, from + to);
    const whole = handlerFor("wikitext").relink(masked, from, to, options);
    if (hidden.length === 0) return whole;

    let impossible = whole?.impossible;
    const relinked = hidden.map((part) => {
      const excerpt = excerptOf(part);
      const result = excerpt ? handlerFor(excerpt.type).relink(excerpt.text, from, to, options) : undefined;
      impossible ||= result?.impossible;
      return excerpt && result?.output ? { ...part, text: excerpt.rebuild(result.output) } : part;
    });
    const output = unmask(whole?.output ?? masked, relinked);
    if (output === null) return { impossible: true };
    if (output === text) return impossible ? { impossible } : undefined;
    return { output, impossible };
  },
};
