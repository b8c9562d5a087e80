// @vitest-environment jsdom
// The law Styles: each shown character has a set of styles, and a key adds or removes one. The model is those sets, and
// TiddlyWiki's rendering is read back into the same form.
import { undo } from "@codemirror/commands";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { markedText, press, type, viewOf } from "../../../../test/support/editing.js";
import { seeded } from "../../../../test/support/random.js";
import { WIKITEXT, bootWithMarkup } from "../../../../test/support/tiddlywiki.js";

const { wiki } = bootWithMarkup();

const KEYS = {
  strong: "Ctrl-b",
  em: "Ctrl-i",
  u: "Ctrl-u",
  s: "Ctrl-t",
  sup: "Ctrl-Shift-p",
  sub: "Ctrl-Shift-b",
  code: "Ctrl-m",
};
const TAGS = Object.keys(KEYS);

// Each `§` becomes a letter that occurs nowhere else, so a shown character can be found in any later source.
const FIRST_LETTER = 0x4e00;
const isLetter = (char) => char.charCodeAt(0) >= FIRST_LETTER && char.charCodeAt(0) < FIRST_LETTER + 0x1000;

const WORDS = ["§", "§§", "§§§", "§'§", "§/§", "§,§", "§_§", "§~§", "§-§", "§*§", "§&amp;§", "§&lt;§", "§&nbsp;§"];
const CODE = ["§", "§ §", "§''§", "§//§", "§|§", "§[[§]]§", "§<b>§", "§&amp;§", "§@@§", "§$$§"].map(
  (text) => `\`${text}\``,
);
const OTHERS = [
  "[[§§]]",
  "[[§ §|T]]",
  "[ext[§|./a]]",
  "``§`§``",
  "§<br>§",
  "§'",
  "§/",
  "§,",
  "§~",
  "§ < §",
  "§ http://a.b/c §",
  "§ $:/a §",
];
const PAIRS = [
  ...["''", "//", "__", "~~", "^^", ",,"].map((mark) => [mark, mark]),
  ...["strong", "em", "code", "span", "kbd"].map((tag) => [`<${tag}>`, `</${tag}>`]),
  ["@@.c ", "@@"],
  ['<$link to="T">', "</$link>"],
];

/** A mark cannot stand directly inside its like, so a pair is never picked twice on the way in. */
function phrase(pairs, depth) {
  const word = fc.oneof(...[WORDS, WORDS, CODE, OTHERS].map((words) => fc.constantFrom(...words)));
  const paired = () =>
    fc.constantFrom(...pairs).chain((pair) =>
      phrase(
        pairs.filter((other) => other !== pair),
        depth - 1,
      ).map((text) => pair[0] + text + pair[1]),
    );
  const part = depth > 0 ? fc.oneof(word, paired()) : word;
  return fc
    .array(fc.tuple(fc.constantFrom(" ", " ", "§"), part), { minLength: 1, maxLength: 3 })
    .map((parts) => parts.flat().slice(1).join(""));
}

const BLOCKS = [
  "…",
  "…\n…",
  "!! …",
  "* …\n*# …",
  "; …\n: …",
  "|…|!…|\n| … |…|",
  "<<<\n…\n<<< …",
  "<div>\n\n…\n\n</div>",
];
const EXTENDED_BLOCKS = ["- …\n\t…", "# …\n\n\t…", "…  \n…", "\t…\n\t…"];

function texts(blocks, pairs = PAIRS) {
  const block = fc
    .tuple(fc.constantFrom(...blocks), fc.array(phrase(pairs, 2), { minLength: 4, maxLength: 4 }))
    .map(([frame, phrases]) => frame.split("…").reduce((text, part, index) => text + phrases[index - 1] + part));
  return fc.array(block, { minLength: 1, maxLength: 2 }).map((parts) => {
    let next = FIRST_LETTER;
    return parts.join("\n\n§\n\n").replaceAll("§", () => String.fromCharCode(next++));
  });
}

const key = fc.constantFrom(...TAGS, "strong", "em", "code");
const keys = fc.array(key, { minLength: 1, maxLength: 4 });
const gestures = fc.array(
  fc.record({ start: fc.nat(), length: fc.nat(12), takesMarks: fc.tuple(fc.boolean(), fc.boolean()), keys }),
  { minLength: 1, maxLength: 3 },
);

