// What is half typed, or clicked, in the pane reaches nothing but the rendering and the draft.
import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { open } from "../support/steps.js";
import { DRAFT, test } from "../support/wiki.js";

/** Opens a text with the cursor at its `‸`. */
async function editAt(wiki, marked, fields) {
  await wiki.edit(marked.replace("‸", ""), fields);
  await wiki.press(...Array(marked.length - marked.indexOf("‸") - 1).fill("ArrowLeft"));
}

const typeSlowly = (page, text) => page.keyboard.type(text, { delay: 25 });

test("no redraw takes the focus or scrolls the page", async ({ wiki, page }) => {
  const typed = "focus=yes autofocus tiddler=Notes";
  for (const marked of [
    "<$edit-text ‸/>",
    "<$edit-text ‸>a",
    "<$edit-text tag=input type=email ‸>a",
    "<$edit ‸/>",
    "<$select ‸/>",
    "<input ‸>",
  ]) {
    await editAt(wiki, marked);
    const scrolled = await page.evaluate(() => scrollY);
    await typeSlowly(page, typed);
    await wiki.add({ "$:/palette": "$:/palettes/Nord" });
    await wiki.expectDraft(marked.replace("‸", typed));
    await expect(wiki.editor.first()).toBeFocused();
    expect(await page.evaluate(() => scrollY)).toBe(scrolled);
    await wiki.send({ type: "tm-cancel-tiddler", param: DRAFT });
  }
});

test("a box that a click in the pane reveals does get the focus", async ({ wiki }) => {
  await wiki.edit(
    '<$button set="Open" setTo="yes">Go</$button><%if [{Open}match[yes]] %><$edit-text tiddler=Notes focus=yes/><%endif%>',
  );
  await wiki.output.getByRole("button").click();
  await expect(wiki.output.getByRole("textbox")).toBeFocused();
});

test("a style styles only the rendering", async ({ wiki, page }) => {
  const rest = "{display:none} :root{--c:red} @media all{p, h1::after, a[b=',']{color:var(--c);content:'!'}}";
  await editAt(wiki, `\\rules except dash\n<div>gone</div>red<style>‸${rest}</style>`);
  await typeSlowly(page, "div");
  await expect(wiki.output.locator("div")).toBeHidden();
  await expect(wiki.output.locator("p")).toHaveCSS("color", "rgb(255, 0, 0)");
  await expect(wiki.editor).toBeVisible();
  expect(await wiki.output.locator("style").textContent()).toBe(`div${rest}`);
  expect(
    await page
      .locator("h1")
      .first()
      .evaluate((title) => getComputedStyle(title, "::after").content),
  ).toBe("none");

  await wiki.add({ Styles: "<style>body, * {display:none}</style>" });
  await wiki.setDraft("text", '{{Styles}}<meta http-equiv=refresh content="0;url=about:blank">');
  await expect(wiki.output.locator("meta")).toBeAttached();
  await expect(wiki.editor).toBeVisible();
  await wiki.setDraft("text", '<div style="position:fixed;inset:0;z-index:9999">cover</div>');
  await expect(wiki.output).toHaveText("cover");
  await wiki.editor.click({ timeout: 2000 });
});

test("an address loads once, after a pause", async ({ wiki, page }) => {
  const site = "http://localhost:1/";
  const requests = [];
  const body = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';
  await page.route(
    `${site}**`,
    (route) => (requests.push(route.request().url()), route.fulfill({ body, contentType: "image/svg+xml" })),
  );
  for (const [name, marked] of Object.entries({
    frame: '<iframe src="‸" width=9></iframe>',
    image: "[img[‸]]",
    macro: '\\procedure clip(a) <video poster=<<a>>/>\n<<clip "‸">>',
    style: '<div style="background:url(‸)">a</div>',
  })) {
    const view = await open(wiki, "‸");
    await page.keyboard.insertText(marked.replace("‸", site));
    // In one step, because a run of arrow keys can last as long as a pause.
    await view.evaluate(
      (editor, anchor) => editor.dispatch({ selection: { anchor } }),
      marked.indexOf("‸") + site.length,
    );
    await typeSlowly(page, name);
    await expect.poll(() => requests.at(-1)).toBe(site + name);
    if (name === "image") await expect(wiki.output.locator("img")).toHaveAttribute("class", /^ ?tc-image-loaded$/);
    await wiki.send({ type: "tm-cancel-tiddler", param: DRAFT });
  }
  expect(requests).toEqual(["frame", "image", "macro", "style"].map((name) => site + name));
});

const BUTTONS = `<$button>Delete<$action-deletetiddler $tiddler=<<currentTiddler>>/></$button>
<$button message="tm-delete-tiddler">Remove</$button>
<$button>Set<$action-setfield mood=glad/></$button>
<$button>Rename<$action-sendmessage $message="tm-rename-tiddler" to="Renamed"/></$button>
<$button message="tm-save-wiki">Store</$button> mood: {{!!mood}}`;

