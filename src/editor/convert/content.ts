// What a foreign document says, with all that wikitext has no use for left out. `html/` reads it, and `writer/` writes it.

/** The inline styles, by the HTML tag of each. */
export const MARKS = ["strong", "em", "u", "s", "sup", "sub", "mark", "kbd"] as const;

/** One inline style. */
export type Mark = (typeof MARKS)[number];

/** Where a link leads. */
export interface Target {
  readonly kind: "url" | "tiddler";
  readonly address: string;
}

/** A piece of a line, with the styles and the link that it is in. The `text` of an image is its description. */
export interface Run {
  readonly kind: "text" | "code" | "maths" | "image" | "break" | "ruby";
  text: string;
  readonly marks: readonly Mark[];
  readonly link?: Target;
  readonly source?: string;
  readonly width?: number;
  /** Of a ruby: its words, each followed by the reading that stands above it. */
  readonly parts?: readonly { readonly isReading: boolean; readonly runs: readonly Run[] }[];
}

/** A list's item. Its marker is that of wikitext. */
export interface ListItem {
  readonly marker: "*" | "#" | ";" | ":";
  readonly blocks: Block[];
}

/** A list. Word processors give `level` to lists that they do not nest. */
export interface List {
  readonly kind: "list";
  readonly tag: "ul" | "ol" | "dl";
  readonly start: number;
  readonly level?: number;
  readonly items: ListItem[];
}

/** A table's cell. */
export interface Cell {
  readonly isHeader: boolean;
  readonly align: string;
  readonly blocks: readonly Block[];
}

/** A row. A cell that spans several places stands in each of them. */
export interface Row {
  /** The letter after its last bar. */
  readonly section: "" | "h" | "f";
  readonly cells: Cell[];
}

/** A table. */
export interface Table {
  readonly kind: "table";
  readonly caption: readonly Block[];
  readonly rows: readonly Row[];
}

/** Anything that takes whole lines. */
export type Block =
  | { readonly kind: "paragraph"; readonly runs: readonly Run[] }
  | { readonly kind: "heading"; readonly level: number; readonly runs: readonly Run[] }
  | { readonly kind: "code"; readonly language: string; readonly text: string; readonly wasNumbered?: boolean }
  | { readonly kind: "maths"; readonly text: string }
  | { readonly kind: "quote"; readonly blocks: readonly Block[]; readonly citation: readonly Block[] }
  | { readonly kind: "rule" }
  | List
  | Table;