describe.each([
  ["standard", BLOCKS],
  ["extended", [...BLOCKS, ...EXTENDED_BLOCKS]],
])("in %s wikitext", (markup, blocks) => {
  const config = { rules: [markup], warnings: false, completion: false };

  /** Each shown character but white space, with its styles, the other elements around it, and the link that it is in. */
  function shown(text) {
    const root = document.createElement("div");
    wiki.makeWidget(wiki.parseText(WIKITEXT, `\\rules use ${markup}\n${text}`), { document }).render(root, null);
    const read = (node, around) => {
      if (node.nodeName === "BR") return [{ char: "\n", styles: [], within: "" }];
      if (node.nodeType !== Node.TEXT_NODE)
        return [...node.childNodes].flatMap((child) => read(child, [...around, node]));
      const styles = TAGS.filter((tag) => around.some(({ localName }) => localName === tag));
      // A bare address is a link except in code, and shows the same characters either way.
      const isAddress = ({ localName, textContent }) => localName === "a" && /^(http|\$):\S*$/.test(textContent);
      const others = around.filter((element) => !TAGS.includes(element.localName) && !isAddress(element));
      const within = others.map((element) => element.cloneNode().outerHTML.replace(/<\/.*/, "")).join("");
      const link = around.find(({ localName, href }) => localName === "a" && !href.endsWith("#T"));
      const label = link ?? around.find((each) => each.localName === "a" && text.includes(`[[${each.textContent}|`));
      return [...node.data.replace(/[ \t\n]/g, "")].map((char) => ({ char, styles, within, label }));
    };
    return read(root, []);
  }

  const spelled = (chars) => chars.map(({ char, styles, within }) => `${char} ${styles} ${within}`);
  const switched = (styles, tag, isOn) => TAGS.filter((each) => (each === tag ? isOn : styles.includes(each)));

  /** Presses a key, and checks on the way that one undo takes it back. */
  function pressOnce(view, tag) {
    const before = view.state;
    press(view, KEYS[tag]);
    let undone = null;
    undo({ state: view.state, dispatch: ({ state }) => (undone = state) });
    expect(undone?.doc.toString(), JSON.stringify([markedText(before), tag])).toBe(before.doc.toString());
  }

  test(
    "in random texts, keys on a selection change the styles of its characters and nothing else",
    { tags: "random" },
    () => {
      const property = fc.property(texts(blocks), gestures, (text, steps) => {
        const view = viewOf(`‸${text}`, config);
        let model = shown(text);
        for (const { start, length, takesMarks, keys } of steps) {
          const letters = model.flatMap(({ char }, index) => (isLetter(char) ? index : []));
          const nth = start % letters.length;
          let [first, last] = [letters[nth], letters[Math.min(letters.length - 1, nth + length)]];
          const source = view.state.doc.toString();
          // The rendering tells nothing of a link's target, which may repeat its label.
          let [anchor, head] = [source.indexOf(model[first].char), source.indexOf(model[last].char) + 1];
          if (takesMarks[0]) anchor -= /(''|\/\/|__|~~|\^\^|,,|`)*$/.exec(source.slice(0, anchor))[0].length;
          if (takesMarks[1]) head += /^(''|\/\/|__|~~|\^\^|,,|`)*/.exec(source.slice(head))[0].length;
          // In code, those signs are shown characters.
          if (!isLetter(model[first - 1]?.char ?? "一")) anchor = source.indexOf(model[first].char);
          if (!isLetter(model[last + 1]?.char ?? "一")) head = source.indexOf(model[last].char) + 1;
          view.dispatch({ selection: { anchor, head } });
          // A label in brackets can hold no marks, so its characters change together.
          while (model[first].label && model[first - 1]?.label === model[first].label) first--;
          while (model[last].label && model[last + 1]?.label === model[last].label) last++;

          for (const tag of keys) {
            const before = markedText(view.state);
            const isChosen = ({ char }, index) => index >= first && index <= last && char !== "\n";
            const isOn = !model.filter(isChosen).every(({ styles }) => styles.includes(tag));
            model = model.map((each, index) =>
              isChosen(each, index) ? { ...each, styles: switched(each.styles, tag, isOn) } : each,
            );
            pressOnce(view, tag);
            const label = JSON.stringify([before, tag, markedText(view.state)]);
            expect(spelled(shown(view.state.doc.toString())), label).toEqual(spelled(model));
          }
        }
        view.destroy();
      });
      fc.assert(property, seeded(40));
    },
  );

  test(
    "in random texts, keys at a cursor change the styles of what is typed next and nothing else",
    { tags: "random" },
    () => {
      const rounds = fc.array(keys, { minLength: 1, maxLength: 3 });
      const property = fc.property(texts(blocks), fc.nat(), rounds, (text, place, steps) => {
        const whole = `${text}\n\n${String.fromCharCode(FIRST_LETTER + 0xf00)}`;
        // The last letter of a word. Inside a word, a link's brackets or code, a key is about all of that.
        const plain = whole.replace(/\[(ext)?\[.*?\]\]|(``?).*?\2/g, (found) => found.replace(/.(?!`$)/g, "-"));
        const ends = [...plain.matchAll(/\p{sc=Han}(?=(`|(['/_~^,@])\2|<\/[^>]*>)*([\s|]|$))/gu)].map(
          ({ index }) => index,
        );
        const pos = ends[place % ends.length];
        const view = viewOf(`${whole.slice(0, pos + 1)}‸${whole.slice(pos + 1)}`, config);
        const model = shown(whole);
        let index = model.findIndex(({ char }) => char === whole[pos]);
        for (const round of steps) {
          const before = markedText(view.state);
          let { styles } = model[index];
          for (const tag of round) {
            styles = switched(styles, tag, !styles.includes(tag));
            pressOnce(view, tag);
          }
          type(view, "ж");
          model.splice(++index, 0, { ...model[index - 1], char: "ж", styles });
          const label = JSON.stringify([before, round, markedText(view.state)]);
          expect(spelled(shown(view.state.doc.toString())), label).toEqual(spelled(model));
        }
        view.destroy();
      });
      fc.assert(property, seeded(40));
    },
  );

  test(
    "in random texts, words that are typed between two presses of a key have its style, whatever they end in",
    { tags: "random" },
    () => {
      const words = fc.constantFrom(
        "ж'",
        "'ж'",
        "ж_",
        "ж/",
        "ж,",
        "ж~",
        "ж^",
        "ж http://a.b",
        "ж http://a.b/",
        "ж $:/a",
      );
      const ending = fc.constantFrom("key", "Enter");
      const property = fc.property(fc.constantFrom(...TAGS.slice(0, -1)), words, ending, (tag, word, end) => {
        const view = viewOf("* ‸\n\nlast", config);
        press(view, KEYS[tag]);
        type(view, word);
        press(view, end === "key" ? KEYS[tag] : end);
        type(view, " z");
        const styled = (chars, styles) => [...chars.replaceAll(" ", "")].map((char) => `${char} ${styles}`);
        const result = shown(view.state.doc.toString()).map(({ char, styles }) => `${char} ${styles}`);
        expect(result, markedText(view.state)).toEqual([...styled(word, tag), ...styled("zlast", "")]);
        view.destroy();
      });
      fc.assert(property, seeded(120));
    },
  );

  test("in random texts, Enter at a cursor leaves each character its styles", { tags: "random" }, () => {
    // A wrapper is no style: Enter makes a new line inside it.
    const marks = PAIRS.filter(([opener]) => !/span|kbd|link/.test(opener));
    const lines = texts(["…", "!! …", "* …\n*# …"], marks);
    const steps = fc.constantFrom(["Enter"], ["Enter", "Enter"], ["Ctrl-Enter", "Enter"]);
    const property = fc.property(lines, fc.nat(), steps, (text, place, keys) => {
      const plain = text.replace(/\[(ext)?\[.*?\]\]/g, (found) => "-".repeat(found.length));
      const ends = [...`${plain}\n\n一`.matchAll(/\p{sc=Han}/gu)].map(({ index }) => index + 1);
      const whole = `${text}\n\n${String.fromCharCode(FIRST_LETTER + 0xf00)}`;
      const pos = ends[place % ends.length];
      const view = viewOf(`${whole.slice(0, pos)}‸${whole.slice(pos)}`, config);
      const before = markedText(view.state);
      for (const name of keys) press(view, name);
      const letters = (source) =>
        shown(source).flatMap(({ char, styles }) => (isLetter(char) ? `${char} ${styles}` : []));
      const label = JSON.stringify([before, keys, markedText(view.state)]);
      expect(letters(view.state.doc.toString()), label).toEqual(letters(whole));
      view.destroy();
    });
    fc.assert(property, seeded(50));
  });
});