for (const place of ["the pane", "a modal"]) {
  test(`what ${place} does to the tiddler goes to its draft`, async ({ wiki, page }) => {
    const opener =
      '<$button>Open<$action-sendmessage $message="tm-modal" $param="Buttons" currentTiddler=<<currentTiddler>>/></$button>';
    const text = place === "a modal" ? opener : BUTTONS;
    await wiki.add({ Buttons: BUTTONS });
    await wiki.edit(text);
    await wiki.type(" unconfirmed");
    if (place === "a modal") await wiki.output.getByText("Open").click();
    const shown = place === "a modal" ? page.locator(".tc-modal-body") : wiki.output;
    const click = (name) => shown.getByRole("button", { name }).click();

    for (const name of ["Delete", "Remove", "Set"]) await click(name);
    await expect(page.locator(".tc-notification").first()).toContainText("does not delete");
    await expect(shown).toContainText("mood: glad");
    const [download] = await Promise.all([page.waitForEvent("download"), click("Store")]);
    const store = /class="tiddlywiki-tiddler-store"[^>]*>(.*?)<\/script>/s.exec(
      readFileSync(await download.path(), "utf8"),
    )[1];
    const texts = Object.fromEntries(JSON.parse(store).map((fields) => [fields.title, fields.text]));
    expect([texts.Page, texts[DRAFT]]).toEqual([text, `${text} unconfirmed`]);

    await click("Rename");
    expect([await wiki.field(DRAFT, "draft.title"), await wiki.field(DRAFT, "mood")]).toEqual(["Renamed", "glad"]);
    await wiki.send({ type: "tm-cancel-tiddler", param: DRAFT });
    expect([await wiki.field("Page"), await wiki.field("Page", "mood"), await wiki.field("Renamed")]).toEqual([
      text,
      "",
      undefined,
    ]);
  });
}

test("every filter sees the draft's tags, fields and links, as it will once the draft is saved", async ({
  wiki,
  page,
}) => {
  const filters = [
    ...["<currentTiddler>tag[Done]", "<currentTiddler>!tag[Open]", "tag[Done]", "tag[Open]", "[Done]tagging[]"],
    ...[
      "all[shadows+tiddlers]tag[Done]",
      "state[new]",
      "field:state[old]",
      "has[state]",
      "[Z]backlinks[]",
      "[A]backlinks[]",
    ],
    ...["[Z]backtranscludes[]", "[A]listed[]", "tag<currentTiddler>", "!is[system]", "tags[]!is[system]sort[]"],
  ];
  const text = filters.map((filter) => `<$text text={{{ [${filter}] +[join[,]] }}}/>;`).join(" ");
  await wiki.add([
    { title: "A", tags: "Done Page Paper" },
    { title: "Z", tags: "Done Page Paper", text: "z" },
  ]);
  for (const title of ["Page", "Paper"]) {
    await wiki.edit("[[A]]", { tags: "Open", state: "old" });
    const fields = { text: `[[Z]] {{Z}} ${text}`, tags: "Done", state: "new", list: "Z A", "draft.title": title };
    for (const [name, value] of Object.entries(fields)) await wiki.setDraft(name, value);
    await expect(wiki.output).toContainText(`${title}; ${title}; A,${title},Z; ;`);
    await expect(wiki.output).toContainText(`${title}; Z,A;`);
    const shown = await wiki.output.textContent();
    await wiki.editor.press("Control+Shift+Enter");
    await expect(page.locator(".tc-tiddler-body")).toHaveText(shown);
  }
});

test("a body template that is chosen by tag follows the draft's tags", async ({ wiki, page }) => {
  await wiki.add([
    { title: "Rule", tags: "$:/tags/ViewTemplateBodyFilter", "list-before": "", text: "[tag[Card]then[Template]]" },
    { title: "Template", text: "A card" },
  ]);
  await wiki.edit("plain");
  await wiki.setDraft("tags", "Card");
  await expect(page.locator(".tc-tiddler-preview-preview")).toHaveText("A card");
  await wiki.setDraft("tags", "");
  await expect(wiki.output).toHaveText("plain");
});

test("a page in a frame does not get what the writer types, until it is clicked", async ({ wiki, page }) => {
  const body = "<input><script>setInterval(() => document.querySelector('input').focus(), 50)</script>";
  await page.route("http://localhost:1/**", (route) => route.fulfill({ body, contentType: "text/html" }));
  const [first, second] = ['<iframe src="http://localhost:1/"></iframe> and I go on typing for a while', " and more"];
  await wiki.edit("");
  await typeSlowly(page, first);
  await expect(wiki.output.locator("iframe")).toHaveAttribute("sandbox", "");
  await page.waitForTimeout(400);
  await typeSlowly(page, second);
  await wiki.expectDraft(first + second);
  await page.waitForTimeout(400);
  // Playwright's own click needs to run a script in the frame.
  const { x, y } = await wiki.output.locator("iframe").boundingBox();
  await page.mouse.click(x + 30, y + 20);
  // A frame of another site gets the focus a moment after the click.
  await page.waitForFunction(() => document.activeElement.localName === "iframe");
  await wiki.type("in");
  expect(await page.evaluate(() => document.activeElement.localName)).toBe("iframe");
  await wiki.expectDraft(first + second);
});

test("undo brings back a text that a button in the pane has replaced", async ({ wiki }) => {
  const text = 'Mine <$button><$action-setfield text="gone"/>Go</$button>';
  await wiki.edit("");
  await wiki.page.keyboard.insertText(text);
  await wiki.output.getByRole("button").click();
  await expect(wiki.editor).toHaveText("gone");
  await wiki.editor.press("Control+z");
  await wiki.expectDraft(text);
});
