// The playground: connects the page's controls to the desk.

import { convertTextAndField } from "../src/editor/convert/markup-field.js";
import { loadTiddlyWiki } from "../src/engine.js";
import { editorCommand, runCommand, type EditorCommand } from "../src/index.js";
import { isWikitextType } from "../src/wiki/core/tiddlers.js";
import { WIKITEXT } from "../src/wiki/core/types.js";
import { manageAppearance } from "./appearance.js";
import { Desk } from "./desk.js";
import { UnreadableFile } from "./files/encoding.js";
import { fieldsOf, readFile, tiddlerFile, titleOf, writeFile } from "./files/text-file.js";
import documentationUrl from "./generated/documentation.json?url";
import { download, element, say } from "./page.js";
import { lastOpenText, shelvedTexts, type ShelvedText } from "./shelf.js";
import tourText from "./tour.txt?raw";

const TOUR = "Welcome to tiddlymirror";

const documentation = await (await fetch(documentationUrl)).json();
const $tw = await loadTiddlyWiki([...documentation, { title: TOUR, text: tourText, markup: "extended custom" }]);
const desk: Desk = new Desk(
  $tw,
  element("editor"),
  { onNavigate: openPage, onChange: describeOpenText },
  editorCommand.of([
    // Converting also changes the `markup` field. It never declines, or the text alone would be tried too.
    { name: "convert", run: (view) => (convertTextAndField(view, desk.markup), true) },
    ...choicesOf("layout", "Layout"),
    ...choicesOf("markup", "Markup"),
  ]),
);

/** The choices of a `<select>`, as commands. */
function choicesOf(id: string, group: string): EditorCommand[] {
  const select = element<HTMLSelectElement>(id);
  return [...select.querySelectorAll<HTMLOptionElement>("option:not([data-command])")].map(({ text, value }) => ({
    name: `${id}-${value.replace(" ", "-")}`,
    label: text,
    group,
    run: () => ((select.value = value), select.dispatchEvent(new Event("change"))),
  }));
}

function run(name: string): void {
  desk.view.focus();
  runCommand(desk.view, name);
}

/** Lists the open text's table commands, in a group for each row of the table menu. */
function fillTableMenu(): void {
  const rows = new Map<string, HTMLOptGroupElement>();
  for (const { name, tableMenu: [row, label] = [] } of desk.view.state.facet(editorCommand).values()) {
    if (!row) continue;
    if (!rows.has(row)) rows.set(row, Object.assign(document.createElement("optgroup"), { label: row }));
    rows.get(row)?.append(new Option(label, name));
  }
  const select = element<HTMLSelectElement>("table");
  select.replaceChildren(select.options[0], ...rows.values());
  select.value = "";
}

function open(text: ShelvedText): void {
  say("");
  desk.open(text);
  fillTableMenu();
  describeOpenText();
}

function describeOpenText(): void {
  const { current } = desk;
  if (!current) return;
  const fields = fieldsOf(current.header);
  const lineEnds = current.crOnly ? "CR" : (current.header + current.text).includes("\r\n") ? "CRLF" : "LF";
  element("title").textContent = titleOf(current);
  element("format").textContent = `${current.encoding.name}${current.encoding.bom ? " with BOM" : ""} · ${lineEnds}`;
  element("fields").hidden = fields.length < 2;
  element("field-list").textContent = current.header.trim();
  const markup = element<HTMLSelectElement>("markup");
  // The marker picker switches Custom Markup on with a pragma.
  const withPragma = { standard: "custom", extended: "extended custom" }[desk.markup || "standard"];
  markup.value = (current.text.startsWith("\\rules use custom") && withPragma) || desk.markup || "standard";
  if (markup.selectedIndex < 0) markup.add(new Option(desk.markup, desk.markup, false, true), 0);
  element("discard").hidden = !current.edited;

  const others = shelvedTexts().filter(({ id, edited }) => edited && (id !== current.id || !current.edited));
  element("edited").hidden = others.length === 0;
  element("edited").replaceChildren(
    new Option("Your other texts…", ""),
    ...others.map(({ name, id }) => new Option(name, id)),
  );
}

