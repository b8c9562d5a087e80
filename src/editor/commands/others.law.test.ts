// @vitest-environment jsdom
// The law Others: every block that a gesture was not about reads as before, and one undo restores the text.
import { undo } from "@codemirror/commands";
import { ensureSyntaxTree } from "@codemirror/language";
import { findClusterBreak } from "@codemirror/state";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { markedText, perform, viewOf } from "../../../test/support/editing.js";
import { comparable } from "../../../test/support/gestures.js";
import { lazy } from "../../../test/support/lazy.js";
import { HEAD, documents } from "../../../test/support/model-writer.js";
import {
  about,
  below,
  between,
  editorTexts,
  extendedFragments,
  forAll,
  pick,
  share,
  template,
} from "../../../test/support/random.js";
import { WIKITEXT, bootWithMarkup, corpus } from "../../../test/support/tiddlywiki.js";
import { diagnose } from "../../index.js";
import { ancestry } from "../language/language.js";
import { textStartOf } from "../language/lines.js";
import { placeAt } from "../language/place.js";

const $tw = bootWithMarkup([], ["tiddlywiki/katex"]);

const treeOf = (state) => ensureSyntaxTree(state, state.doc.length, 60_000);

// Where the law applies. An edit of markup itself, such as a line end in `</div>`, is about all that the markup governs.

const anywhere = () => true;
const isAfterMarker = (state, { from }) => placeAt(state, from).item?.textFrom === from;

function isInText(state, range) {
  const { tree, kind } = placeAt(state, range.from);
  const touchesMark = [-1, 1].some((side) =>
    /Mark|Name|End|Keyword|Glyph|Symbol|Info/.test(tree.resolve(range.from, side).name),
  );
  return (!touchesMark || isAfterMarker(state, range)) && kind !== "tag" && kind !== "filter";
}

const isInTextOrAtLineEnd = (state, range) => isInText(state, range) || state.doc.lineAt(range.from).to === range.from;
const isInWord = (state, range) =>
  isInText(state, range) && /^\p{L}{2}$/u.test(state.sliceDoc(Math.max(0, range.from - 2), range.from));

function isInItemOrRow(state, range) {
  const { item, containers } = placeAt(state, range.from);
  return item ? range.to <= item.to : range.empty && containers[0]?.kind === "cell";
}

/** To indent an item's other lines is to move them into or out of their neighbours. */
const isOnMarkedLine = (state, range) =>
  isInItemOrRow(state, range) && !(placeAt(state, range.from).item?.from < state.doc.lineAt(range.from).from);

/** Pasted source joins the characters beside it as typed source does: `<` and a word are a tag, and a URL runs on. */
function isClearFor(paste, state, { from }) {
  const line = state.doc.lineAt(from);
  const [before, after] = [state.sliceDoc(line.from, from), state.sliceDoc(from, line.to)];
  const joins =
    before.endsWith("<") || (paste.startsWith("http") && /^\S|~[A-Z]\w*$/.test(after.slice(0, 1) + ` ${before}`));
  return !joins && isInText(state, { from: Math.max(from, textStartOf(line)) });
}

/** To take the fences off code is to ask that it be read as markup, whatever that is. */
const isOutsideCode = (state, { from }) =>
  !ancestry(treeOf(state).resolve(textStartOf(state.doc.lineAt(from)), 1)).some(({ name }) => name === "CodeBlock");

const GESTURES = [
  ...["Enter", "Enter", "Enter"].map((step) => ({ step, applies: isInTextOrAtLineEnd })),
  { step: "Ctrl-Enter", applies: isInText },
  { step: "Backspace", applies: isAfterMarker },
  { step: "Backspace", applies: isInWord },
  ...["Tab", "Shift-Tab"].map((step) => ({ step, selects: true, applies: isOnMarkedLine })),
  ...["Alt-ArrowUp", "Alt-ArrowDown"].map((step) => ({ step, applies: isInItemOrRow })),
  ...["Ctrl-b", "Ctrl-i", "Ctrl-m", "Ctrl-Shift-l", "Ctrl-Shift-n", "Ctrl-2", "Ctrl-q"].map((step) => ({
    step,
    selects: true,
    applies: anywhere,
  })),
  { step: "Ctrl-Shift-m", selects: true, applies: isOutsideCode },
  ...["one\ntwo", "one\n\ntwo", "* x\n** y", "https://example.org/a"].map((paste) => ({
    step: { paste },
    applies: (state, range) => isClearFor(paste, state, range),
  })),
];

