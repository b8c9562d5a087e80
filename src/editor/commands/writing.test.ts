// @vitest-environment jsdom
// The three properties of writing: keys give the document that was meant, nothing else changes, and undo restores.
import { undo } from "@codemirror/commands";
import { ensureSyntaxTree } from "@codemirror/language";
import { describe, expect, test } from "vitest";
import { markedText, perform, viewOf } from "../../../test/support/editing.js";
import { comparable } from "../../../test/support/gestures.js";
import { HEAD, ModelWriter } from "../../../test/support/model-writer.js";
import { EFFORT, Random, extendedFragments } from "../../../test/support/random.js";
import { WIKITEXT, bootWithMarkup, corpus } from "../../../test/support/tiddlywiki.js";
import { diagnose } from "../../index.js";
import { placeAt } from "../language/place.js";

const { wiki } = bootWithMarkup([], ["tiddlywiki/katex"]);

const GESTURES = [
  ...["Enter", "Enter", "Enter", "Ctrl-Enter", "Tab", "Shift-Tab", "Alt-ArrowUp", "Alt-ArrowDown", "Backspace"],
  ...["Ctrl-b", "Ctrl-i", "Ctrl-m", "Ctrl-Shift-l", "Ctrl-Shift-n", "Ctrl-2", "Ctrl-Shift-m", "Ctrl-q"],
  ...["one\ntwo", "one\n\ntwo", "* x\n** y", "https://example.org/a"].map((paste) => ({ paste })),
];

