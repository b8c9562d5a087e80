// Bytes to text and back, in the encodings that people's files really have.

/** How a file's bytes stood for its text, so that it can be saved the same way. `bom` is for a byte order mark. */
export interface Encoding {
  readonly name: "UTF-8" | "UTF-16LE" | "UTF-16BE" | "Windows-1252";
  readonly bom: boolean;
}

/** UTF-8 with no byte order mark: the encoding of a text that did not come from a file. */
export const UTF8: Encoding = { name: "UTF-8", bom: false };

/** Its message completes the sentence "The file was not opened: …". */
export class UnreadableFile extends Error {}

const BYTE_ORDER_MARKS = [
  ["UTF-8", "\xef\xbb\xbf"],
  ["UTF-16LE", "\xff\xfe"],
  ["UTF-16BE", "\xfe\xff"],
] as const;

const OTHER_FORMATS = [
  ["\xff\xfe\0\0", "UTF-32 text. Save it as UTF-8 first"],
  ["\0\0\xfe\xff", "UTF-32 text. Save it as UTF-8 first"],
  ["\x89PNG", "a PNG image"],
  ["\xff\xd8\xff", "a JPEG image"],
  ["GIF89a", "a GIF image"],
  ["%PDF-", "a PDF document"],
  ["PK\x03\x04", "a ZIP archive or an office document"],
  ["\x1f\x8b", "a gzip archive"],
];

/** Windows-1252 is Latin-1 but for these, from 0x80. Browsers cannot encode it. */
const WINDOWS_1252_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const WINDOWS_1252 = Array.from(
  { length: 256 },
  (_, byte) => WINDOWS_1252_EXTRAS[byte - 0x80] ?? String.fromCharCode(byte),
);

/** Reads bytes as UTF-8 or UTF-16, or failing that as Windows-1252. Throws `UnreadableFile` if they are not text. */
export function decode(bytes: Uint8Array): { text: string; encoding: Encoding } {
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  const other = OTHER_FORMATS.find(([signature]) => start.startsWith(signature));
  if (other) throw new UnreadableFile(`it is ${other[1]}.`);

  const marked = BYTE_ORDER_MARKS.find(([, mark]) => start.startsWith(mark));
  const name = marked?.[0] ?? unmarkedUtf16(bytes) ?? "UTF-8";
  let result: { text: string; encoding: Encoding };
  try {
    result = { text: new TextDecoder(name, { fatal: true }).decode(bytes), encoding: { name, bom: !!marked } };
  } catch {
    if (marked) throw new UnreadableFile(`it is marked as ${name}, but is damaged or cut short.`);
    const text = Array.from(bytes, (byte) => WINDOWS_1252[byte]).join("");
    result = { text, encoding: { name: "Windows-1252", bom: false } };
  }
  if (result.text.includes("\0")) throw new UnreadableFile("it holds binary data (zero bytes), not text.");
  return result;
}

/** In UTF-16, spaces, line ends and Latin letters each have a zero byte, always on the same side. */
function unmarkedUtf16(bytes: Uint8Array): Encoding["name"] | null {
  const zeros = [0, 0];
  const sample = bytes.subarray(0, 4096);
  sample.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  const [fewer, more] = [Math.min(...zeros), Math.max(...zeros)];
  if (more < sample.length / 20 || fewer >= more / 4) return null;
  return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

/** Null if the encoding lacks one of the characters. */
export function encode(text: string, { name, bom }: Encoding): Uint8Array<ArrayBuffer> | null {
  if (bom) text = `\ufeff${text}`;
  if (name === "UTF-8") return new TextEncoder().encode(text);
  if (name === "Windows-1252") {
    const codes = Array.from(text, (char) => WINDOWS_1252.indexOf(char));
    return codes.includes(-1) ? null : Uint8Array.from(codes);
  }
  const units = new DataView(new ArrayBuffer(text.length * 2));
  for (let i = 0; i < text.length; i++) units.setUint16(i * 2, text.charCodeAt(i), name === "UTF-16LE");
  return new Uint8Array(units.buffer);
}
