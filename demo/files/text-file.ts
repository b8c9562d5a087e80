// A `.tid` or plain text file, held so that it can be written back byte for byte.

import { UTF8, UnreadableFile, decode, encode, type Encoding } from "./encoding.js";

/** The largest file that the demo opens, in bytes. */
export const MAX_FILE_SIZE = 50_000_000;

/** A file's editable text, with all else that is needed to write the file back unchanged. */
export interface TextFile {
  readonly name: string;
  readonly encoding: Encoding;
  /** Whether lines end with CR alone, as on old Macs. In `header` and `text` they then end with LF. */
  readonly crOnly: boolean;
  /** The fields of a `.tid` file and the blank line after them, as written. */
  readonly header: string;
  readonly text: string;
}

const BLANK_LINE = /\r?\n\r?\n/;

/**
 * Decodes a file, and splits off the fields of a `.tid` file. Rejects with `UnreadableFile` if it is too large or not
 * text.
 */
export async function readFile(file: File): Promise<TextFile> {
  if (file.size > MAX_FILE_SIZE) throw new UnreadableFile(`it is larger than ${MAX_FILE_SIZE / 1e6} MB.`);
  const { text: raw, encoding } = decode(new Uint8Array(await file.arrayBuffer()));
  const crOnly = raw.includes("\r") && !raw.includes("\n");
  const content = crOnly ? raw.replaceAll("\r", "\n") : raw;
  const header = /\.tid$/i.test(file.name) ? headerOf(content) : "";
  return { name: file.name, encoding, crOnly, header, text: content.slice(header.length) };
}

/** What precedes the first blank line, provided that it holds a field. Otherwise it is someone's text. */
function headerOf(content: string): string {
  const lead = content.length - content.trimStart().length;
  const blank = BLANK_LINE.exec(content.slice(lead));
  const header = blank ? content.slice(0, lead + blank.index + blank[0].length) : content;
  return fieldsOf(header).length > 0 ? header : "";
}

/** The `name: value` lines of a `.tid` file's header, in order. Lines that start with `#` are comments. */
export function fieldsOf(header: string): [name: string, value: string][] {
  return header.split(/\r?\n/).flatMap((line) => {
    const colon = line.indexOf(":");
    const name = line.slice(0, Math.max(0, colon)).trim();
    return name && !line.startsWith("#") ? [[name, line.slice(colon + 1).trim()]] : [];
  });
}

/** The file's bytes. `encoding` is its own unless that cannot hold the text. */
export function writeFile(file: TextFile): { bytes: Uint8Array<ArrayBuffer>; encoding: Encoding } {
  let { header } = file;
  const lineEnd = header.includes("\r\n") ? "\r\n" : "\n";
  while (header && file.text && !BLANK_LINE.test(header.trimStart())) header += lineEnd;
  const content = file.crOnly ? (header + file.text).replaceAll("\n", "\r") : header + file.text;
  const bytes = encode(content, file.encoding);
  return bytes ? { bytes, encoding: file.encoding } : { bytes: new TextEncoder().encode(content), encoding: UTF8 };
}

/** A `.tid` file for a tiddler, named after its title. Line ends in fields other than `text` become spaces. */
export function tiddlerFile(fields: Record<string, string>): TextFile {
  const { text = "", ...others } = fields;
  const lines = Object.entries(others).map(([name, value]) => `${name}: ${value.replaceAll("\n", " ")}\n`);
  const name = `${fields.title.replace(/[\\/:*?"<>|]/g, "_")}.tid`;
  return { name, encoding: UTF8, crOnly: false, header: `${lines.join("")}\n`, text };
}

/** The title in a file's header, or else the file's name without its extension. */
export function titleOf({ name, header }: TextFile): string {
  return fieldsOf(header).findLast(([field]) => field === "title")?.[1] || name.replace(/(?<=.)\.[^.]*$/, "");
}

/** The header with one field set or removed, and all else as it was. */
export function withField(header: string, name: string, value: string | undefined): string {
  const lineEnd = header.includes("\r\n") ? "\r\n" : "\n";
  const kept = header.split(/(?<=\n)/).filter((line) => fieldsOf(line)[0]?.[0] !== name);
  const first = kept.findIndex((line) => line.trim() !== "");
  if (value !== undefined) kept.splice(Math.max(0, first), 0, `${name}: ${value}${lineEnd}`);
  return kept.join("");
}
