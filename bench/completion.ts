// How often completion offers the right name, for names that TiddlyWiki's documentation uses.
import { JSDOM } from "jsdom";
import { bootEdition } from "../scripts/tiddlywiki.mjs";
import { pick, samples } from "../test/support/random.js";

const SAMPLES = 400;

/** The node that holds each kind of name. */
const KINDS = {
  Links: ({ name, parent }) => name === "LinkTarget" && parent.name === "Link",
  Calls: ({ name }) => name === "MacroName",
  Widgets: ({ name, parent }) => name === "WidgetName" && parent.name === "OpenTag",
  Attributes: ({ name, parent }) => name === "AttributeName" && !!parent.parent.getChild("WidgetName"),
  Operators: ({ name }) => name === "Operator",
};

/** Cuts each text off after three letters of a name, types the last of them, and looks at the list that opens. */
export async function benchCompletion() {
  const $tw = bootEdition("tw5.com");
  const { window } = new JSDOM("", { pretendToBeVisual: true });
  const { document, navigator, MutationObserver, Range, Window, getComputedStyle } = window;
  Object.assign(Range.prototype, { getClientRects: () => [], getBoundingClientRect: () => ({}) });
  Object.assign(
    globalThis,
    { window, document, MutationObserver, Window, getComputedStyle },
    globalThis.navigator ? {} : { navigator },
  );
  const { completionStatus, currentCompletions } = await import("@codemirror/autocomplete");
  const { ensureSyntaxTree } = await import("@codemirror/language");
  const { EditorState } = await import("@codemirror/state");
  const { EditorView } = await import("@codemirror/view");
  const { tiddlywiki } = await import("../src/index.js");
  const { wikiHost } = await import("../src/preview.js");

  const found = Object.fromEntries(Object.keys(KINDS).map((kind) => [kind, []]));
  for (const title of $tw.wiki.filterTiddlers("[!is[system]!has[type]] [!is[system]type[text/vnd.tiddlywiki]]")) {
    const state = EditorState.create({ doc: $tw.wiki.getTiddlerText(title, ""), extensions: tiddlywiki() });
    const tree = ensureSyntaxTree(state, state.doc.length, 60_000);
    for (const { index } of state.doc.toString().matchAll(/(?<=[[\]<>}!|\s])[^\s[\]<]/g)) {
      const node = tree.resolveInner(index, 1);
      const kind = node.from === index && Object.keys(KINDS).find((each) => KINDS[each](node));
      const name = kind && state.sliceDoc(node.from, node.to);
      const typed = kind && /^[$.]?.{3}/.exec(name)?.[0];
      if (typed && (kind !== "Links" || $tw.wiki.getTiddler(name)))
        found[kind].push({ title, name, doc: state.sliceDoc(0, index) + typed });
    }
  }

  console.log("\n| Three letters of | First | In the first five |\n|---|---|---|");
  for (const [kind, all] of Object.entries(found)) {
    const places = [];
    for (const { title, name, doc } of samples(pick(all), SAMPLES)) {
      const extensions = tiddlywiki({ wiki: wikiHost($tw, { title: () => title }), warnings: false });
      const view = new EditorView({ doc: doc.slice(0, -1), selection: { anchor: doc.length - 1 }, extensions });
      view.dispatch(view.state.replaceSelection(doc.slice(-1)), { userEvent: "input.type" });
      while (completionStatus(view.state) === "pending") await new Promise((done) => setTimeout(done));
      places.push(currentCompletions(view.state).findIndex(({ label }) => label === name));
      view.destroy();
    }
    const share = (count) =>
      `${Math.round((100 * places.filter((place) => place >= 0 && place < count).length) / SAMPLES)}%`;
    console.log(`| ${kind} | ${share(1)} | ${share(5)} |`);
  }
  window.close();
}