function openPage(title: string): void {
  const id = `page:${title}`;
  if (id === desk.current?.id) return;
  const edited = shelvedTexts().find((text) => text.id === id && text.edited);
  const fields = $tw.wiki.getTiddler(title)?.getFieldStrings();
  if (edited) open(edited);
  else if (!fields) say(`The documentation has no page called “${title}”.`);
  else if (!isWikitextType(fields.type)) say(`“${title}” is ${fields.type}, not wikitext.`);
  else open({ ...tiddlerFile(fields), id, edited: false });
}

async function openFile(file: File): Promise<void> {
  try {
    const text = await readFile(file);
    open({ ...text, id: `file:${Date.now()}:${file.name}`, edited: false });
    const type = fieldsOf(text.header).findLast(([name]) => name === "type")?.[1];
    if (text.encoding.name === "Windows-1252") {
      say(
        `${file.name} is not UTF-8, so it was read as Windows-1252. If letters look wrong, convert it to UTF-8 first.`,
      );
    } else if (!isWikitextType(type)) {
      say(`${file.name} has the type ${type}. It is shown here as wikitext, and keeps its type when saved.`);
    }
  } catch (error) {
    const cause = error instanceof UnreadableFile ? error.message : `the browser could not read it (${error}).`;
    say(`${file.name} was not opened: ${cause}`, "error");
  }
}

function save(): void {
  const { current } = desk;
  if (!current) return;
  const { bytes, encoding } = writeFile(current);
  download(current.name, bytes);
  if (encoding !== current.encoding) {
    say(`The text has characters that ${current.encoding.name} lacks, so it was saved as ${encoding.name}.`);
  }
}

function connectControls(): void {
  const picker = element<HTMLInputElement>("file");
  element("open").addEventListener("click", () => picker.click());
  picker.addEventListener("change", async () => {
    if (picker.files?.[0]) await openFile(picker.files[0]);
    picker.value = "";
  });
  // Captured, because the editor would paste the file's content at the drop point.
  for (const type of ["dragover", "drop"] as const) {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      if (type === "drop") void openFile(event.dataTransfer.files[0]);
    };
    addEventListener(type, onDrag, true);
  }

  element("save").addEventListener("click", save);
  addEventListener("keydown", (event) => {
    if (event.key !== "s" || !(event.ctrlKey || event.metaKey) || event.altKey) return;
    event.preventDefault();
    save();
  });

  const pages = $tw.wiki.filterTiddlers(`[!is[system]type[${WIKITEXT}]] [!is[system]!has[type]] +[has[text]sort[]]`);
  element("pages").append(...pages.map((title) => new Option(title)));
  const search = element<HTMLInputElement>("page");
  search.addEventListener("change", () => {
    const wanted = search.value.trim();
    search.value = "";
    if (wanted) openPage(pages.find((title) => title.toLowerCase() === wanted.toLowerCase()) ?? wanted);
  });

  const edited = element<HTMLSelectElement>("edited");
  edited.addEventListener("change", () => {
    const text = shelvedTexts().find(({ id }) => id === edited.value);
    if (text) open(text);
  });
  element("discard").addEventListener("click", () => {
    if (!confirm("Discard your changes to this text? Files that you have saved are not affected.")) return;
    const id = desk.current?.id ?? "";
    desk.close({ discard: true });
    openPage(id.startsWith("page:") ? id.slice("page:".length) : TOUR);
  });

  addEventListener("storage", describeOpenText);
  element("tour").addEventListener("click", () => openPage(TOUR));
  element("dismiss").addEventListener("click", () => say(""));
  for (const name of ["soft-break", "glyphs"]) element(name).addEventListener("click", () => run(name));
  const markup = element<HTMLSelectElement>("markup");
  markup.addEventListener("change", () => {
    if (markup.selectedOptions[0].hasAttribute("data-command")) run(markup.value);
    else desk.setMarkup(markup.value);
    describeOpenText();
    desk.view.focus();
  });
  const layout = element<HTMLSelectElement>("layout");
  layout.value = "beside";
  layout.addEventListener("change", () => {
    desk.setLayout(layout.value);
    desk.view.focus();
  });
  const table = element<HTMLSelectElement>("table");
  table.addEventListener("change", () => {
    run(table.value);
    table.value = "";
  });
}

manageAppearance($tw);
connectControls();
const last = lastOpenText(`page:${TOUR}`);
element("loading").remove();
if (last) open(last);
else openPage(TOUR);
