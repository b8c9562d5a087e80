// The custom definitions in force, as tables that a parser can look things up in.

import { hashText, mix } from "../hash.js";
import {
  BLOCK_HTML_NAMES,
  INLINE_HTML_NAMES,
  builtInGlyphs,
  isBlockGlyph,
  makeGlyph,
  type Glyph,
  type Scope,
} from "./glyphs.js";
import { readSettings, type Setting } from "./settings.js";

/** One `\custom` pragma. */
export interface Definition {
  /** What follows the keyword. */
  readonly text: string;
  /** The tiddler that holds it, unless it is in the text being read. */
  readonly title?: string;
}

/** Definitions from outside a text. Both lists include what their tiddlers import, and later entries win. */
export interface DefinitionSource {
  imported(filter: string): readonly Definition[];
  globals(): readonly Definition[];
}

/** The `name=value` settings of a definition, such as `_element`, by name. */
export type Settings = ReadonlyMap<string, Pick<Setting, "name" | "value" | "isDynamic">>;

/** A definition, understood. A bare one has the symbol `true`. */
export interface Entry {
  readonly kind: string;
  readonly symbol: string;
  readonly settings: Settings;
  readonly definition: Definition;
  readonly isGlobal: boolean;
}

/** What a marker stands for. `entry` is null where nothing defines its symbol. */
export interface Meaning {
  readonly entry: Entry | null;
  readonly settings: Settings;
}

/**
 * The symbol under which a glyph's definition with no symbol is kept. In `\custom tick`, the name alone has this
 * value.
 */
export const BARE = "true";

const SCOPES = new Set(["line", "paragraph", "pair", "end", "mark"]);
const GLYPH_SETTINGS = ["_glyph", "_glyphName", "_symbol", "_scope"];
const UNDEFINED: Meaning = { entry: null, settings: new Map() };

/** An immutable list. Its tables are built when first needed, which is after the last pragma. */
export class Definitions {
  private built?: Tables;

  constructor(
    readonly source?: DefinitionSource,
    readonly local: readonly Definition[] = [],
    private readonly localHash = 0,
  ) {}

  with(added: readonly Definition[]): Definitions {
    return new Definitions(this.source, this.local.concat(added), added.reduce(mixIn, this.localHash));
  }

  get hash(): number {
    return (this.source?.globals() ?? NONE).reduce(mixIn, this.localHash);
  }

  get tables(): Tables {
    return (this.built ??= tablesFor(this.source?.globals() ?? NONE, this));
  }
}

const NONE: readonly Definition[] = [];

const hashes = new WeakMap<Definition, number>();

function mixIn(sum: number, definition: Definition): number {
  const hash = hashes.get(definition) ?? hashText(definition.text);
  hashes.set(definition, hash);
  return mix(sum, hash);
}

/** The tables built last. Most parses follow one with the same definitions. */
const recent: { globals: readonly Definition[]; local: readonly Definition[]; tables: Tables }[] = [];
const MAX_RECENT = 8;

function tablesFor(globals: readonly Definition[], { local }: Definitions): Tables {
  const same = (a: readonly Definition[], b: readonly Definition[]): boolean =>
    a.length === b.length && a.every(({ text, title }, index) => text === b[index].text && title === b[index].title);
  const known = recent.find((each) => same(each.globals, globals) && same(each.local, local));
  if (known) return known.tables;
  if (recent.unshift({ globals, local, tables: new Tables(globals, local) }) > MAX_RECENT) recent.pop();
  return recent[0].tables;
}

/**
 * The glyphs and symbols that a list of definitions gives, indexed for the parsers. Local definitions beat global
 * ones.
 */
export class Tables {
  readonly glyphs: readonly Glyph[];
  /** A regular expression for each character that can start an inline glyph, a closer or an end string. */
  readonly stops: string;

  private readonly glyphsByText = new Map(builtInGlyphs.map((glyph) => [glyph.text, glyph]));
  private readonly glyphsByStart = new Map<number, Glyph[]>();
  private readonly kinds = new Set(builtInGlyphs.map(({ kind }) => kind));
  private readonly localEntries = new Map<string, Entry>();
  private readonly globalEntries = new Map<string, Entry>();

  constructor(globals: readonly Definition[], local: readonly Definition[]) {
    for (const definition of globals) this.add(definition, true);
    for (const definition of local) this.add(definition, false);
    this.glyphs = [...this.glyphsByText.values()];
    for (const glyph of [...this.glyphs].sort((a, b) => b.text.length - a.text.length)) {
      const start = glyph.text.charCodeAt(0);
      this.glyphsByStart.set(start, [...this.glyphsAt(start), glyph]);
    }
    const texts = [
      ...this.glyphs.flatMap((glyph) => (isBlockGlyph(glyph) ? [] : [glyph.text, glyph.closer])),
      ...this.entries.map(({ symbol, settings }) => endStringOf(settings, symbol)),
    ];
    const starts = [...new Set(texts.filter((text) => text.trim()).map((text) => text.charCodeAt(0)))].sort();
    const anyOf = (codes: number[]): string => codes.map((code) => `\\u${code.toString(16).padStart(4, "0")}`).join("");
    // Most text fails the first, short class, however many glyphs there are.
    this.stops = `[${anyOf(starts.filter((code) => code < 0x100))}\\u0100-\\uffff](?<=[${anyOf(starts)}])`;
  }