/** The writer's own characters: all but white space, and what the commands write as markup. */
function writersCharacters(text) {
  const own = text
    .replace(/<\/?(br|strong|em|code|\$let)>|\$\$\$text\/plain|&lt;/g, "")
    .replace(/[\s*#;:!'/`|$<>.\\-]/g, "");
  return [...own].sort();
}

function isAmong(wanted, all) {
  let found = 0;
  for (const char of all) if (char === wanted[found]) found++;
  return found === wanted.length;
}

/** The top-level blocks, and the rows of top-level lists, each with its nodes. */
function unitsOf(state) {
  const { topNode } = ensureSyntaxTree(state, state.doc.length, 60_000);
  const units = topNode
    .getChildren("Block")
    .flatMap((block) => (block.name === "List" ? block.getChildren("ListItem") : block));
  return units.map((node) => ({
    node,
    reading: `${node.toTree()} ${state.sliceDoc(node.firstChild?.name === "ListMark" ? node.firstChild.to : node.from, node.to).trim()}`,
  }));
}

describe.each(["standard", "extended"])("in %s wikitext", (markup) => {
  const config = { rules: [markup, "latex-parser"], warnings: false, completion: false };
  const render = (text) => comparable(wiki.renderText("text/html", WIKITEXT, `\\rules use ${markup}\n${text}`));
  const modelOf = (random) => new ModelWriter(random, markup === "extended").document();

  test("random texts that are typed key by key render as they were meant", () => {
    for (let seed = 0; seed < 40 * EFFORT; seed++) {
      const { text, keys } = modelOf(new Random(seed));
      const view = viewOf(`${HEAD}‸`, config);
      for (const key of keys) perform(view, key);
      const typed = view.state.doc.toString();
      view.destroy();
      if (render(typed) !== render(HEAD + text)) expect(typed, `seed ${seed}`).toBe(HEAD + text);
      expect(typed, "an empty line keeps no white space").not.toMatch(/^[ \t]+\n/m);
    }
  });

  /** Makes one random gesture. `check` gets the states around it, and one undo has to restore the text. */
  function tryGesture(text, random, check) {
    const view = viewOf(`‸${text}`, config);
    const lineOf = (pos) => view.state.doc.lineAt(pos);
    const anyPlace = () => {
      const pos = random.below(view.state.doc.length + 1);
      return random.pick([pos, pos, lineOf(pos).to, lineOf(pos).from + lineOf(pos).text.search(/[^\s*#-]|$/)]);
    };
    for (let count = 0; count < 6; count++) {
      const gesture = random.pick(GESTURES);
      const anchor = anyPlace();
      const selects = /^(Ctrl-(?!Enter)|.*Tab)/.test(gesture) && random.below(2) === 0;
      view.dispatch({
        selection: { anchor, head: selects ? Math.min(view.state.doc.length, anchor + random.below(60)) : anchor },
      });
      const before = view.state;
      perform(view, gesture);
      const line = before.doc.lineAt(anchor).number;
      const near = (state) =>
        markedText(state)
          .split("\n")
          .slice(Math.max(0, line - 5), line + 9)
          .join("\n");
      const label = JSON.stringify([gesture, near(before), near(view.state)]);
      check(before, view.state, gesture, label);
      if (!view.state.doc.eq(before.doc)) undo(view);
      expect(view.state.doc.eq(before.doc), `undo after ${label}`).toBe(true);
    }
    view.destroy();
  }

  function losesNothing(before, after, gesture, label) {
    const [had, has] = [before, after].map(({ doc }) => writersCharacters(doc.toString()));
    // Taking off a marker or a fence takes its class or its language along.
    const takesMarks = /Backspace|Ctrl-(Shift|2|q)/.test(gesture);
    const cyrillic = (chars) => chars.filter((char) => char === "ж").length;
    if (takesMarks) expect(cyrillic(had) - cyrillic(has), label).toBeLessThanOrEqual(Number(gesture === "Backspace"));
    else expect(isAmong(had, has), label).toBe(true);
  }

  function sparesOtherBlocks(before, after, gesture, label) {
    losesNothing(before, after, gesture, label);
    const { from, to } = before.selection.main;
    const [first, last] = [before.doc.lineAt(from), before.doc.lineAt(to)];
    const place = placeAt(before, from);
    // The pragma changes how the whole text reads.
    if (place.tree.topNode.getChildren("Block")[0]?.from > first.to) return;
    // A paste in a line's indentation ends up directly before the line's text.
    const target = gesture.paste ? Math.max(from, first.from + first.text.search(/\S|$/)) : from;
    const isInMark = [-1, 1].some((side) =>
      /Mark|Name|End|Keyword|Glyph|Symbol|Info/.test(place.tree.resolve(target, side).name),
    );
    const isAfterMarker = place.item?.textFrom === from;
    // A key in the middle of markup is about that markup, and Backspace elsewhere than after a marker is CodeMirror's.
    const isPlainKey = !/^Ctrl-(?!Enter)/.test(gesture) && !(gesture === "Enter" && from === last.to);
    if (isPlainKey && ((isInMark && !isAfterMarker) || place.kind === "tag" || place.kind === "filter")) return;
    if (gesture === "Backspace" ? !isAfterMarker : /^Alt/.test(gesture) && !place.item) return;
    // Indenting a line that is no item, or pasting between blocks, is meant to move it into or out of its neighbour.
    if (
      (/Tab/.test(gesture) && !(place.item?.from === first.from && last.to <= place.item.to)) ||
      (gesture.paste && !first.text.trim())
    )
      return;
    // What is typed on the line below a paragraph is more of that paragraph.
    if (/^Ctrl-[bim]$/.test(gesture) && !first.text.trim() && !markedText(before).match(/‸\n[^\n]/)) return;
    // A bare URL runs on through any mark that follows it.
    if (/^http/.test(gesture.paste) && /^\S/.test(before.sliceDoc(to, to + 1))) return;
    // An escaped WikiLink takes in the letters of a URL that is glued to it.
    if (/^http/.test(gesture.paste) && /~[A-Z]\w*$/.test(before.sliceDoc(first.from, from))) return;
    // A word after `<` starts a tag.
    if (gesture.paste && before.sliceDoc(from - 1, from) === "<") return;
    // Code that stops being code may be any markup. An empty pair of backticks is one opener until it holds a letter.
    const count = ({ doc }) => doc.toString().split("`").length;
    if (/^Ctrl-(Shift-)?m$/.test(gesture) && (count(after) < count(before) || place.kind === "code")) return;
    if (gesture === "Ctrl-m" && markedText(after).includes("`‸`"))
      after = after.update(after.replaceSelection("x")).state;
    const readings = new Set(unitsOf(after).map(({ reading }) => reading));
    const others = unitsOf(before).filter(({ node }) => node.to < first.from || node.from > last.to);
    const isParent = ({ node }) =>
      /Tab|Backspace|Ctrl-Shift-[ln]/.test(gesture) &&
      node.name === "ListItem" &&
      node.nextSibling?.from <= last.to &&
      node.to < first.from;
    // No empty line can keep an indent out of a new item above it. There its text must be whole.
    const inItems = unitsOf(after).flatMap(({ node }) =>
      node.name === "ListItem" ? after.sliceDoc(node.from, node.to) : [],
    );
    const hasJoinedItem = ({ node }) =>
      node.name === "Indent" &&
      !before.sliceDoc(last.to, node.from).trim() &&
      node.from > last.to &&
      inItems.some((item) => item.includes(before.sliceDoc(node.from, node.to).trim()));
    expect(
      others
        .filter((unit) => !readings.has(unit.reading) && !isParent(unit) && !hasJoinedItem(unit))
        .map(({ reading }) => reading),
      label,
    ).toEqual([]);
  }

  test("in random texts of any kind, a gesture loses nothing and is one undo step", () => {
    for (let seed = 0; seed < 100 * EFFORT; seed++) {
      const random = new Random(seed, [...extendedFragments, "ж", "ж ж"]);
      tryGesture(random.text(30).replaceAll("\r", ""), random, losesNothing);
    }
  });

  test("in random texts that are well formed, it also leaves the other blocks as they were", () => {
    for (let seed = 0; seed < 100 * EFFORT; seed++) {
      const random = new Random(seed);
      tryGesture(HEAD + modelOf(random).text, random, sparesOtherBlocks);
    }
  });

  const pages = corpus().filter(
    ({ path, text }) => path.startsWith("editions/tw5.com/") && text.length < 4000 && !/[‸⟦⟧]/.test(text),
  );

  test("so it does in random texts of the documentation", () => {
    for (let seed = 0; seed < 60 * EFFORT; seed++) {
      const random = new Random(seed);
      const text = random.pick(pages).text.replaceAll("\r", "");
      const view = viewOf(`‸${text}`, config);
      const isWellFormed = diagnose(view.state).length === 0;
      view.destroy();
      tryGesture(text, random, isWellFormed ? sparesOtherBlocks : losesNothing);
    }
  });
});
