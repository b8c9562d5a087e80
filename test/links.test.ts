import { existsSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { GFM, parser } from "@lezer/markdown";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";

const pages = globSync(["README.md", "docs/**/*.md"]);
const markdown = parser.configure(GFM);

/** The source of each node of a page whose name matches. Examples in code have no such nodes. */
function textsOf(page, names) {
  const text = readFileSync(page, "utf8");
  const found = [];
  markdown.parse(text).iterate({
    enter({ name, from, to }) {
      if (names.test(name)) found.push(text.slice(from, to));
    },
  });
  return found;
}

/** The anchors that GitHub gives to a page's headings. */
const anchorsOf = (page) =>
  textsOf(page, /^ATXHeading/).map((heading) =>
    heading
      .replace(/^#+ /, "")
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

const linksOf = (page) =>
  textsOf(page, /^URL$/)
    .filter((url) => !/^[a-z]+:/.test(url))
    .map((url) => {
      const [path, anchor] = decodeURI(url).split("#");
      return { url, anchor, file: path ? posix.join(posix.dirname(page), path) : page };
    });

const resolves = ({ file, anchor }) => existsSync(file) && (!anchor || anchorsOf(file).includes(anchor));

test("the links of the manual are found", () => expect(pages.flatMap(linksOf).length).toBeGreaterThan(30));

test.each(pages)("the links, anchors and pictures of %s resolve", (page) => {
  expect(linksOf(page).flatMap((link) => (resolves(link) ? [] : link.url))).toEqual([]);
});

test("each page and picture of the manual is linked to", () => {
  const linked = new Set(pages.flatMap((page) => linksOf(page).flatMap(({ file }) => (file === page ? [] : file))));
  const files = globSync("docs/**/*.{md,png}");
  expect(files.length).toBeGreaterThan(10);
  expect(files.filter((file) => !linked.has(file))).toEqual([]);
});
