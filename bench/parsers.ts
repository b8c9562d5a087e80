import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { TreeFragment } from "@lezer/common";
import { parser as markdown } from "@lezer/markdown";
import { parser } from "../src/index.js";
import { documentation } from "../test/support/long-texts.js";
import { WIKITEXT, bootTiddlyWiki, bootWithMarkup } from "../test/support/tiddlywiki.js";
import { SIZES, median, race, row } from "./measure.js";

const stock = bootTiddlyWiki().wiki;
const parsers = { standard: parser, extended: parser.configure({ rules: ["extended"] }) };
const WIKIS_PER_TEXT = 5;
const roundsFor = (size) => (size < 1e6 ? 150 : 15);

/** Re-parses after a key at places all through the text. */
function reparsing(each, text) {
  const fragments = TreeFragment.addTree(each.parse(text));
  const edits = Array.from({ length: 10 }, (_, index) => {
    const at = text.indexOf(" the ", (text.length * (index + 0.5)) / 11) + 2;
    const edited = Buffer.from(`${text.slice(0, at)}x${text.slice(at)}`).toString();
    return { edited, change: { fromA: at, toA: at, fromB: at, toB: at + 1 } };
  });
  return () =>
    edits.forEach(({ edited, change }) => each.parse(edited, TreeFragment.applyChanges(fragments, [change])));
}

function compareReparsing(measure, each, text) {
  const [ours, peer] = race([reparsing(each, text), reparsing(markdown, text)], 40);
  row(measure, ours / 10, peer / 10, "@lezer/markdown");
}

function megabytesHeld(parse) {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  setFlagsFromString("--no-expose-gc");
  const used = () => (collect(), collect(), process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers);
  const before = used();
  const trees = Array.from({ length: 5 }, parse);
  return (used() - before) / trees.length / 1e6;
}

export function benchParsers() {
  const warmUp = documentation(SIZES["100 KB"]);
  const { wiki: withPlugin } = bootWithMarkup();
  const fullParses = (text) => {
    const extendedText = Buffer.from(`\\rules use extended\n${text}`).toString();
    return [
      () => parsers.standard.parse(text),
      () => parsers.extended.parse(text),
      () => stock.parseText(WIKITEXT, text),
      () => withPlugin.parseText(WIKITEXT, extendedText),
    ];
  };
  race(fullParses(warmUp), 30);
  for (const [label, size] of Object.entries(SIZES)) {
    const [standard, extended, peer, extendedPeer] = race(fullParses(documentation(size)), roundsFor(size));
    row(`Full parse, ${label}`, standard, peer, "parseText");
    row(`Full parse, ${label}, extended`, extended, peer, "parseText");
    row(`Full parse, ${label}, extended`, extended, extendedPeer, "parseText with those rules");
  }

  const text = documentation(SIZES["1 MB"]);
  for (const [name, each] of Object.entries(parsers))
    compareReparsing(`Re-parse after a key, 1 MB, ${name}`, each, text);
  for (const [opener, closer] of [
    ["<!--", "-->"],
    ["{{{", "}}}"],
    ["<<a", ">>"],
    ["<div>", "</div>"],
  ]) {
    const unclosed = `${opener}\n\n${text.replaceAll(closer, "")}`;
    for (const [name, each] of Object.entries(parsers))
      compareReparsing(`The same below an unclosed \`${opener}\`, ${name}`, each, unclosed);
  }

  const page = documentation(SIZES["100 KB"]);
  const glyphs = Array.from(
    { length: 50 },
    (_, n) => `\\custom _glyph=${String.fromCharCode(0x2600 + n)} _scope=${n % 2 ? "pair" : "line"}\n`,
  );
  const heads = [
    "",
    "\\rules use extended\n",
    "\\rules use extended custom\n",
    "\\rules use custom\n",
    glyphs.join(""),
  ];
  const texts = heads.map((head) => Buffer.from(head + page).toString());
  // V8 tunes each wiki's code anew, with results some 5% apart. So each text has several wikis to itself.
  const inWikis = (boot, each) =>
    Array.from({ length: WIKIS_PER_TEXT }, () => {
      const { wiki } = boot();
      return () => wiki.parseText(WIKITEXT, each);
    });
  const times = race(
    [inWikis(bootTiddlyWiki, page), ...texts.map((each) => inWikis(bootWithMarkup, each))].flat(),
    100,
  );
  const [peer, off, on, all, none, fifty] = [0, 1, 2, 3, 4, 5].map((index) =>
    median(times.slice(index * WIKIS_PER_TEXT, (index + 1) * WIKIS_PER_TEXT)),
  );
  row("TiddlyWiki's parse with the markup plugin, rules off", off, peer, "stock");
  row("The same, extended", on, peer, "stock");
  row("The same, extended and custom", all, peer, "stock");
  row("The same, with 50 glyphs defined", fifty, none, "with none");
  const [withNone, withFifty] = race(
    texts.slice(-2).map((each) => () => parser.parse(each)),
    300,
  );
  row("Our parse with 50 glyphs defined", withFifty, withNone, "with none");

  row(
    "Memory held by the tree, 1 MB",
    megabytesHeld(() => parser.parse(text)),
    megabytesHeld(() => markdown.parse(text)),
    "@lezer/markdown",
    "MB",
  );
}
