import { expect, test } from "vitest";
import { WIKITEXT, bootWithMarkup } from "../../../test/support/tiddlywiki.js";

const inner = { Inner: { title: "Inner", text: "- a", markup: "extended" }, Plain: { title: "Plain", text: "- a" } };
const subclass = (title, name) => ({
  title,
  type: "application/javascript",
  "module-type": "widget-subclass",
  text: `exports.baseClass = "transclude";
    const Subclass = (exports.constructor = function (node, options) { this.initialise(node, options); });
    exports.prototype = { execute() {
      this.setVariable("${name}", "${name}");
      Object.getPrototypeOf(Subclass.prototype).execute.call(this);
    } };`,
});
const { wiki } = bootWithMarkup([
  { title: "Bundle", type: "application/json", "plugin-type": "bundle", text: JSON.stringify({ tiddlers: inner }) },
  { title: "Variables", markup: "extended", text: "- <<first>> <<last>>" },
  subclass("$:/a.js", "first"),
  subclass("z.js", "last"),
]);
const html = (text) => wiki.renderText("text/html", WIKITEXT, text);

test("a tiddler inside a plugin is read with its own rules", () => {
  const transcluded = (title) => html(`<$transclude $tiddler=Bundle $subtiddler=${title} $mode=block/>`);
  expect(transcluded("Inner")).toContain("<li>a</li>");
  expect(transcluded("Plain")).toContain("<p>- a</p>");
  expect(html("<$view tiddler=Bundle subtiddler=Inner format=plainwikified/>")).toBe("<p>a</p>");
});

test("other plugins' subclasses of $transclude work beside ours", () => {
  expect(html("{{Variables}}")).toBe("<ul><li>first last</li></ul>");
});
