// Keeps the open text, and every other that was edited, in the browser's storage. docs/architecture.md has the format.

import type { TextFile } from "./files/text-file.js";

/** A text as the browser's storage keeps it between visits. */
export interface ShelvedText extends TextFile {
  readonly id: string;
  readonly edited: boolean;
  /** For a text file, which has no fields to hold it. */
  readonly markup?: string;
}

const TEXT_PREFIX = "tiddlymirror:text:";
const CURRENT = "tiddlymirror:current";
/** In `sessionStorage`, which is each tab's own: the ID of the tab's text, and a copy of its entry. */
const TAB_ID = "tiddlymirror:tab:id";
const TAB_ENTRY = "tiddlymirror:tab:entry";
const FORMAT_VERSION = 1;

/** What storage holds for a text, as it stands there. Another tab can change it at any time. */
export const entryFor = (id: string): string | null => storage()?.getItem(TEXT_PREFIX + id) ?? null;

/** Whether storage holds edits to a text that are not in `known`, the entry that this tab last read or wrote. */
export function hasOtherEdits(id: string, known: string | null): boolean {
  const entry = entryFor(id);
  return entry !== null && entry !== known && parse(id, entry).edited;
}

/** Stores a text, and returns its entry. Throws where storage is full or forbidden. */
export function shelve(text: ShelvedText): string {
  const entry = JSON.stringify({ version: FORMAT_VERSION, ...text });
  sessionStorage.setItem(TAB_ID, text.id);
  sessionStorage.removeItem(TAB_ENTRY);
  localStorage.setItem(TEXT_PREFIX + text.id, entry);
  localStorage.setItem(CURRENT, text.id);
  // Another tab that shows the same text removes it from the shelf on closing or discarding it.
  sessionStorage.setItem(TAB_ENTRY, entry);
  return entry;
}

/** Removes a text from storage. */
export function unshelve(id: string): void {
  storage()?.removeItem(TEXT_PREFIX + id);
}

/** The text to open at the start: this tab's own, or for a new tab or one still on `startId`, the last that any tab had. */
export function lastOpenText(startId: string): ShelvedText | undefined {
  if (!storage()) return undefined;
  const stored = (id: string | null, copy: string | null = null): ShelvedText | undefined => {
    const entry = id === null ? null : (entryFor(id) ?? copy);
    return id === null || entry === null ? undefined : parse(id, entry);
  };
  const id = sessionStorage.getItem(TAB_ID);
  const own = stored(id, sessionStorage.getItem(TAB_ENTRY));
  return id === null || (id === startId && !own?.edited) ? stored(localStorage.getItem(CURRENT)) : own;
}

/** All the stored texts, by name. There are none where the browser refuses storage. */
export function shelvedTexts(): ShelvedText[] {
  return Object.entries(storage() ?? {})
    .filter(([key]) => key.startsWith(TEXT_PREFIX))
    .map(([key, stored]) => parse(key.slice(TEXT_PREFIX.length), stored))
    .sort((a, b) => a.name.localeCompare(b.name));
}

/** An entry that makes no sense is shown as it stands, so that nothing in it is lost. */
function parse(id: string, stored: string): ShelvedText {
  try {
    const entry = JSON.parse(stored);
    if ([entry.name, entry.header, entry.text, entry.encoding.name].every((part) => typeof part === "string")) {
      return { ...entry, id };
    }
  } catch {
    // Falls through to the raw text.
  }
  const encoding = { name: "UTF-8", bom: false } as const;
  return { id, edited: true, name: "recovered.txt", encoding, crOnly: false, header: "", text: stored };
}

function storage(): Storage | null {
  try {
    return localStorage;
  } catch {
    return null;
  }
}