  get entries(): Entry[] {
    return [...this.localEntries.values(), ...this.globalEntries.values()];
  }

  /** The glyphs that start with a code unit, longest first. */
  glyphsAt(char: number): readonly Glyph[] {
    return this.glyphsByStart.get(char) ?? NO_GLYPHS;
  }

  /** `symbol` is empty for a marker that has none. */
  meaningOf(glyph: Glyph, symbol: string): Meaning {
    const key = keyOf(glyph.kind, symbol || BARE);
    // A writer's glyph would mean nothing without its bare definition, wherever that is.
    const entry = this.localEntries.get(key) ?? (symbol || !glyph.isBuiltIn ? this.globalEntries.get(key) : undefined);
    if (entry) return { entry, settings: this.settingsOf(entry) };

    const isBlockName = BLOCK_HTML_NAMES.has(symbol);
    if (!isBlockName && !INLINE_HTML_NAMES.has(symbol)) return UNDEFINED;
    const mode = isBlockName && isBlockGlyph(glyph) ? " _mode=block" : "";
    return { entry: null, settings: settingsIn(`_element=${symbol}${mode}`) };
  }

  /** The entry that another names in `_use`, unless that is missing or is itself. */
  usedBy(entry: Entry): Entry | null {
    const name = entry.settings.get("_use")?.value;
    const used = name && (entry.isGlobal ? this.globalEntries : this.localEntries).get(keyOf(entry.kind, name));
    return used && used !== entry ? used : null;
  }

  private settingsOf(entry: Entry): Settings {
    const { kind, symbol, settings } = entry;
    const debug = [...settings].filter(([name]) => name === "_debug");
    const used = this.usedBy(entry);
    if (used) return new Map([...used.settings, ...(symbol === BARE ? debug : settings)]);
    const global = symbol !== BARE && this.globalEntries.get(keyOf(kind, settings.get("_useGlobal")?.value ?? ""));
    return global ? new Map([...global.settings, ...debug]) : settings;
  }

  private add(definition: Definition, isGlobal: boolean): void {
    const settings = settingsIn(definition.text);
    const target = settings.has("_glyph") ? this.addGlyph(settings) : this.takeKind(settings);
    if (!target) return;
    for (const name of GLYPH_SETTINGS) settings.delete(name);
    const entries = isGlobal ? this.globalEntries : this.localEntries;
    entries.set(keyOf(target.kind, target.symbol), { ...target, settings, definition, isGlobal });
  }

  private takeKind(settings: Map<string, Setting>): Pick<Entry, "kind" | "symbol"> | null {
    for (const { name, value } of settings.values()) {
      const kind = name === "almost" ? "approx" : name;
      if (!this.kinds.has(kind)) continue;
      settings.delete(name);
      if (settings.get("_scope")?.value !== "off") return { kind, symbol: value || BARE };
      for (const glyph of this.glyphsByText.values()) if (glyph.kind === kind) this.glyphsByText.delete(glyph.text);
      break;
    }
    return null;
  }

  private addGlyph(settings: Settings): Pick<Entry, "kind" | "symbol"> | null {
    const value = (name: string): string => settings.get(name)?.value ?? "";
    const text = value("_glyph");
    if (!/^\S+$/.test(text) || text === BARE) return null;
    if (value("_scope") === "off") {
      this.glyphsByText.delete(text);
      return null;
    }
    const old = this.glyphsByText.get(text);
    const symbol = value("_symbol") || BARE;
    // A further symbol for a writer's glyph leaves the glyph as it is.
    if (old && !old.isBuiltIn && symbol !== BARE && !value("_scope") && !value("_glyphName"))
      return { kind: old.kind, symbol };

    const endString = endStringOf(settings, symbol);
    const fallback = endString && value("_mode") === "inline" ? "pair" : "line";
    const scope = (SCOPES.has(value("_scope")) ? value("_scope") : fallback) as Scope;
    const kind = value("_glyphName") || text;
    this.kinds.add(kind);
    this.glyphsByText.set(text, makeGlyph(text, kind, scope, scope === "pair" ? endString || text : "", false));
    return { kind, symbol };
  }
}

const NO_GLYPHS: readonly Glyph[] = [];

const keyOf = (kind: string, symbol: string): string => `${kind} ${symbol}`;

function settingsIn(text: string): Map<string, Setting> {
  return new Map(readSettings(text).map((setting) => [setting.name, setting]));
}

/** The `_endString`, with its special spellings worked out. Empty if there is none. */
export function endStringOf(settings: Settings, symbol: string): string {
  const written = settings.get("_endString")?.value.trim() ?? "";
  if (written === "auto") return `/${symbol === BARE ? "" : symbol}`;
  return written === "\\n" ? "\n" : written === "\\n\\n" ? "\n\n" : written;
}
