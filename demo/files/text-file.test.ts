import { expect, test } from "vitest";
import { fieldsOf, readFile, titleOf, writeFile } from "./text-file.js";

const content = "title: Café\ntags: [[a b]]\n\n* crème “brûlée” €5\n\n\nlast\n";
const body = content.slice(content.indexOf("*"));
const utf16be = (text) => Buffer.from(text, "utf16le").swap16();
const windows1252 = (text) =>
  Buffer.from(text.replace("“", "\x93").replace("”", "\x94").replace("€", "\x80"), "latin1");
const open = (bytes, name = "a.tid") => readFile(new File([bytes], name));

test.each([
  ["UTF-8", Buffer.from(content)],
  ["UTF-8 with a BOM", Buffer.from(`\ufeff${content}`)],
  ["UTF-16LE", Buffer.from(`\ufeff${content}`, "utf16le")],
  ["UTF-16BE", utf16be(`\ufeff${content}`)],
  ["UTF-16LE with no BOM", Buffer.from(content, "utf16le")],
  ["UTF-16BE with no BOM", utf16be(content)],
  ["Windows-1252", windows1252(content)],
  ["CRLF", Buffer.from(content.replaceAll("\n", "\r\n"))],
  ["CR", Buffer.from(content.replaceAll("\n", "\r"))],
  ["blank lines above the fields", Buffer.from(`\n\n${content}`)],
])("reads %s, and writes the same bytes", async (_, bytes) => {
  const file = await open(bytes);
  expect(fieldsOf(file.header)).toEqual([
    ["title", "Café"],
    ["tags", "[[a b]]"],
  ]);
  expect(file.text.replaceAll("\r\n", "\n")).toBe(body);
  expect(Buffer.from(writeFile(file).bytes)).toEqual(bytes);
});

test.each([
  ["a PNG image", Buffer.from("\x89PNG\r\n", "latin1")],
  ["UTF-32", Buffer.from([0xff, 0xfe, 0, 0, 65, 0, 0, 0])],
  ["binary data", Buffer.from("some text\0\0 and more of it")],
  ["marked as UTF-16LE, but is damaged", Buffer.from([0xff, 0xfe, 65, 0, 66])],
  ["marked as UTF-8, but is damaged", Buffer.from([0xef, 0xbb, 0xbf, 0xe9, 32])],
])("names the cause: %s", async (cause, bytes) => {
  await expect(open(bytes)).rejects.toThrow(cause);
});

test("a character that Windows-1252 lacks makes the file UTF-8", async () => {
  const { bytes, encoding } = writeFile({ ...(await open(windows1252(content))), text: "日本" });
  expect(encoding.name).toBe("UTF-8");
  expect(Buffer.from(bytes).toString()).toBe("title: Café\ntags: [[a b]]\n\n日本");
});

test("text added to a file of fields alone gets its blank line", async () => {
  const file = await open("title: A\r\ntags: b");
  expect(Buffer.from(writeFile({ ...file, text: "new" }).bytes).toString()).toBe("title: A\r\ntags: b\r\n\r\nnew");
});

test.each([
  ["a text file", "Note: this is text\n\nmore", "notes.txt"],
  ["a .tid file with no fields", "Just words\n\nmore", "notes.tid"],
  ["an empty file", "", "notes.tid"],
])("all of %s is text, and its name is the title", async (_, text, name) => {
  const file = await open(text, name);
  expect([file.text, titleOf(file)]).toEqual([text, "notes"]);
});