/** A cursor or a selection in any text, often at a line's end or at the start of its text. `rangeIn` places it. */
const ranges = fc.record({
  at: share,
  snap: pick(["none", "none", "end", "text"]),
  length: fc.oneof(fc.constant(0), fc.nat(59)),
});

function rangeIn({ doc }, { at, snap, length }, selects, start = 0) {
  const pos = start + below(doc.length - start + 1, at);
  const line = doc.lineAt(pos);
  const from = { none: pos, end: line.to, text: line.from + line.text.search(/[^\s*#-]|$/) }[snap];
  const to = selects ? Math.min(doc.length, from + length) : from;
  return { from, to, empty: from === to };
}

/** Makes a gesture, and gives the states around it. One undo has to restore the text. */
function tryGesture(view, { from, to }, step) {
  view.dispatch({ selection: { anchor: from, head: to } });
  const before = view.state;
  perform(view, step);
  const after = view.state;
  const line = before.doc.lineAt(from).number;
  const near = (state) =>
    markedText(state)
      .split("\n")
      .slice(Math.max(0, line - 5), line + 7)
      .join("\n");
  const label = JSON.stringify([step, near(before), near(after)]);
  if (!after.doc.eq(before.doc)) undo(view);
  expect(view.state.doc.eq(before.doc), `undo after ${label}`).toBe(true);
  return { before, after, step, label };
}

/** The writer's own characters: all but white space, and what the commands write as markup. */
function writersCharacters(text) {
  const own = text
    .replace(/<\/?(br|strong|em|code|\$let)>|\$\$\$text\/plain|&lt;/g, "")
    .replace(/[\s*#;:!'/`|$<>.\\-]/g, "");
  return [...own].sort();
}

const touchesName = (element, pos) =>
  [element.firstChild, element.lastChild].some((tag) => tag.from < pos && pos <= tag.firstChild?.nextSibling?.to);

/** The text without what a gesture is meant to take away. */
function textToKeep({ before: state, after, step }) {
  const chars = state.doc.toString().split("");
  const { from, to, head } = state.selection.main;
  const [first, last] = [state.doc.lineAt(from), state.doc.lineAt(to)];
  const takesMarks = /Backspace|Ctrl-(Shift|2|q)/.test(step);
  treeOf(state).iterate({
    enter({ node }) {
      const isOfSelectedLines = node.parent?.from <= last.to && node.parent.to >= first.from;
      // A marker's classes go with it, and so does a fence's language.
      const goesWithMark = takesMarks && /^(ClassName|CodeInfo)$/.test(node.name) && isOfSelectedLines;
      // Styles that come to meet share their marks.
      const isStyleMark = node.name === "EmphasisMark" && /^(Ctrl-[bim]|(Ctrl-)?Enter|Backspace)$/.test(step);
      // Code holds the character that an entity stands for, and a tag's partner is renamed with it.
      const isRewritten =
        (step === "Ctrl-m" && node.name === "Entity") ||
        (step === "Backspace" && /^(Tag|Widget)Name$/.test(node.name) && touchesName(node.parent.parent, head));
      if (goesWithMark || isStyleMark || isRewritten) chars.fill("", node.from, node.to);
    },
  });
  // A fence's name loses the signs that it may not have.
  const name = step === "Enter" && head === last.to ? (/```([^`]+)$/.exec(last.text)?.[1] ?? "") : "";
  const isRenamed = !after.doc.toString().includes(`\`\`\`${name}\n`);
  for (let pos = head - name.length; isRenamed && pos < head; pos++)
    if (/[^\p{L}\p{N}]/u.test(chars[pos])) chars[pos] = "";
  if (step === "Backspace") {
    const [lineBreak = ""] = /<br>$/.exec(state.sliceDoc(first.from, head)) ?? [];
    chars.fill(
      "",
      Math.min(head - lineBreak.length, first.from + findClusterBreak(first.text, head - first.from, false)),
      head,
    );
    // Both halves of an empty pair go.
    const opener = /[[{("%]+$/.exec(state.sliceDoc(first.from, head))?.[0] ?? "";
    if (opener) chars.fill("", head - opener.length, head + /^[\]})"%]*/.exec(state.sliceDoc(head))[0].length);
  }
  return chars.join("");
}

/** Checks that the writer's characters are still there, and tells how many those are. */
function expectNothingLost({ before, after, step, label }) {
  const had = writersCharacters(textToKeep({ before, after, step }));
  let found = 0;
  // What stops being code may be written as an entity.
  const text = after.doc.toString();
  const escaped = step === "Ctrl-m" ? [...text.matchAll(/&#(\d+);/g)].map(([, code]) => String.fromCharCode(code)) : [];
  for (const char of writersCharacters(text + escaped.join(""))) if (char === had[found]) found++;
  expect(had[found], label).toBeUndefined();
  return had.length;
}

/** The top-level blocks, and the rows of top-level lists, each with its nodes and its text. */
function unitsOf(state) {
  const nodes = treeOf(state)
    .topNode.getChildren("Block")
    .flatMap((block) => (block.name === "List" ? block.getChildren("ListItem") : block));
  return nodes.map((node) => {
    const text = state.sliceDoc(node.name === "ListItem" ? node.firstChild.to : node.from, node.to).trim();
    return { node, reading: `${node.toTree()} ${text}` };
  });
}

/** The units that a gesture leaves alone. */
function othersOf({ before, after, step }) {
  const { doc, selection } = before;
  const [first, last] = [doc.lineAt(selection.main.from), doc.lineAt(selection.main.to)];
  // Text on an empty line directly below a block may be more of that block.
  const addsText = !first.text.trim() && (step.paste || /^Ctrl-[bim]$/.test(step));
  const [from, to] = [first.from - (addsText ? 1 : 0), last.to];
  // An item that is nested by indentation goes into the item above it.
  const isParent = (node) =>
    /Tab|Backspace|Ctrl-Shift-[ln]/.test(step) && node.name === "ListItem" && node.nextSibling?.from <= to;
  // No empty line can keep an indent out of a new item above it. There its text must be whole.
  const hasJoinedItem = (node) =>
    node.name === "Indent" &&
    !before.sliceDoc(last.to, node.from).trim() &&
    unitsOf(after).some(
      (unit) => unit.node.name === "ListItem" && unit.reading.includes(before.sliceDoc(node.from, node.to).trim()),
    );
  return unitsOf(before).filter(
    ({ node }) => (node.to < from && !isParent(node)) || (node.from > to && !hasJoinedItem(node)),
  );
}

describe.each(["standard", "extended"])("in %s wikitext", (markup) => {
  const config = { rules: [markup, "latex-parser"], warnings: false, completion: false };
  const modelTexts = documents(markup).map(({ text }) => text);

  /** The HTML of each top-level block that TiddlyWiki renders, and of each item without the lists in it. */
  function renderings(text) {
    const container = $tw.fakeDocument.createElement("div");
    const parser = $tw.wiki.parseText(WIKITEXT, `\\rules use ${markup}\n${text}`);
    $tw.wiki.makeWidget(parser, { document: $tw.fakeDocument }).render(container, null);
    const isList = ({ tag }) => /^[uod]l$/.test(tag);
    const htmlOf = (node) => node.outerHTML ?? node.textContent;
    const split = (node) => {
      if (!isList(node) && node.tag !== "blockquote") return [comparable(htmlOf(node))];
      return node.children.flatMap((item) => {
        const own = (item.children ?? [item]).filter((child) => !isList(child) && child.tag !== "blockquote");
        const lists = (item.children ?? []).filter((child) => !own.includes(child));
        return [own.map(htmlOf).join("").trim(), ...lists.flatMap(split)];
      });
    };
    return container.children.flatMap(split).filter((html) => html.trim());
  }

  /** Tries gestures in one text, each at the first of its places where the law applies, and adds to `counts`. */
  function expectOthersSpared(text, attempts, counts) {
    const view = viewOf(`‸${text}`, config);
    const { state } = view;
    const units = unitsOf(state);
    // A pragma is about the whole text, so the gestures start below the last.
    const start = state.doc.lineAt(units[0].node.from).from;
    const whole = renderings(text);
    // What each unit renders as, found by rendering it alone.
    const alone = new Map(
      units.map(({ node }) => {
        const from = Math.max(node.prevSibling?.to ?? 0, state.doc.lineAt(node.from).from);
        const own = renderings(`${text.slice(0, start)}${text.slice(from, node.to)}\n\n`);
        return [node.from, own.filter((html) => whole.includes(html))];
      }),
    );
    for (const [{ step, selects, applies }, places] of attempts) {
      counts.attempts++;
      const range = places.map((each) => rangeIn(state, each, selects, start)).find((each) => applies(state, each));
      if (!range) continue;
      const result = tryGesture(view, range, step);
      expectNothingLost(result);
      const others = othersOf(result);
      const { label, before } = result;
      // Two backticks are one opener until they hold a letter.
      const isEmptyCode = /^Ctrl-[bim]$/.test(step) && markedText(result.after).includes("`‸`");
      const after = isEmptyCode ? result.after.update(result.after.replaceSelection("x")).state : result.after;

      const rendered = renderings(after.doc.toString());
      const expected = others.flatMap(({ node }) => alone.get(node.from));
      expect(missing(expected, rendered), label).toEqual([]);
      // The tree tells of blocks that render as nothing, too.
      const readings = (all) => all.map(({ reading }) => reading);
      expect(missing(readings(others), readings(unitsOf(after))), label).toEqual([]);
      counts.gestures++;
      if (expected.length > 0 && !after.doc.eq(before.doc)) counts.telling++;
    }
    view.destroy();
  }

  /** Those of `wanted` that `all` lacks. Each of `all` serves once. */
  function missing(wanted, all) {
    const left = [...all];
    return wanted.filter((each) => !left.includes(each) || !left.splice(left.indexOf(each), 1));
  }

  /** At least half of the attempts must find a place, and two fifths of those change a text that has other blocks. */
  function holdsIn(texts, runs) {
    const counts = { attempts: 0, gestures: 0, telling: 0 };
    const attempts = about(8, fc.tuple(pick(GESTURES), between(1, 15, ranges)));
    forAll({ runs }, [texts, attempts], (text, each) => expectOthersSpared(text, each, counts));
    expect(counts.gestures / counts.attempts).toBeGreaterThan(0.5);
    expect(counts.telling / counts.gestures).toBeGreaterThan(0.4);
  }

  test(
    "in random texts that are well formed, a gesture leaves the other blocks as they were",
    { tags: "random" },
    () => {
      holdsIn(
        template`${modelTexts}\n${modelTexts}`.map((text) => HEAD + text),
        50,
      );
    },
  );

  test("so it does in random texts of the documentation", { tags: "random" }, () => {
    const isWellFormed = (text) => {
      const view = viewOf(`‸${text}`, config);
      view.destroy();
      return unitsOf(view.state).length > 1 && diagnose(view.state).length === 0;
    };
    holdsIn(pick(pages()).filter(isWellFormed), 30);
  });

  test("anywhere in random texts of any kind, a gesture loses nothing and is one undo step", { tags: "random" }, () => {
    const counts = { gestures: 0, telling: 0 };
    const tangles = editorTexts(30, [...extendedFragments, "ж", "ж ж"]).filter(
      (text) => writersCharacters(text).length > 0,
    );
    const texts = fc.oneof(
      tangles,
      tangles,
      pick(pages()),
      modelTexts.map((text) => HEAD + text),
    );
    forAll({ runs: 100 }, [texts, about(6, fc.tuple(pick(GESTURES), ranges))], (text, gestures) => {
      const view = viewOf(`‸${text}`, config);
      for (const [{ step, selects }, range] of gestures) {
        counts.gestures++;
        if (expectNothingLost(tryGesture(view, rangeIn(view.state, range, selects), step)) > 0) counts.telling++;
      }
      view.destroy();
    });
    expect(counts.telling / counts.gestures).toBeGreaterThan(0.8);
  });
});

const pages = lazy(() =>
  corpus()
    .filter(({ path, text }) => path.startsWith("editions/tw5.com/") && text.length < 4000 && !/[‸⟦⟧]/.test(text))
    .map(({ text }) => text.replaceAll("\r", "")),
);
